import {
  type ArrayInput,
  castTo,
  define,
  type Ints,
  moveaxis,
  type NDArray,
  normalizeAxes,
  type Reduced,
  type Scalar,
  sizeOf,
  toArray,
  toIntegers,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, LinAlgError, realDType, ValueError } from '@ndlight/dtype/internal';
import { axisRange, dotArrays, lengthsOf, shortDot, silently, unmet } from '@ndlight/products/internal';
import {
  absolute,
  add,
  divide,
  fmin,
  isnan,
  logical_not,
  logical_or,
  maximum,
  minimum,
  multiply,
  not_equal,
  power,
  sqrt,
} from '@ndlight/ufunc';
import { reducedShape } from '@ndlight/ufunc/internal';
import { invert } from './solve.js';
import { requireMatrices } from './stack.js';
import { singularValueStack } from './svd.js';

/** The order of a norm: a power, `Infinity` or `-Infinity` or, for matrices, Frobenius or nuclear. */
export type NormOrder = number | bigint | 'fro' | 'f' | 'nuc' | null;

const total = (a: NDArray, axis: Ints): NDArray => add.reduceArray(a, { axis });

/** The largest along an axis, which is 0 if that is empty, or for a negative `sign` the smallest. */
const extreme = (a: NDArray, axis: number, sign: number): NDArray =>
  sign > 0 ? maximum.reduceArray(a, { axis, initial: 0 }) : minimum.reduceArray(a, { axis });

function euclidean(x: NDArray, axes: readonly number[]): NDArray {
  const parts = x.dtype.kind === 'c' ? [x.real, x.imag] : [x];
  const squares = parts.map((part) => {
    if (axes.length < x.ndim) return total(multiply.array(part, part), axes);
    const flat = part.ndim === 1 ? part : (part.flags.f_contiguous ? part.T : part).reshape([part.size]);
    return dotArrays(flat, flat);
  });
  return sqrt.array(squares.reduce((real, imaginary) => add.array(real, imaginary)));
}

function vectorNorm(x: NDArray, order: NormOrder, axis: number): NDArray {
  if (typeof order === 'string') throw new ValueError(`Invalid norm order '${order}' for vectors`);
  const p = Number(order ?? 2);
  if (p === 2) return euclidean(x, [axis]);
  if (p === 0) return total(castTo(not_equal.array(x, 0), realDType(x.dtype).native), axis);
  const sizes = absolute.array(x);
  if (p === 1) return total(sizes, axis);
  if (Math.abs(p) === Infinity) return extreme(sizes, axis, p);
  return power.array(total(power.array(sizes, p), axis), 1 / p);
}

/** The norm of the matrices in the last two axes. */
function matrixNorm(x: NDArray, order: NormOrder): NDArray {
  if (order === null || order === 'fro' || order === 'f') return euclidean(x, [-2, -1]);
  if (order === 'nuc') return total(singularValueStack(x).toArray(), -1);
  const p = typeof order === 'string' ? Number.NaN : Number(order);
  if (Math.abs(p) === 2) return extreme(singularValueStack(x).toArray(), -1, p);
  if (Math.abs(p) === 1) return extreme(total(absolute.array(x), -2), -1, p);
  if (Math.abs(p) === Infinity) return extreme(total(absolute.array(x), -1), -1, p);
  throw new ValueError(`Invalid norm order '${order}' for matrices`);
}

function inexact(x: ArrayInput): NDArray {
  const a = toArray(x);
  return 'fcO'.includes(a.dtype.kind) ? a : castTo(a, builtin.float64);
}

function finish(norms: NDArray, x: NDArray, axes: readonly number[], keepdims: boolean): NDArray | Scalar {
  return toResult(keepdims ? norms.reshape(reducedShape(x.$shape, axes, true)) : norms);
}

/**
 * The norm of the vectors along one `axis`, or of the matrices in two. With neither `axis` nor `ord` it is the
 * Euclidean length of the whole array, as a plain value. As in NumPy, the squares can overflow.
 *
 * @example
 * ```ts
 * np.linalg.norm([3, 4]); // => 5
 * np.linalg.norm([[1, -2], [3, 4]], { ord: 1, axis: 1 }); // => array([3., 7.])
 * ```
 */
export const norm = define(
  'norm',
  ['x', '=', 'ord', 'axis', 'keepdims'],
  (x: ArrayInput, ord: NormOrder = null, axis: Ints | null = null, keepdims: boolean = false): Reduced<'magnitude'> => {
    const a = inexact(x);
    const square = axis === null && !keepdims && (ord ?? 2) === 2 ? shortDot(a, a) : null;
    if (square !== null) return Math.sqrt(square);
    const listed = axis === null ? axisRange(0, a.ndim) : toIntegers(axis, 'axis');
    if (axis === null && ord === null) return finish(euclidean(a, listed), a, listed, keepdims);
    if (listed.length !== 1 && listed.length !== 2)
      throw new ValueError(`norm needs 1 or 2 axes, got ${listed.length}`);
    const axes = normalizeAxes(listed, a.ndim);
    if (axes.length === 1) return finish(vectorNorm(a, ord, axes[0]), a, axes, keepdims);

    return finish(matrixNorm(moveaxis(a, axes, [-2, -1]), ord), a, axes, keepdims);
  },
);

/** The `ord`-norm of the elements along `axis`, which may be several axes and is all of them by default. */
export const vector_norm = define(
  'vector_norm',
  ['x', '*', 'axis', 'keepdims', 'ord'],
  (x: ArrayInput, axis: Ints | null = null, keepdims: boolean = false, ord: NormOrder = 2): Reduced<'magnitude'> => {
    const a = inexact(x);
    const axes = normalizeAxes(axis, a.ndim);
    const moved = moveaxis(a, axes, axisRange(-axes.length, 0));
    const vectors = moved.reshape([...moved.$shape.slice(0, a.ndim - axes.length), sizeOf(lengthsOf(a, axes))]);
    return finish(vectorNorm(vectors, ord, -1), a, axes, keepdims);
  },
);

/** The norm of each matrix in the last two axes, Frobenius by default; a plain value for a single one. */
export const matrix_norm = define(
  'matrix_norm',
  ['x', '*', 'keepdims', 'ord'],
  (x: ArrayInput, keepdims: boolean = false, ord: NormOrder = 'fro'): Reduced<'magnitude'> =>
    norm(x, ord, [-2, -1], keepdims) as NDArray,
);

/** The condition numbers, with NaN for some singular matrices. */
function conditions(a: NDArray, order: NormOrder): NDArray {
  const p = Number(order ?? 2);
  if (Math.abs(p) !== 2) return multiply.array(matrixNorm(invert(a, true), order), matrixNorm(inexact(a), order));
  const spectra = singularValueStack(a).toArray();
  return divide.array(extreme(spectra, -1, p), extreme(spectra, -1, -p));
}

/**
 * The condition number of each matrix in the norm `p`, 2 by default; a plain value for a single one. It is infinite for
 * a singular matrix. Norms other than 2 and -2 need square matrices.
 */
export const cond = define('cond', ['x', '=', 'p'], (x: ArrayInput, p: NormOrder = null): Reduced<'magnitude'> => {
  const a = toArray(x);
  requireMatrices(a);
  if (sizeOf(a.$shape.slice(-2)) === 0) {
    throw new LinAlgError(unmet('cond needs non-empty matrices', a));
  }
  const results = silently(() => conditions(a, p));
  // NaN that did not come from the matrix means that it is singular.
  const hasNaN = logical_or.reduceArray(isnan.array(a), { axis: [-2, -1] });
  return toResult(fmin.array(results, Infinity, { out: results, where: logical_not.array(hasNaN) }));
});
