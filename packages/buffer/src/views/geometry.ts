import { type Dims, sameShape } from '../array/dims.js';
import type { NDArray } from '../array/ndarray.js';
import type { Order } from '../typing/values.js';

/** Whether the elements follow each other without gaps in that order. */
export function isContiguous({ $form: form }: NDArray, order: 'C' | 'F' = 'C'): boolean {
  return order === 'C' ? form.isC : form.isF;
}

/** Whether every element starts at a multiple of its dtype's alignment. */
export function isAligned({ $form: form, $storage: storage, $offset: offset }: NDArray): boolean {
  return (storage.start + offset) % form.dtype.alignment === 0 ? form.stepsAligned : form.size === 0;
}

/** The axes from the longest stride to the shortest. */
export function axesByStride(array: NDArray): number[] {
  const strides = array.$strides;
  return strides.map((_, axis) => axis).sort((a, b) => Math.abs(strides[b]) - Math.abs(strides[a]));
}

/** What order `'A'` means for this array. */
export function naturalOrder(array: NDArray): 'C' | 'F' {
  return isContiguous(array, 'F') && !isContiguous(array) ? 'F' : 'C';
}

/** The layout of a new array made after `array`, for {@link packedStrides}. */
export function layoutLike(array: NDArray, order: Order): 'C' | 'F' | Dims {
  if (order === 'A') return naturalOrder(array);
  if (order !== 'K') return order;
  return isContiguous(array) ? 'C' : isContiguous(array, 'F') ? 'F' : axesByStride(array);
}

const isShared = (buffer: ArrayBufferLike): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** Whether two arrays may lie in one buffer. Nothing tells whether two `SharedArrayBuffer`s are handles on one. */
export function mayShareBuffer({ $storage: a }: NDArray, { $storage: b }: NDArray): boolean {
  if (a === b) return true;
  if (a.pooled || b.pooled) return false;
  return a.memory.buffer === b.memory.buffer || (isShared(a.memory.buffer) && isShared(b.memory.buffer));
}

/** Whether the byte ranges of two arrays may meet. Their elements may still interleave without touching. */
export function mayOverlap(a: NDArray, b: NDArray): boolean {
  if (!mayShareBuffer(a, b)) return false;
  const first = a.$form;
  const second = b.$form;
  const distance = b.$storage.start + b.$offset - a.$storage.start - a.$offset;
  const haveBytes = first.low < first.high && second.low < second.high;
  return haveBytes && first.low < distance + second.high && distance + second.low < first.high;
}

/** Whether each element of `input` is read just before the same memory is written, as in `a += b`. */
function isInPlace(input: NDArray, output: NDArray): boolean {
  if (input === output && input.$form.isC) return true;
  return (
    input.$storage.memory.buffer === output.$storage.memory.buffer &&
    input.$storage.start + input.$offset === output.$storage.start + output.$offset &&
    input.itemsize === output.itemsize &&
    sameShape(input.$shape, output.$shape) &&
    input.$strides.every(
      (stride, axis) => input.$shape[axis] === 1 || (stride !== 0 && stride === output.$strides[axis]),
    )
  );
}

/** Whether writing `output` could change elements of `input` that are yet to be read. */
export const isHazard = (input: NDArray, output: NDArray): boolean =>
  mayOverlap(input, output) && !isInPlace(input, output);
