import {
  type ArrayInput,
  addressOf,
  type Contracted,
  checkDimensions,
  define,
  deliver,
  formatShape,
  type Int,
  type Ints,
  isAligned,
  NDArray,
  normalizeAxes,
  permuteAxes,
  type Reduced,
  reshaped,
  type Scalar,
  sizeOf,
  type Typed,
  toArray,
  toInteger,
  toIntegers,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, IndexError, ValueError } from '@ndlight/dtype/internal';
import { multiply } from '@ndlight/ufunc';
import { unmet } from './errors.js';
import { axisRange } from './lists.js';
import { productDType, signalProduct } from './rules.js';
import { stackedProduct } from './stacked.js';

/** The lengths of these axes of `a`. */
export const lengthsOf = (a: NDArray, axes: readonly number[]): number[] => axes.map((axis) => a.$shape[axis]);

const otherAxes = (a: NDArray, axes: readonly number[]): number[] =>
  axisRange(0, a.ndim).filter((axis) => !axes.includes(axis));

function matrixProduct(name: string, a: NDArray, b: NDArray, conjugateLeft = false): NDArray {
  const result = stackedProduct(a, b, productDType(name, [a, b], null, 'unsafe', 'm'), conjugateLeft);
  // NumPy's inner and vdot do not look at the floating-point flags.
  if (name === 'dot' || name === 'tensordot') signalProduct('dot', result, a, b);
  return result;
}

export const misaligned = (name: string, a: NDArray, b: NDArray, aLength: number, bLength: number): ValueError =>
  new ValueError(unmet(`${name}: the summed axes must match, but have lengths ${aLength} and ${bLength}`, a, b));

/** Sums products over pairs of axes. The other axes of `a`, and then those of `b`, remain. */
function contract(name: string, a: NDArray, b: NDArray, aAxes: number[], bAxes: number[]): NDArray {
  for (const [i, axis] of aAxes.entries()) {
    if (a.$shape[axis] !== b.$shape[bAxes[i]]) throw misaligned(name, a, b, a.$shape[axis], b.$shape[bAxes[i]]);
  }
  const aKept = otherAxes(a, aAxes);
  const bKept = otherAxes(b, bAxes);
  const rows = lengthsOf(a, aKept);
  const cols = lengthsOf(b, bKept);
  const depth = sizeOf(lengthsOf(a, aAxes));
  const left = reshaped(permuteAxes(a, [...aKept, ...aAxes]), [sizeOf(rows), depth]);
  const right = reshaped(permuteAxes(b, [...bAxes, ...bKept]), [depth, sizeOf(cols)]);
  return reshaped(matrixProduct(name, left, right), [...rows, ...cols]);
}

/** Up to this length, a loop is done before a kernel would be set up. */
const SHORT_VECTOR = 256;

const isShortVector = (a: NDArray): boolean =>
  a.ndim === 1 && a.dtype === builtin.float64 && a.$shape[0] <= SHORT_VECTOR && isAligned(a);

/** The dot product of short float64 vectors. Null for other arrays, and for a result that may have to signal. */
export function shortDot(a: NDArray, b: NDArray): number | null {
  const length = a.$shape[0];
  if (!isShortVector(a) || !isShortVector(b) || length !== b.$shape[0]) return null;
  const x = a.$storage.memory.f64;
  const y = b.$storage.memory.f64;
  const xStep = a.$strides[0] / 8;
  const yStep = b.$strides[0] / 8;
  let sum = 0;
  for (let k = 0, i = addressOf(a) / 8, j = addressOf(b) / 8; k < length; k++, i += xStep, j += yStep)
    sum += x[i] * y[j];
  return Number.isFinite(sum) ? sum : null;
}

/** {@link dot}, always as an array. */
export function dotArrays(a: NDArray, b: NDArray, name = 'dot'): NDArray {
  if (a.ndim === 0 || b.ndim === 0) return multiply.array(a, b);
  if (a.ndim > 2 || b.ndim > 2) return contract(name, a, b, [a.ndim - 1], [Math.max(b.ndim - 2, 0)]);
  if (a.$shape[a.ndim - 1] !== b.$shape[0]) throw misaligned(name, a, b, a.$shape[a.ndim - 1], b.$shape[0]);
  return matrixProduct(name, a, b);
}

/** Hands over the result of a dot product, whose `out` must match it exactly. */
export function deliverExactly(result: NDArray, out: NDArray | null): NDArray | Scalar {
  if (!(out instanceof NDArray)) return deliver(result, out);
  const [wanted, given] = [result, out].map((a) => `${a.dtype} ${formatShape(a.$shape)}`);
  if (wanted !== given || !out.flags.c_contiguous) {
    throw new ValueError(`out must be ${wanted} in C order, got ${given}`);
  }
  deliver(result, out);
  return toResult(out);
}

/**
 * Sums products over the last axis of `a` and the second to last (or only) axis of `b`. Two vectors give a plain
 * value, and a scalar just multiplies. `out` must have the result's exact dtype and shape, in C order.
 *
 * @example
 * ```ts
 * np.dot([1, 2, 3], [4, 5, 6]); // => 32
 * np.dot([[1, 0], [0, 2]], [3, 4]); // => array([3., 8.])
 * ```
 */
export const dot = define(
  'dot',
  ['a', 'b', '=', 'out'],
  (a: ArrayInput, b: ArrayInput, out: NDArray | null = null): Contracted<'common'> => {
    const x = toArray(a);
    const y = toArray(b);
    return (out === null ? shortDot(x, y) : null) ?? deliverExactly(dotArrays(x, y), out);
  },
);

/**
 * The dot product of two flattened arrays of one size, conjugating the first. It is always a plain value, and typed so.
 *
 * @example
 * ```ts
 * np.vdot(np.arange(4), np.arange(4)); // => 14n
 * ```
 */
export const vdot = define('vdot', ['a', 'b'], (a: ArrayInput, b: ArrayInput): Reduced<'common'> => {
  const [x, y] = [toArray(a), toArray(b)];
  if (x.size !== y.size) throw new ValueError(unmet('vdot needs arrays of one size', x, y));
  return toResult(matrixProduct('vdot', x.reshape([x.size]), y.reshape([y.size]), true));
});

/** Sums products over the last axis of each array, without conjugating. Two vectors give a plain value. */
export const inner = define('inner', ['a', 'b'], (a: ArrayInput, b: ArrayInput): Contracted<'common'> => {
  const [x, y] = [toArray(a), toArray(b)];
  const lastOnly = x.ndim === 0 || y.ndim < 2;
  return toResult(lastOnly ? dotArrays(x, y, 'inner') : contract('inner', x, y, [x.ndim - 1], [y.ndim - 1]));
});

/** How many trailing axes of one array meet leading axes of the other, or the axes of each that meet. */
export type SummedAxes = Int | readonly [Ints, Ints];

/**
 * Sums products over pairs of axes: the last `axes` of `a` with the first of `b`, or two lists of axes. The result is
 * always an array, with the other axes of `a` and then those of `b`.
 *
 * @example
 * ```ts
 * np.tensordot(np.ones([2, 3, 4]), np.ones([4, 3]), [[1, 2], [1, 0]]); // => array([12., 12.])
 * ```
 */
export const tensordot = define(
  'tensordot',
  ['a', 'b', '=', 'axes'],
  (a: ArrayInput, b: ArrayInput, axes: SummedAxes = 2): Typed<'common'> => {
    const [x, y] = [toArray(a), toArray(b)];
    const pair = Array.isArray(axes) ? axes : countedAxes(toInteger(axes, 'axes'));
    if (pair.length !== 2)
      throw new ValueError(`tensordot: axes must be a number or two lists, got ${pair.length} lists`);
    const [aAxes, bAxes] = [x, y].map((operand, i) => summedAxes(operand, pair[i]));
    if (aAxes.length !== bAxes.length) {
      throw new ValueError(`tensordot: axes must be lists of one length, got [${aAxes}] and [${bAxes}]`);
    }
    return contract('tensordot', x, y, aAxes, bAxes);
  },
);

function countedAxes(count: number): number[][] {
  checkDimensions(count);
  return [axisRange(-count, 0), axisRange(0, count)];
}

function summedAxes({ ndim }: NDArray, given: Ints): number[] {
  const axes = toIntegers(given, 'axes');
  if (axes.every((axis) => axis >= -ndim && axis < ndim)) return normalizeAxes(axes, ndim);
  throw new IndexError(`tensordot: axes [${axes}] are out of range for ${ndim} dimensions`);
}
