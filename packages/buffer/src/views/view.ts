import { type DType, ValueError } from '@ndlight/dtype/internal';
import { byteExtent, formatShape } from '../array/dims.js';
import type { NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { plainViewOf } from './plain-view.js';

/** Like {@link plainViewOf}, but a structured view of a record array is a record array. */
export function viewOf(
  source: NDArray,
  shape: readonly number[],
  strides: readonly number[],
  byteShift = 0,
  dtype: DType = source.dtype,
): NDArray {
  return inherit(plainViewOf(source, shape, strides, byteShift, dtype), source);
}

/** Throws unless strided elements starting at `offset` lie within `byteLength` bytes. */
export function checkBounds(
  shape: readonly number[],
  strides: readonly number[],
  itemsize: number,
  offset: number,
  byteLength: number,
): void {
  const [low, high] = byteExtent(shape, strides, itemsize);
  if (offset + low >= 0 && offset + high <= byteLength) return;
  throw new ValueError(
    `shape ${formatShape(shape)} with strides ${formatShape(strides)} and offset ${offset} ` +
      `reaches bytes ${offset + low} to ${offset + high} of a buffer of ${byteLength}`,
  );
}

/** Where a Python slice starts on an axis of `length`, and how many elements it has. */
export function resolveSlice(
  length: number,
  start: number | null,
  stop: number | null,
  step: number,
): [first: number, count: number] {
  if (step === 0) throw new ValueError('slice step cannot be zero');
  const lowest = step > 0 ? 0 : -1;
  const highest = length + lowest;
  const clamp = (index: number): number => Math.min(Math.max(index < 0 ? index + length : index, lowest), highest);
  const first = start === null ? (step > 0 ? lowest : highest) : clamp(start);
  const end = stop === null ? (step > 0 ? highest : lowest) : clamp(stop);
  const count = Math.ceil((end - first) / step);
  return count > 0 ? [first, count] : [0, 0];
}

/** `array[start:stop:step]` on one axis, with Python's rules for negative and missing bounds. */
export function sliceAxis(array: NDArray, axis: number, start: number | null, stop: number | null, step = 1): NDArray {
  const { shape, strides } = array;
  const [first, count] = resolveSlice(shape[axis], start, stop, step);
  const shift = first * strides[axis];
  shape[axis] = count;
  if (count > 1) strides[axis] *= step;
  return viewOf(array, shape, strides, shift);
}

/** The array with its axes in the given order, which must be a permutation. */
export function permuteAxes(array: NDArray, axes: readonly number[]): NDArray {
  return viewOf(
    array,
    axes.map((axis) => array.$shape[axis]),
    axes.map((axis) => array.$strides[axis]),
  );
}

/** The array with its axes in reverse order. */
export function reverseAxes(array: NDArray): NDArray {
  return viewOf(array, array.shape.reverse(), array.strides.reverse());
}
