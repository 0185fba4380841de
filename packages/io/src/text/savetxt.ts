import { type ArrayInput, define, type NDArray, toArray } from '@ndlight/buffer/internal';
import { type Leaf, leafFields, realDType, ValueError } from '@ndlight/dtype/internal';
import { gzipSync } from 'fflate/browser';
import { joinBytes } from '../bytes/bytes.js';
import { type Destination, isPath, type Written, writeTo } from '../bytes/files.js';
import { encoderFor } from './decode.js';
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
  /** `'utf-8'`, as by default, `'utf-8-sig'`, `'utf-16'`, `'utf-16-le'`, `'utf-16-be'`, `'latin-1'` or `'ascii'`. */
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
    const isGzip = isPath(fname) && String(fname).endsWith('.gz');
    return writeTo(fname, isGzip ? [gzipSync(joinBytes([...parts()]), { mtime: 0 })] : parts());
  },
) as Savetxt;
