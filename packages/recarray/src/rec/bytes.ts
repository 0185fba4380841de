import {
  formatShape,
  type Int,
  type Ints,
  NDArray,
  nodeModule,
  type RecArray,
  sizeOf,
  toInteger,
  toIntegers,
} from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { asRecords } from '../structure.js';
import { FORMAT_PARAMETERS, type Formats, givenDType, type Labels } from './formats.js';
import { defineMaker } from './maker.js';

/** Bytes in memory. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** Records that view `buffer`. A length of -1 in `shape` takes as many as fit. */
export function fromBytes(buffer: Bytes, dtype: DType | undefined, shape: Ints | null, offset: Int): NDArray {
  if (!dtype) throw new TypeError('reading records from bytes needs dtype or formats');
  if (typeof buffer?.byteLength !== 'number')
    throw new TypeError(`records are read from bytes, not from a ${typeof buffer}`);
  const start = toInteger(offset, 'offset');
  const available = buffer.byteLength - start;
  if (start < 0 || available < 0) throw new ValueError(`offset ${start} is outside the ${buffer.byteLength} bytes`);
  const lengths = toIntegers(shape ?? -1, 'shape');
  const open = lengths.indexOf(-1);
  const bytesPerStep = sizeOf(lengths.filter((_, axis) => axis !== open)) * dtype.itemsize;
  if (open >= 0) lengths[open] = bytesPerStep && Math.floor(available / bytesPerStep);
  else if (bytesPerStep > available) {
    throw new ValueError(`shape ${formatShape(lengths)} needs ${bytesPerStep} bytes, but only ${available} are left`);
  }
  return new NDArray(lengths, { dtype, buffer, offset: start });
}

/**
 * Views bytes as a record array, without a copy: as many whole records as follow `offset`, unless `shape` is given.
 *
 * @example
 * ```ts
 * np.rec.fromstring(new Uint8Array([1, 0, 2]), { formats: 'u1, >u2', names: 'id, level' }).level.tolist(); // => [ 2 ]
 * ```
 */
export const fromstring = defineMaker(
  'fromstring',
  ['datastring', '=', 'dtype', 'shape', 'offset', ...FORMAT_PARAMETERS],
  (
    datastring: Bytes,
    dtype: DTypeLike | null = null,
    shape: Ints | null = null,
    offset: Int = 0,
    formats: Formats | null = null,
    ...labels: Labels
  ): RecArray => asRecords(fromBytes(datastring, givenDType(dtype, formats, labels), shape, offset)),
);

function readFile(file: string | URL | Bytes): Bytes {
  if (typeof file !== 'string' && !(file instanceof URL)) return file;
  const fs = nodeModule<{ readFileSync(path: string | URL): Uint8Array }>('node:fs');
  if (fs) return fs.readFileSync(file);
  throw new TypeError('this runtime has no file system: pass the bytes of the file');
}

/**
 * Reads a record array from a raw file, given as a path or as bytes, which are copied. A `shape` that needs more bytes
 * than follow `offset` is a `ValueError`.
 */
export const fromfile = defineMaker(
  'fromfile',
  ['fd', '=', 'dtype', 'shape', 'offset', ...FORMAT_PARAMETERS],
  (
    fd: string | URL | Bytes,
    dtype: DTypeLike | null = null,
    shape: Ints | null = null,
    offset: Int = 0,
    formats: Formats | null = null,
    ...labels: Labels
  ): RecArray => asRecords(fromBytes(readFile(fd), givenDType(dtype, formats, labels), shape, offset).copy()),
);
