/* Small steps that the routines of this package share. */
import {
  type ArrayInput,
  cellsOf,
  contiguous,
  elementsOf,
  type NDArray,
  sliceAxis,
  toArray,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, canCast, type DType } from '@ndlight/dtype/internal';
import { logical_or } from '@ndlight/ufunc';

/** The elements of `a` as doubles in C order; valid during this call only, and not to be written to. */
export const doublesOf = (a: NDArray): Float64Array => elementsOf(contiguous(a, builtin.float64)) as Float64Array;

/** The one element of `value` as a double. */
export const numberOf = (value: ArrayInput): number =>
  typeof value === 'number' ? value : (cellsOf(contiguous(toArray(value), builtin.float64))[0] as number);

export const anyOf = (mask: NDArray): boolean => logical_or.reduceArray(mask, { axis: null }).item() as boolean;

/** An array, or a plain number left as it is, so that it does not widen the array that it meets. */
export const toOperand = (value: ArrayInput): ArrayInput => (weakKind(value) ? value : toArray(value));

/** A view without `front` elements at the start of `axis` and `back` at its end. */
export function trim(a: NDArray, axis: number, front: number, back: number): NDArray {
  const length = a.shape[axis];
  const start = Math.min(front, length);
  return sliceAxis(a, axis, start, Math.max(length - back, start));
}

/** The vector `a` laid along `axis` of `ndim` axes, for broadcasting. */
export const alongAxis = (a: NDArray, axis: number, ndim: number): NDArray =>
  a.reshape(Array.from({ length: ndim }, (_, i) => (i === axis ? a.size : 1)));

/** `a` itself, if it converts to `dtype` without loss. */
export function requireCastable(a: NDArray, dtype: DType, what: string): NDArray {
  if (canCast(a.dtype, dtype, 'safe')) return a;
  throw new TypeError(`Cannot cast ${what} from ${a.dtype} to ${dtype} according to the rule 'safe'`);
}
