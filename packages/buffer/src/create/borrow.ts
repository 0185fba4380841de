import { builtin, type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { describe, toInteger } from '../arguments.js';
import { formOf } from '../array/form.js';
import { makeArray, NDArray } from '../array/ndarray.js';
import { define } from '../define.js';
import { memoize } from '../memoize.js';
import { Memory } from '../memory/memory.js';
import { Storage } from '../memory/storage.js';
import type { Typed } from '../typing/signature.js';
import type { Int } from '../typing/values.js';
import { isContiguous } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';

// Arrays over users' own buffers, without a copy.

/** The class of a built-in value, also one from another realm. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function borrow(source: ArrayBufferLike | ArrayBufferView, dtype: DType): NDArray {
  const [buffer, start] = ArrayBuffer.isView(source) ? [source.buffer, source.byteOffset] : [source, 0];
  const storage = new Storage(new Memory(buffer, start + source.byteLength), start, source.byteLength);
  storage.borrowedFrom = source;
  storage.isVisible = true;
  return makeArray(storage, 0, formOf(dtype, [source.byteLength / dtype.itemsize], [dtype.itemsize]));
}

const dtypeOfClass = memoize(
  (name: string): DType => builtin[name.replace(/Big|Clamped|Array/g, '').toLowerCase() as 'uint8'],
);

/** A typed array as a 1-d array of its own dtype; null for any other value. */
export function wrapTypedArray(value: unknown): NDArray | null {
  if (!ArrayBuffer.isView(value) || !('length' in value)) return null;
  return borrow(value, dtypeOfClass((value as Uint8Array)[Symbol.toStringTag]));
}

/** The bytes of a buffer, of a view of one, or of a contiguous array, as a uint8 array. */
export function bytesOf(source: unknown): NDArray {
  if (ArrayBuffer.isView(source) || classOf(source).endsWith('ArrayBuffer'))
    return borrow(source as ArrayBuffer, builtin.uint8);
  if (!(source instanceof NDArray) || source.dtype.hasobject) {
    throw new TypeError(`a buffer must be an ArrayBuffer, a view of one or an array of bytes, not ${describe(source)}`);
  }
  if (!isContiguous(source) && !isContiguous(source, 'F'))
    throw new ValueError('an array used as a buffer must be contiguous');
  return plainViewOf(source, [source.nbytes], [1], 0, builtin.uint8);
}

/**
 * A 1-d array over a buffer's own bytes, from `offset` on: `count` elements, by default all. Nothing is copied, and
 * reading never changes the bytes.
 *
 * @example
 * ```ts
 * np.frombuffer(Uint8Array.of(0, 1, 3, 2), '>u2').tolist(); // => [ 1, 770 ]
 * ```
 */
export const frombuffer = define(
  'frombuffer',
  ['buffer', '=', 'dtype', 'count', 'offset'],
  (
    buffer: ArrayBufferLike | ArrayBufferView | NDArray,
    spec: DTypeLike = null,
    count: Int = -1,
    offset: Int = 0,
  ): Typed<'float64'> => {
    const [bytes, dtype] = [bytesOf(buffer), toDType(spec)];
    const [wanted, start] = [toInteger(count, 'count'), toInteger(offset, 'offset')];
    if (dtype.hasobject) throw new ValueError(`cannot read ${dtype} from a buffer: objects are not bytes`);
    if (start < 0 || start > bytes.size)
      throw new ValueError(`offset ${start} is outside a buffer of ${bytes.size} bytes`);
    if (dtype.itemsize === 0) throw new ValueError(`itemsize cannot be zero, as that of ${dtype} is`);
    const available = (bytes.size - start) / dtype.itemsize;
    if (wanted < 0 && !Number.isInteger(available)) {
      throw new ValueError(
        `buffer size, ${bytes.size - start} bytes, must be a multiple of element size, ${dtype.itemsize}`,
      );
    }
    if (wanted > available)
      throw new ValueError(
        `buffer is smaller than requested size: it holds ${Math.floor(available)} elements, not ${wanted}`,
      );
    const array = plainViewOf(bytes, [wanted < 0 ? available : wanted], [dtype.itemsize], start, dtype);
    array.$base = bytes.$base;
    return array;
  },
);
