// Everything that stands on the LU factorisation.

import {
  type ArgumentFor,
  type ArrayInput,
  broadcastShapes,
  broadcastTo,
  type CallsOf,
  define,
  type ElementOf,
  type Int,
  type Ints,
  moveaxis,
  type NDArray,
  namedTuple,
  type Reduced,
  sizeOf,
  type Typed,
  toArray,
  toInteger,
  toIntegers,
  toResult,
} from '@ndlight/buffer/internal';
import { LinAlgError, realDType, ValueError } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { axisRange, unmet } from '@ndlight/products/internal';
import { factorLU, type LU, solveLU } from '../factor/lu.js';
import { copy, hypot } from '../matrix/entries.js';
import { withWorkspace } from '../matrix/workspace.js';
import type { FactorTag, First, Pair, SolutionTag } from '../typing.js';
import { requireSquare, resultDType, Stack } from './stack.js';

function regularLU(a: Matrix, index: number, stack: Stack): LU {
  const lu = factorLU(a);
  if (!lu.singular) return lu;
  throw new LinAlgError(stack.count > 1 ? `Singular matrix, number ${index} of the stack` : 'Singular matrix');
}

const stackedAs = (a: NDArray, batch: readonly number[]): Stack =>
  Stack.of(a.ndim === 2 && batch.length === 0 ? a : broadcastTo(a, [...batch, ...a.$shape.slice(-2)]));

const untypedSolve = define('solve', ['a', 'b'], (a: ArrayInput, b: ArrayInput): NDArray => {
  const [matrices, given] = [toArray(a), toArray(b)];
  requireSquare(matrices);
  const dtype = resultDType(matrices, given);
  const size = matrices.$shape[matrices.ndim - 1];
  const sides = given.ndim === 1 ? given.reshape([given.size, 1]) : given;
  if (sides.$shape.at(-2) !== size) {
    throw new ValueError(unmet('solve needs as many rows in b as in a', matrices, given));
  }
  const batch = broadcastShapes([matrices.$shape.slice(0, -2), sides.$shape.slice(0, -2)]);
  const rights = stackedAs(sides, batch);
  const solutions = rights.results(given.ndim === 1 ? [size] : [size, rights.cols], dtype);
  withWorkspace(() => {
    // One matrix for many right-hand sides is factored once.
    const shared = sizeOf(matrices.$shape.slice(0, -2)) === 1 && rights.count > 0;
    const lefts = shared ? Stack.of(matrices) : stackedAs(matrices, batch);
    const sharedLU = shared ? regularLU(lefts.item(0), 0, lefts) : null;
    rights.each((right, i) => {
      const solution = solutions.item(i);
      copy(solution, right);
      solveLU(sharedLU ?? regularLU(lefts.item(i), i, lefts), solution);
    });
  });
  return solutions.toArray();
});

/**
 * Solves `a x = b` for square matrices, by LU with partial pivoting. `b` is one vector if it is one-dimensional, and
 * otherwise a stack of matrices. An exactly singular `a` is a `LinAlgError`.
 *
 * @example
 * ```ts
 * np.linalg.solve([[2, 1], [1, 3]], [3, 4]); // => array([1., 1.])
 * ```
 */
export const solve = untypedSolve as <const A extends CallsOf<typeof untypedSolve>>(
  ...args: A
) => NDArray<SolutionTag<First<A>, ArgumentFor<'b', ['a', 'b'], A>>>;

/** The inverse of each matrix. With `tolerant`, a singular one gives NaN in place of an error. */
export function invert(matrices: NDArray, tolerant: boolean): NDArray {
  const stack = Stack.square(matrices);
  const inverses = stack.results([stack.rows, stack.rows]);
  stack.each((a, i) => {
    const lu = tolerant ? factorLU(a) : regularLU(a, i, stack);
    const inverse = inverses.item(i);
    for (let j = 0; j < a.rows; j++) inverse.set(j, j, lu.singular ? Number.NaN : 1);
    solveLU(lu, inverse);
  });
  return inverses.toArray();
}

/**
 * The inverse of each square matrix. An exactly singular one is a `LinAlgError`; a nearly singular one gives huge
 * entries, which {@link cond} detects.
 *
 * @example
 * ```ts
 * np.linalg.inv([[2, 1], [1, 1]]); // => array([[ 1., -1.], [-1., 2.]])
 * ```
 */
export const inv = define('inv', ['a'], (a: ArrayInput): Typed<'mean'> => invert(toArray(a), false));

const pivotSize = (u: Matrix, i: number): number =>
  u.isComplex ? hypot(u.re(i, i), u.im(i, i)) : Math.abs(u.re(i, i));

/** Writes the determinant's sign to the single entry of `sign`, which holds zero. */
function writeSign({ factors, pivots, singular }: LU, sign: Matrix): void {
  if (singular) return;
  let re = 1;
  let im = 0;
  for (let i = 0; i < factors.rows; i++) {
    const size = pivotSize(factors, i);
    // As in NumPy, a real NaN counts as positive.
    const x = factors.isComplex ? factors.re(i, i) / size : factors.re(i, i) < 0 ? -1 : 1;
    const y = factors.isComplex ? factors.im(i, i) / size : 0;
    const parity = pivots.re(i, 0) === i ? 1 : -1;
    const turned = parity * (re * x - im * y);
    im = parity * (re * y + im * x);
    re = turned;
  }
  sign.set(0, 0, re, im);
}

function logModulus({ factors, singular }: LU): number {
  let sum = 0;
  for (let i = 0; i < factors.rows; i++) sum += Math.log(pivotSize(factors, i));
  return singular ? -Infinity : sum;
}

/** The plain product is the more accurate, unless it overflows or underflows on the way. */
function modulus(lu: LU): number {
  let product = 1;
  for (let i = 0; i < lu.factors.rows; i++) {
    product *= pivotSize(lu.factors, i);
    if (!(product > 1e-300 && product < 1e300)) return Math.exp(logModulus(lu));
  }
  return product;
}

/**
 * The determinant of each square matrix; a plain value for a single one. {@link slogdet} avoids overflow.
 *
 * @example
 * ```ts
 * np.linalg.det([[2, 1], [1, 3]]); // => 5
 * ```
 */
export const det = define('det', ['a'], (a: ArrayInput): Reduced<'mean'> => {
  const stack = Stack.square(a);
  const results = stack.results([]);
  stack.each((matrix, i) => {
    const result = results.item(i);
    const lu = factorLU(matrix);
    const size = modulus(lu);
    writeSign(lu, result);
    result.set(0, 0, result.re(0, 0) * size, result.im(0, 0) * size);
  });
  return toResult(results.toArray());
});

const untypedSlogdet = define('slogdet', ['a'], (a: ArrayInput): unknown => {
  const stack = Stack.square(a);
  const signs = stack.results([]);
  const logarithms = stack.results([], realDType(stack.dtype));
  stack.each((matrix, i) => {
    const lu = factorLU(matrix);
    writeSign(lu, signs.item(i));
    logarithms.item(i).set(0, 0, logModulus(lu));
  });
  return namedTuple({ sign: toResult(signs.toArray()), logabsdet: toResult(logarithms.toArray()) });
});

/**
 * The sign of each determinant (of modulus one, if complex) and the logarithm of its modulus: 0 and `-Infinity` if
 * singular. They are plain values for a single matrix.
 *
 * @example
 * ```ts
 * np.linalg.slogdet([[0, 1], [1, 0]]).sign; // => -1
 * ```
 */
export const slogdet = untypedSlogdet as <const A extends CallsOf<typeof untypedSlogdet>>(
  ...args: A
) => Pair<'sign', ElementOf<FactorTag<First<A>>>, 'logabsdet', number>;

/** `a` as a square matrix, whose rows are its first `split` axes. */
function asSquare(a: NDArray, split: number): NDArray {
  const [rows, cols] = [sizeOf(a.$shape.slice(0, split)), sizeOf(a.$shape.slice(split))];
  if (rows === cols) return a.reshape([rows, cols]);
  throw new LinAlgError(unmet(`The first ${split} axes must have the size of the rest`, a));
}

/** Solves `tensordot(a, x, x.ndim) = b` for `x`, after moving `axes` of `a` to its end. */
export const tensorsolve = define(
  'tensorsolve',
  ['a', 'b', '=', 'axes'],
  (a: ArrayInput, b: ArrayInput, axes: Ints | null = null): NDArray => {
    const moved = toIntegers(axes ?? [], 'axes');
    const tensor = moveaxis(toArray(a), moved, axisRange(-moved.length, 0));
    const side = toArray(b);
    return solve(asSquare(tensor, side.ndim), side.ravel()).reshape(tensor.$shape.slice(side.ndim));
  },
);

/** The inverse of `a` under `tensordot(…, a, ind)`. Its first `ind` axes must hold as many elements as the others. */
export const tensorinv = define('tensorinv', ['a', '=', 'ind'], (a: ArrayInput, ind: Int = 2): Typed<'mean'> => {
  const tensor = toArray(a);
  const split = toInteger(ind, 'ind');
  if (split <= 0) throw new ValueError(`ind must be positive, got ${split}`);
  return invert(asSquare(tensor, split), false).reshape([
    ...tensor.$shape.slice(split),
    ...tensor.$shape.slice(0, split),
  ]);
});
