/* Small steps that the routines of this package share. */
import {
  type ArrayInput,
  castTo,
  checkCast,
  contiguous,
  describe,
  elementsOf,
  firstCell,
  fromElements,
  type NDArray,
  sliceAxis,
  toArray,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { countTrue } from '@ndlight/indexing/internal';

/** The elements of `a` as doubles in C order; valid during this call only, and not to be written to. */
export const doublesOf = (a: NDArray): Float64Array => elementsOf(contiguous(a, builtin.float64)) as Float64Array;

/** A new array of `dtype` from doubles in C order. */
export const fromDoubles = (values: Float64Array, shape: readonly number[], dtype: DType): NDArray =>
  castTo(fromElements(values, shape, builtin.float64), dtype);

/** `value` as an array, which must have one element. */
export function toOne(value: ArrayInput): NDArray {
  const a = toArray(value);
  if (a.size === 1) return a;
  throw new TypeError(`expected one number, not ${describe(a)}`);
}

/** The one element of `value` as a double. */
export const numberOf = (value: ArrayInput): number =>
  typeof value === 'number' ? value : (firstCell(castTo(toOne(value), builtin.float64)) as number);

export const anyOf = (mask: NDArray): boolean => countTrue(mask) > 0;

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
  checkCast(a.dtype, dtype, 'safe', what);
  return a;
}

/** `a` as float64, if that loses nothing. */
export const toDoubles = (a: NDArray, what: string): NDArray =>
  castTo(requireCastable(a, builtin.float64, what), builtin.float64);
