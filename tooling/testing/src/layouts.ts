import { allocateZeros, copyInto, NDArray, sliceAxis } from '@ndlight/buffer/internal';

/** Every `step`th element along the last axis of a longer array, after `skip` elements. */
function sliced({ shape, dtype }: NDArray, skip: number, step: number): NDArray {
  if (shape.length === 0) return allocateZeros(shape, dtype);
  const length = skip + shape[shape.length - 1] * step;
  return sliceAxis(allocateZeros([...shape.slice(0, -1), length], dtype), shape.length - 1, skip, length, step);
}

function reversed({ shape, dtype }: NDArray): NDArray {
  const { strides, nbytes, itemsize } = allocateZeros(shape, dtype);
  const offset = Math.max(0, nbytes - itemsize);
  return new NDArray(shape, { dtype, buffer: new ArrayBuffer(nbytes), offset, strides: strides.map((step) => -step) });
}

const wrapped = ({ shape, dtype, nbytes }: NDArray, offset: number): NDArray =>
  new NDArray(shape, { dtype, buffer: new ArrayBuffer(offset + nbytes), offset });

const BUILDERS = {
  contiguous: (like: NDArray) => allocateZeros(like.shape, like.dtype),
  offset: (like: NDArray) => sliced(like, 1, 1),
  strided: (like: NDArray) => sliced(like, 0, 3),
  reversed,
  transposed: (like: NDArray) => allocateZeros(like.shape, like.dtype, 'F'),
  bigEndian: (like: NDArray) => allocateZeros(like.shape, like.dtype.newbyteorder('>')),
  unaligned: (like: NDArray) => wrapped(like, 1),
  userBuffer: (like: NDArray) => wrapped(like, 0),
};

/** A way to place the same elements in memory. */
export type Layout = keyof typeof BUILDERS;

/** Every {@link Layout}. */
export const LAYOUTS = Object.keys(BUILDERS) as Layout[];

/** A copy of `array`, with the same shape and values, in the given layout. */
export function inLayout(array: NDArray, layout: Layout): NDArray {
  const copy = BUILDERS[layout](array);
  copyInto(copy, array);
  return copy;
}
