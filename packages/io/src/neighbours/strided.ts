import {
  type ArrayInput,
  astype,
  NDArray,
  type TagOfInput,
  type TypedArray,
  toArray,
  toIntegers,
} from '@ndlight/buffer/internal';
import { builtin, type TypeTag } from '@ndlight/dtype/internal';
import { toNonNegative } from '../counts.js';

/** An array as scijs `ndarray` and zarrita describe one. Strides and the offset count elements, not bytes. */
export interface Strided {
  data: TypedArray;
  shape: number[];
  stride: number[];
  offset: number;
}

/** What {@link from_strided} takes: by default, C order from the start of `data`. */
export interface StridedInput<Data = TypedArray | readonly number[]> {
  data: Data;
  shape: readonly number[];
  stride?: readonly number[];
  offset?: number;
}

/**
 * Wraps a scijs `ndarray` or a zarrita chunk, sharing its memory if `data` is a typed array. Strides or an offset that
 * leave `data` are refused.
 *
 * @example
 * ```ts
 * const data = new Int16Array([1, 2, 3, 4]);
 * np.from_strided({ data, shape: [2], stride: [-2], offset: 3 }); // => array([4, 2], dtype=int16)
 * ```
 */
export function from_strided<Data extends TypedArray | readonly number[]>({
  data,
  shape,
  stride,
  offset = 0,
}: StridedInput<Data>): NDArray<Extract<TagOfInput<Data>, TypeTag>> {
  if (!ArrayBuffer.isView(data) && !Array.isArray(data)) throw new TypeError('data must be a typed array or a list');
  const elements = toArray(data);
  const { dtype, itemsize } = elements;
  const strides = stride && toIntegers(stride, 'stride').map((step) => step * itemsize);
  const start = toNonNegative(offset, 'offset') * itemsize;
  return new NDArray(shape, { dtype, buffer: elements.data, strides, offset: start });
}

/**
 * Describes an array for scijs: `ndarray(data, shape, stride, offset)`. A C- or Fortran-contiguous array of a native
 * type shares its memory, and any other is copied. Booleans become bytes and float16 becomes float32; complex numbers,
 * text and records are a `TypeError`.
 *
 * @example
 * ```ts
 * np.to_strided(np.zeros([2, 3]).T).stride; // => [ 1, 3 ]
 * ```
 */
export function to_strided(a: ArrayInput): Strided {
  const array = toArray(a);
  const { dtype } = array;
  if (!'biuf'.includes(dtype.kind) || dtype.itemsize > 8) {
    throw new TypeError(`no typed array holds elements of ${dtype}: convert them with astype`);
  }
  const target = dtype.char === 'e' ? builtin.float32 : dtype.native;
  const { aligned, c_contiguous, f_contiguous, writeable } = array.flags;
  const shareable = target === dtype && aligned && writeable && (c_contiguous || f_contiguous);
  const dense = shareable ? array : astype(array, target);
  const stride = dense.strides.map((step) => step / target.itemsize);
  return { data: dense.data as TypedArray, shape: dense.shape, stride, offset: 0 };
}
