import { type ArrayInput, castTo, define, type NDArray, type Scalar, toArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import * as table from '../table/index.js';

// The functions of `np.emath`, which go over to complex numbers when a real argument is outside their domain.

type Result = NDArray | Scalar;

const isReal = ({ dtype }: NDArray): boolean => 'iuf'.includes(dtype.kind);
const anyTrue = (mask: NDArray): boolean => table.logical_or.reduceArray(mask, { axis: null }).item() as boolean;
const hasNegative = (array: NDArray): boolean => isReal(array) && anyTrue(table.less.array(array, 0));

const toComplex = (array: NDArray): NDArray =>
  castTo(array, 'bBhHf'.includes(array.dtype.char) ? builtin.complex64 : builtin.complex128);

function complexIfNegative(x: ArrayInput): NDArray {
  const array = toArray(x);
  return hasNegative(array) ? toComplex(array) : array;
}

function complexIfBeyondOne(x: ArrayInput): NDArray {
  const array = toArray(x);
  return isReal(array) && anyTrue(table.greater.array(table.fabs.array(array), 1)) ? toComplex(array) : array;
}

/**
 * The square root, which is complex if any element is negative.
 *
 * @example
 * ```ts
 * np.emath.sqrt([4, -4]); // => array([2.+0.j, 0.+2.j])
 * ```
 */
export const sqrt = define('sqrt', ['x'], (x: ArrayInput): Result => table.sqrt(complexIfNegative(x)));

/** The natural logarithm, which is complex if any element is negative. */
export const log = define('log', ['x'], (x: ArrayInput): Result => table.log(complexIfNegative(x)));

/** The base-2 logarithm, which is complex if any element is negative. */
export const log2 = define('log2', ['x'], (x: ArrayInput): Result => table.log2(complexIfNegative(x)));

/** The base-10 logarithm, which is complex if any element is negative. */
export const log10 = define('log10', ['x'], (x: ArrayInput): Result => table.log10(complexIfNegative(x)));

/** The base-`n` logarithm, which is complex if any element or base is negative. */
export const logn = define(
  'logn',
  ['n', 'x'],
  (n: ArrayInput, x: ArrayInput): Result =>
    table.divide(table.log.array(complexIfNegative(x)), table.log.array(complexIfNegative(n))),
);

/** `x ** p`, which is complex if any base is negative, and not an integer if any exponent is. */
export const power = define('power', ['x', 'p'], (x: ArrayInput, p: ArrayInput): Result => {
  const exponent = toArray(p);
  const needsFloats = exponent.dtype.kind === 'i' && hasNegative(exponent);
  return table.power(complexIfNegative(x), needsFloats ? castTo(exponent, builtin.float64) : exponent);
});

/** The inverse cosine, which is complex if any element is outside [-1, 1]. */
export const arccos = define('arccos', ['x'], (x: ArrayInput): Result => table.arccos(complexIfBeyondOne(x)));

/** The inverse sine, which is complex if any element is outside [-1, 1]. */
export const arcsin = define('arcsin', ['x'], (x: ArrayInput): Result => table.arcsin(complexIfBeyondOne(x)));

/** The inverse hyperbolic tangent, which is complex if any element is outside [-1, 1]. */
export const arctanh = define('arctanh', ['x'], (x: ArrayInput): Result => table.arctanh(complexIfBeyondOne(x)));
