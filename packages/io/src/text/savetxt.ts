import { type ArrayInput, define, type NDArray, toArray } from '@ndlight/buffer/internal';
import { type Leaf, leafFields, realDType, ValueError } from '@ndlight/dtype/internal';
import { type Destination, type Written, writeTo } from '../bytes/destination.js';
import { encoderFor } from '../bytes/encodings.js';
import { isPath, pathText } from '../bytes/files.js';
import { gzip } from '../bytes/gzip.js';
import { conversionsOf, formatRows } from './format.js';

/** The keywords of {@link savetxt}. */
export interface SavetxtOptions {
  /** A `%` format for every field (`'%.18e'` by default), a list with one for each column, or one for a whole row. */
  fmt?: string | readonly string[];
  delimiter?: string;
  newline?: string;
  /** Text to write before the rows, each line after `comments`. */
  header?: string;
  /** Text to write after the rows, each line after `comments`. */
  footer?: string;
  comments?: string;
  /** Python's or the web's name for an encoding: UTF-8 by default. `'utf-8-sig'` and `'utf-16'` write a mark. */
  encoding?: string | null;
}

/** The signatures of {@link savetxt}. */
export interface Savetxt {
  <To extends Destination>(fname: To, X: ArrayInput, options?: SavetxtOptions): Written<To>;
  <To extends Destination>(
    fname: To,
    X: ArrayInput,
    fmt: string | readonly string[],
    options?: SavetxtOptions,
  ): Written<To>;
}

function columnsOf({ dtype, ndim, shape, strides }: NDArray): Leaf[] {
  if (dtype.fieldList && ndim === 1) return leafFields(dtype);
  if (dtype.fieldList || ndim < 1 || ndim > 2) {
    throw new ValueError(`expected a 1-d or 2-d array, or a 1-d array of records, but got ${ndim} dimensions`);
  }
  return Array.from({ length: shape[1] ?? 1 }, (_, column) => ({ dtype, offset: column * (strides[1] ?? 0) }));
}

/** A complex column fills two fields of the template. */
function partsOf(slot: Leaf): Leaf[] {
  if (slot.dtype.kind !== 'c') return [slot];
  const dtype = realDType(slot.dtype);
  return [0, dtype.itemsize].map((shift) => ({ dtype, offset: slot.offset + shift }));
}

function rowTemplate(fmt: unknown, columns: readonly Leaf[], delimiter: string): string {
  if (Array.isArray(fmt)) {
    if (fmt.length !== columns.length)
      throw new ValueError(`fmt has ${fmt.length} formats for ${columns.length} columns`);
    return fmt.join(delimiter);
  }
  if (typeof fmt !== 'string') throw new ValueError('fmt must be a string or a list of strings');
  if (conversionsOf(fmt).length !== 1) return fmt;
  return columns
    .map(({ dtype }) => (dtype.kind === 'c' ? ` (${fmt}+${fmt}j)` : fmt))
    .join(delimiter.replaceAll('%', '%%'));
}

/** Whether a path's extension asks for gzip. One that asks for another compression is refused. */
function asksForGzip(destination: Destination): boolean {
  const path = isPath(destination) ? pathText(destination) : '';
  const other = /\.(?:bz2|xz|lzma)$/i.exec(path);
  if (other) throw new ValueError(`cannot write ${other[0]} files: end the path in .gz for gzip`);
  return path.endsWith('.gz');
}

/**
 * Writes a 1-d or 2-d array, or 1-d records, as text; gzipped if the path ends in `.gz`. Returns the bytes when `fname`
 * is `null`. A failure leaves an older file whole.
 *
 * @example
 * ```ts
 * const bytes = np.savetxt(null, [[1, 2.5]], { fmt: '%.1f', delimiter: ',', header: 'x,y' });
 * new TextDecoder().decode(bytes); // => '# x,y\n1.0,2.5\n'
 * ```
 */
export const savetxt = define(
  'savetxt',
  ['fname', 'X', '=', 'fmt', 'delimiter', 'newline', 'header', 'footer', 'comments', 'encoding'],
  (
    fname: Destination,
    X: ArrayInput,
    fmt: unknown = '%.18e',
    delimiter: string = ' ',
    newline: string = '\n',
    header: string = '',
    footer: string = '',
    comments: string = '# ',
    encoding: string | null = null,
  ) => {
    const array = toArray(X);
    const columns = columnsOf(array);
    const slots = columns.flatMap(partsOf);
    const template = rowTemplate(fmt, columns, delimiter);
    const [encode, mark] = encoderFor(encoding);
    const commented = (text: string) => encode(comments + text.replaceAll('\n', () => `\n${comments}`) + newline);
    function* parts(): Generator<Uint8Array> {
      yield encode(mark);
      if (header) yield commented(header);
      for (const lines of formatRows(array, slots, template)) {
        const text = lines.join(newline) + newline;
        yield encode(slots.length > columns.length ? text.replaceAll('+-', '-') : text);
      }
      if (footer) yield commented(footer);
    }
    return writeTo(fname, asksForGzip(fname) ? gzip([...parts()]) : parts());
  },
) as Savetxt;
