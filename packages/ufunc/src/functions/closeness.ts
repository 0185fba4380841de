import {
  type ArrayInput,
  broadcastShapes,
  castTo,
  define,
  type Elementwise,
  type NDArray,
  sameShape,
  signal,
  toArray,
  toResult,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { INVALID } from '@ndlight/scalars';
import { errstate } from '../errstate.js';
import { add, multiply, subtract } from '../table/arithmetic.js';
import { isfinite, isnan } from '../table/classification.js';
import { equal, less_equal } from '../table/comparison.js';
import { logical_and, logical_or } from '../table/logic.js';
import { absolute } from '../table/signs.js';
import type { Ufunc } from '../ufunc.js';

/** Whether every element of a boolean array is true. */
export const allTrue = (mask: NDArray): boolean => logical_and.reduceArray(mask, { axis: null }).item() as boolean;

/** Integers become floats, so that a difference cannot wrap. Plain values stay weak. */
function inexact(x: ArrayInput): ArrayInput {
  if (weakKind(x)) return typeof x === 'object' ? x : Number(x);
  const array = toArray(x);
  return 'biu'.includes(array.dtype.kind) ? castTo(array, builtin.float64) : array;
}

const isUsable = (tolerance: ArrayInput): boolean =>
  typeof tolerance === 'number' ? Number.isFinite(tolerance) : allTrue(isfinite.array(tolerance));

/** Plain values give a plain value, which stays weak; anything else gives an array. */
const keepingWeak = (ufunc: Pick<Ufunc, 'array'> & CallableFunction, ...inputs: ArrayInput[]): ArrayInput =>
  (inputs.every(weakKind) ? ufunc(...inputs) : ufunc.array(...inputs)) as ArrayInput;

const orBothNan = (mask: NDArray, a: ArrayInput, b: ArrayInput): NDArray =>
  logical_or.array(mask, logical_and.array(isnan.array(a), isnan.array(b)));

function closeness(
  a: ArrayInput,
  b: ArrayInput,
  rtol: ArrayInput = 1e-5,
  atol: ArrayInput = 1e-8,
  equalNan = false,
): NDArray {
  if (!isUsable(rtol) || !isUsable(atol)) signal(INVALID, 'the tolerances of isclose');
  const y = inexact(b);
  const x = weakKind(y) ? inexact(a) : weakKind(a) ? a : toArray(a);
  return errstate({ invalid: 'ignore' }, () => {
    const tolerance = keepingWeak(add, atol, keepingWeak(multiply, rtol, keepingWeak(absolute, y)));
    const isWithin = less_equal.array(absolute.array(subtract.array(x, y)), tolerance);
    const close = logical_or.array(logical_and.array(isWithin, isfinite.array(y)), equal.array(x, y));
    return equalNan ? orBothNan(close, x, y) : close;
  });
}

/**
 * Whether `|a - b| <= atol + rtol * |b|` for each pair, with `rtol` 1e-5 and `atol` 1e-8 by default. An infinity is
 * close only to itself, and NaN to NaN only with `equal_nan`.
 *
 * @example
 * ```ts
 * np.isclose([0.1 + 0.2, 1], [0.3, 1.001]); // => array([ True, False])
 * ```
 */
export const isclose = define(
  'isclose',
  ['a', 'b', '=', 'rtol', 'atol', 'equal_nan'],
  (a: ArrayInput, b: ArrayInput, rtol?: ArrayInput, atol?: ArrayInput, equal_nan?: boolean): Elementwise<'bool'> =>
    toResult(closeness(a, b, rtol, atol, equal_nan)),
);

/**
 * Whether {@link isclose} holds for every pair.
 *
 * @example
 * ```ts
 * np.allclose([0.1 + 0.2], [0.3]); // => true
 * ```
 */
export const allclose = define(
  'allclose',
  ['a', 'b', '=', 'rtol', 'atol', 'equal_nan'],
  (a: ArrayInput, b: ArrayInput, rtol?: ArrayInput, atol?: ArrayInput, equal_nan?: boolean): boolean =>
    allTrue(closeness(a, b, rtol, atol, equal_nan)),
);

/** The result, or nothing if shapes are ragged or do not fit. */
function unlessMisshapen<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** Python's `==`: dtypes that cannot be compared are unequal, but for a record beside something else. */
function allEqual(a: NDArray, b: NDArray, equalNan: boolean): boolean {
  let same: NDArray;
  try {
    same = equal.array(a, b);
  } catch (error) {
    if (!(error instanceof TypeError) || a.dtype.kind === 'V' || b.dtype.kind === 'V') throw error;
    return a.size === 0 || b.size === 0;
  }
  return allTrue(equalNan ? orBothNan(same, a, b) : same);
}

/**
 * Whether two arrays have the same shape and equal elements, whatever their dtypes. With `equal_nan`, NaN equals NaN.
 *
 * @example
 * ```ts
 * np.array_equal(np.arange(3), [0, 1, 2]); // => true
 * ```
 */
export const array_equal = define(
  'array_equal',
  ['a1', 'a2', '=', 'equal_nan'],
  (a1: ArrayInput, a2: ArrayInput, equal_nan: boolean = false): boolean => {
    const [a, b] = [a1, a2].map((input) => unlessMisshapen(() => toArray(input)));
    if (!a || !b || !sameShape(a.$shape, b.$shape)) return false;
    return (equal_nan && a === b) || allEqual(a, b, equal_nan);
  },
);

/** Whether two arrays broadcast together and then have equal elements. */
export const array_equiv = define('array_equiv', ['a1', 'a2'], (a1: ArrayInput, a2: ArrayInput): boolean => {
  const [a, b] = [a1, a2].map((input) => unlessMisshapen(() => toArray(input)));
  return !!a && !!b && !!unlessMisshapen(() => broadcastShapes([a.$shape, b.$shape])) && allEqual(a, b, false);
});
