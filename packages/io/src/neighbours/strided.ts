import {
  type ArrayInput,
  astype,
  NDArray,
  type TagOfInput,
  type TypedArray,
  toArray,
  toIntegers,
  toShape,
  viewOf,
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
  const lengths = toShape(shape);
  // Slicing leaves any offset in an empty view, and any stride on an axis of length 1. Neither is ever followed.
  if (lengths.includes(0)) return new NDArray(lengths, { dtype, buffer: elements.data });
  const strides =
    stride && toIntegers(stride, 'stride').map((step, axis) => (lengths[axis] === 1 ? 1 : step) * itemsize);
  const start = toNonNegative(offset, 'offset') * itemsize;
  return new NDArray(lengths, { dtype, buffer: elements.data, strides, offset: start });
}

/** The stride, in elements, that an axis of a contiguous array would have if the array were new. */
function packedStride({ shape, flags }: NDArray, axis: number): number {
  const faster = flags.c_contiguous ? shape.slice(axis + 1) : shape.slice(0, axis);
  return faster.reduce((product, length) => product * Math.max(1, length), 1);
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
  const { shape, strides } = dense;
  // An axis of length 1 may have any stride, even a fraction of an element, and so may all those of an empty array.
  const stride = strides.map((step, axis) =>
    shape[axis] > 1 && dense.size > 0 ? step / target.itemsize : packedStride(dense, axis),
  );
  const { data } = viewOf(dense, [dense.size], [target.itemsize]);
  return { data: data as TypedArray, shape, stride, offset: 0 };
}
