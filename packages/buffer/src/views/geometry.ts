import type { NDArray } from '../array/ndarray.js';
import type { Order } from '../typing/values.js';

type Dims = readonly number[];

/** A shape as Python writes a tuple. */
export function formatShape(shape: Dims): string {
  return `(${shape.join(',')}${shape.length === 1 ? ',' : ''})`;
}

/** The number of elements in a shape. */
export function sizeOf(shape: Dims): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size || 0;
}

export function sameShape(a: Dims, b: Dims): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

/** The strides of a gapless array in C or Fortran order, or with its axes laid out from outermost to innermost. */
export function packedStrides(shape: Dims, itemsize: number, order: 'C' | 'F' | Dims = 'C'): number[] {
  const ndim = shape.length;
  const strides = shape.slice();
  let stride = itemsize;
  for (let i = ndim - 1; i >= 0; i--) {
    const axis = order === 'C' ? i : order === 'F' ? ndim - 1 - i : order[i];
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

/** Whether the elements follow each other without gaps in that order. */
export function isContiguous(array: NDArray, order: 'C' | 'F' = 'C'): boolean {
  const { $shape: shape, $strides: strides } = array;
  let expected = array.dtype.itemsize;
  for (let i = shape.length - 1; i >= 0; i--) {
    const axis = order === 'C' ? i : shape.length - 1 - i;
    if (shape[axis] !== 1 && strides[axis] !== expected) return array.size === 0;
    expected *= shape[axis];
  }
  return true;
}

/** Whether every element starts at a multiple of its dtype's alignment. */
export function isAligned(array: NDArray): boolean {
  const { alignment } = array.dtype;
  if ((array.$storage.start + array.$offset) % alignment) return array.size === 0;
  return array.$strides.every((stride, axis) => stride % alignment === 0 || array.$shape[axis] <= 1);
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

/** The first byte that strided elements touch and the one past their last, counted from the first element. */
export function byteExtent(shape: Dims, strides: Dims, itemsize: number): [low: number, high: number] {
  let [low, high] = [0, itemsize];
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) return [0, 0];
    const reach = strides[axis] * (shape[axis] - 1);
    if (reach < 0) low += reach;
    else high += reach;
  }
  return [low, high];
}

/** Whether the byte ranges of two arrays meet. Their elements may still interleave without touching. */
export function mayOverlap(a: NDArray, b: NDArray): boolean {
  if (a.$storage !== b.$storage) {
    if (a.$storage.pooled || b.$storage.pooled || a.$storage.memory.buffer !== b.$storage.memory.buffer) return false;
  }
  const [aLow, aHigh] = byteExtent(a.$shape, a.$strides, a.dtype.itemsize);
  const [bLow, bHigh] = byteExtent(b.$shape, b.$strides, b.dtype.itemsize);
  const distance = b.$storage.start + b.$offset - a.$storage.start - a.$offset;
  return aLow < aHigh && bLow < bHigh && aLow < distance + bHigh && distance + bLow < aHigh;
}
