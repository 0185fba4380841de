import { define, type Typed } from '@ndlight/buffer/internal';
import { type DTypeLike, leafFields, toDType, ValueError } from '@ndlight/dtype/internal';
import { assemble } from './assemble.js';
import { arrayOfCells } from './column.js';
import { readString, type TextSource } from './decode.js';
import { attempt, fieldParser } from './field.js';
import { shown } from './findings.js';

/**
 * Makes a record of each match of `regexp` in a text, with a field for each group. `dtype` must be structured.
 *
 * @example
 * ```ts
 * np.fromregex(['a=1, b=22'], /(\w)=(\d+)/, 'U1, i4').get('f1').tolist(); // => [ 1, 22 ]
 * ```
 */
export const fromregex = define(
  'fromregex',
  ['file', 'regexp', 'dtype', '=', 'encoding'],
  (file: TextSource, regexp: RegExp | string, dtype: DTypeLike, encoding: string | null = null): Typed<'float64'> => {
    const record = toDType(dtype);
    if (!record.fieldList) throw new TypeError(`dtype must be structured, not ${record}`);
    const leaves = leafFields(record);
    const flags = typeof regexp === 'string' ? '' : regexp.flags.replace('g', '');
    const text = readString(file, encoding);
    const matches = [...text.matchAll(new RegExp(regexp, `${flags}g`))];
    const groups = matches.length ? Math.max(1, matches[0].length - 1) : leaves.length;
    if (groups !== leaves.length)
      throw new ValueError(`regexp has ${groups} groups, but dtype has ${leaves.length} fields`);
    const columns = leaves.map(({ dtype: type }, group) => {
      const parse = fieldParser(type);
      const cells = matches.map((match) => {
        const field = match[Math.min(group + 1, match.length - 1)] ?? '';
        const cell = attempt(parse, field);
        if (cell !== undefined) return cell;
        const line = text.slice(0, match.index).split('\n').length;
        throw new ValueError(`line ${line}, group ${group + 1}: could not convert string ${shown(field)} to ${type}`);
      });
      return arrayOfCells(cells, type);
    });
    return assemble(columns, matches.length, record);
  },
);
