import {
  type ArrayInput,
  broadcastShapes,
  broadcastTo,
  cellsOf,
  define,
  fromCells,
  type NDArray,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, flexibleDType, isPlainObject } from '@ndlight/dtype/internal';
import { type Cell, cellText, codePointCount, percentFormat, requireEncodable, type valueText } from '@ndlight/scalars';
import { type TextInput, toText } from './engine/operands.js';

function toValues(values: ArrayInput | Record<string, unknown>): NDArray {
  if (isPlainObject(values)) return fromCells([values], [], builtin.object);
  return values instanceof Uint8Array ? toText(values, 'values') : toArray(values);
}

/**
 * Python's `template % value`, element by element, so each template takes one value. An object, passed as
 * `{ values: {…} }`, serves named fields such as `%(x)d`.
 *
 * @example
 * ```ts
 * np.strings.mod('%5.1f%%', [2.25, 10]); // => array([' 2.2%', ' 10.0%'], dtype='<U6')
 * ```
 */
export const mod = define(
  'mod',
  ['a', 'values'],
  (a: TextInput, values: ArrayInput | Record<string, unknown>): Typed<'same'> => {
    const [text, given] = [toText(a, 'a'), toValues(values)];
    const shape = broadcastShapes([text.shape, given.shape]);
    const templates = cellsOf(broadcastTo(text, shape)) as string[];
    const cells = cellsOf(broadcastTo(given, shape)) as Cell[];
    const write = cellText(given.dtype) as typeof valueText;
    const kind = text.dtype.kind as 'S' | 'U';
    let format = percentFormat('');
    let width = 1;
    const results = templates.map((template, i) => {
      if (template !== templates[i - 1]) format = percentFormat(template, write);
      const result = format([cells[i]]);
      width = Math.max(width, codePointCount(result));
      return kind === 'S' ? requireEncodable(result, 'latin-1') : result;
    });
    return fromCells(results, shape, flexibleDType(kind, width));
  },
);
