import {
  type ArrayInput,
  castTo,
  contiguous,
  elementsOf,
  formatShape,
  type NDArray,
  sliceAxis,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';

/** Coefficients as a one-dimensional array, highest power first. A scalar is a constant polynomial. */
export function toCoefficients(p: ArrayInput): NDArray {
  const array = toArray(p);
  if (array.ndim > 1)
    throw new ValueError(`Coefficients must be one-dimensional, got shape ${formatShape(array.$shape)}`);
  return array.ndim === 0 ? array.reshape([1]) : array;
}

/** An array with at least one axis, for the functions in which NumPy refuses a scalar. */
export function toSequence(p: ArrayInput, name: string): NDArray {
  const array = toArray(p);
  if (array.ndim === 0) throw new TypeError(`${name} needs a list of numbers, got a scalar`);
  return array;
}

/** The items from `start` up to `end` along the first axis, as a view. */
export const span = (p: NDArray, start: number, end = p.$shape[0]): NDArray => sliceAxis(p, 0, start, end);

/** Item `i` along the first axis, as an array, so that it keeps its dtype. */
export const itemAt = (p: NDArray, i: number): NDArray => span(p, i, i + 1).reshape(p.$shape.slice(1));

/** The first position that is not zero, and the one after the last; both are 0 if all are zero. */
export function nonzeroSpan(p: NDArray): [start: number, end: number] {
  const nonzero = elementsOf(contiguous(p, builtin.bool)) as Uint8Array;
  return [Math.max(nonzero.indexOf(1), 0), nonzero.lastIndexOf(1) + 1];
}

/** `p` in floating point: as it is if it already is, and otherwise float64. */
export const inexact = (p: NDArray): NDArray => ('biu'.includes(p.dtype.kind) ? castTo(p, builtin.float64) : p);
