import { type ArgumentFor, type ArrayInput, type CallsOf, define, toArray } from '@ndlight/buffer/internal';
import { LinAlgError, realDType } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { addProduct, unmet } from '@ndlight/products/internal';
import { singularValues, singularVectorsFor } from '../eigen/singular.js';
import { factorQR } from '../factor/qr.js';
import { solveUpper } from '../factor/triangular.js';
import { copy, divide, EPSILON, length } from '../matrix/entries.js';
import { copyOf, withWorkspace, zeros } from '../matrix/workspace.js';
import type { First, LstsqResult, SolutionTag } from '../typing.js';
import { resultDType, Stack } from './stack.js';

interface Fit {
  readonly x: Matrix;
  readonly values: number[];
  readonly rank: number;
  /** What of `b` lies outside the span of a tall `a` of full rank, in an orthonormal basis. */
  readonly misfit?: Matrix;
}

function rankOf(values: readonly number[], rcond: number): number {
  if (values.some(Number.isNaN)) throw new LinAlgError('SVD did not converge: the matrix contains Infinity');
  return values.filter((value) => value > rcond * values[0]).length;
}

/** The solution of least length, through the singular vectors. */
function shortestFit(a: Matrix, b: Matrix, rcond: number): Fit {
  const { u, v } = singularVectorsFor(a, false);
  const values = singularValues(a, { u, v });
  const rank = rankOf(values, rcond);
  const coordinates = zeros(rank, b.cols, b.isComplex);
  addProduct(coordinates, u.block(0, 0, u.rows, rank).H, b);
  for (let j = 0; j < rank; j++) divide(coordinates.row(j), values[j]);
  const x = zeros(a.cols, b.cols, b.isComplex);
  addProduct(x, v.block(0, 0, v.rows, rank), coordinates);
  return { x, values, rank };
}

/** Destroys `b`. A tall matrix is first reduced to a triangle, which at full rank needs no singular vectors. */
function fit(a: Matrix, b: Matrix, rcond: number): Fit {
  if (a.rows < a.cols) return shortestFit(a, b, rcond);
  const { q, r } = factorQR(a);
  q.apply(b, true);
  const x = b.block(0, 0, a.cols);
  const values = singularValues(r, null);
  if (rankOf(values, rcond) < a.cols) return shortestFit(r, x, rcond);
  solveUpper(r, x);
  return { x, values, rank: a.cols, misfit: a.rows > a.cols ? b.block(a.cols, 0) : undefined };
}

const untypedLstsq = define(
  'lstsq',
  ['a', 'b', '=', 'rcond'],
  (a: ArrayInput, b: ArrayInput, rcond: number | null = null): unknown => {
    const [matrix, side] = [toArray(a), toArray(b)];
    if (matrix.ndim !== 2 || side.ndim > 2 || matrix.$shape[0] !== side.$shape[0]) {
      throw new LinAlgError(unmet('lstsq needs shapes (M, N) and (M,) or (M, K)', matrix, side));
    }
    const dtype = resultDType(matrix, side);
    const [left, right] = [Stack.of(matrix), Stack.of(side, side.ndim)];
    const asked = rcond === null ? 2 * EPSILON * Math.max(left.rows, left.cols) : Number(rcond);
    return withWorkspace(() => {
      // LAPACK takes any cut-off outside (0, 1) to mean the unit roundoff.
      const cutoff = asked > 0 && asked < 1 ? asked : EPSILON;
      const { x, values, rank, misfit } = fit(left.item(0), copyOf(right.item(0), dtype.kind === 'c'), cutoff);
      const solution = left.results([left.cols, ...side.$shape.slice(1)], dtype);
      const residuals = left.results([misfit?.cols ?? 0], realDType(dtype));
      const spectrum = left.results([values.length], realDType(dtype));
      copy(solution.item(0), x);
      for (let j = 0; misfit && j < misfit.cols; j++) residuals.item(0).set(j, 0, length(misfit.column(j)) ** 2);
      spectrum.setVector(0, values);
      return [solution.toArray(), residuals.toArray(), rank, spectrum.toArray()];
    });
  },
);

/**
 * The `x` that minimises `|a x - b|`, and the shortest if several do. Also returns the squared residual for each column
 * of `b` (empty unless `a` is tall and of full rank), and the rank and singular values of `a`. Singular values up to
 * `rcond` times the largest count as zero; by default that is rounding error.
 *
 * @example
 * ```ts
 * const [line] = np.linalg.lstsq([[0, 1], [1, 1], [2, 1]], [1, 3, 5]);
 * line; // => array([2., 1.])
 * ```
 */
export const lstsq = untypedLstsq as <const A extends CallsOf<typeof untypedLstsq>>(
  ...args: A
) => LstsqResult<SolutionTag<First<A>, ArgumentFor<'b', ['a', 'b', 'rcond'], A>>>;
