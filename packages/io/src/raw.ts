import { type ArrayInput, define, type Int, type Typed, toArray, toInteger } from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { type Bytes, elementBytes } from './bytes/bytes.js';
import { type Destination, type Written, writeTo } from './bytes/destination.js';
import { encoderFor } from './bytes/encodings.js';
import { isPath } from './bytes/files.js';
import { type Reader, type Source, withReader } from './bytes/source.js';
import { toNonNegative } from './counts.js';
import { readString } from './text/decode.js';
import { formatRows } from './text/format.js';
import { parseSeparated } from './text/separated.js';

/** A dtype whose elements are a fixed, positive number of plain bytes. */
export function toRawDType(spec: DTypeLike | null): DType {
  const dtype = spec === null ? builtin.float64 : toDType(spec);
  if (dtype.hasobject) throw new ValueError('an object array holds references, which a file cannot');
  if (dtype.itemsize === 0) throw new ValueError(`the dtype ${dtype} has no size: give its length`);
  return dtype;
}

function toCountLimit(count: Int): number {
  const limit = toInteger(count, 'count');
  return limit < 0 ? Infinity : limit;
}

/**
 * Reads a 1-d array of up to `count` elements from a raw file, after `offset` bytes; or, with `sep`, from text. As in
 * NumPy, a short file gives fewer elements and a last partial one is ignored. Bytes are copied: `frombuffer` shares them.
 *
 * @example
 * ```ts
 * np.fromfile(new Uint8Array([9, 1, 0, 2, 0]), '>u2', { offset: 1 }); // => array([256, 512], dtype='>u2')
 * ```
 */
export const fromfile = define(
  'fromfile',
  ['file', '=', 'dtype', 'count', 'sep', 'offset'],
  (
    file: Source,
    dtype: DTypeLike | null = null,
    count: Int = -1,
    sep: string = '',
    offset: Int = 0,
  ): Typed<'float64'> => {
    const type = toRawDType(dtype);
    const limit = toCountLimit(count);
    const start = toNonNegative(offset, 'offset');
    if (sep !== '' && start > 0) throw new TypeError('offset applies only to binary files, which have no sep');
    if (sep !== '') return parseSeparated(readString(file, null), type, limit, sep);
    const read = (reader: Reader): Typed<'float64'> => {
      if (start > reader.size) throw new ValueError(`offset ${start} is past the end of the file, at ${reader.size}`);
      const length = Math.min(limit, Math.floor((reader.size - start) / type.itemsize));
      const array = reader.array(start, [length], type, 'C');
      return isPath(file) ? array : array.copy();
    };
    return withReader(file, read, start + limit * type.itemsize);
  },
);

/**
 * Reads a 1-d array from text in which `sep` separates the values, with any white space around it.
 *
 * @example
 * ```ts
 * np.fromstring('1, 2, 3', { dtype: 'i4', sep: ',' }); // => array([1, 2, 3], dtype=int32)
 * ```
 */
export const fromstring = define(
  'fromstring',
  ['string', '=', 'dtype', 'count', 'sep'],
  (string: string | Bytes, dtype: DTypeLike | null = null, count: Int = -1, sep: string = ''): Typed<'float64'> => {
    if (sep === '') throw new ValueError('fromstring needs sep: to read binary data, use frombuffer');
    const limit = toCountLimit(count);
    const array = parseSeparated(
      typeof string === 'string' ? string : readString(string, null),
      toRawDType(dtype),
      limit,
      sep,
    );
    if (array.size < limit && limit < Infinity)
      throw new ValueError(`count is ${limit}, but there are ${array.size} values`);
    return array;
  },
);

/**
 * Writes an array's elements in C order, with no header: as bytes or, with `sep`, as text in `format`. Returns the bytes
 * when `fid` is `null`. A path is replaced whole or not at all; a file descriptor is written at its position.
 *
 * @example
 * ```ts
 * [...np.tofile(np.array([1, 2], '>u2'), null)]; // => [ 0, 1, 0, 2 ]
 * ```
 */
export const tofile = define(
  'tofile',
  ['a', 'fid', '=', 'sep', 'format'],
  (a: ArrayInput, fid: Destination, sep: string = '', format: string = '%s') => {
    const array = toArray(a);
    const { dtype } = array;
    if (sep === '') {
      if (dtype.hasobject) throw new ValueError('an object array holds references, which a file cannot');
      return writeTo(fid, [elementBytes(array)]);
    }
    if (dtype.fieldList) throw new TypeError('records cannot be written as separated text: use savetxt');
    const [encode] = encoderFor(null);
    const batches = formatRows(array.ravel(), [{ dtype, offset: 0 }], format || '%s');
    return writeTo(
      fid,
      Array.from(batches, (items, i) => encode((i ? sep : '') + items.join(sep))),
    );
  },
) as <To extends Destination>(a: ArrayInput, fid: To, options?: { sep?: string; format?: string }) => Written<To>;
