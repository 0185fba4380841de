// The singular value decomposition, and what is read straight off it.

import {
  type ArgumentFor,
  type ArrayInput,
  allocateZeros,
  broadcastShapes,
  broadcastTo,
  type CallsOf,
  castTo,
  define,
  type NDArray,
  namedTuple,
  type Reduced,
  type Typed,
  toArray,
  toCount,
} from '@ndlight/buffer/internal';
import { builtin, type DType, realDType, type TypeTag, ValueError } from '@ndlight/dtype/internal';
import { addProduct } from '@ndlight/products/internal';
import { add, greater, maximum, multiply } from '@ndlight/ufunc';
import { hermitianSingularValues } from '../eigen/hermitian.js';
import { singularValues, singularVectorsFor } from '../eigen/singular.js';
import { copy, divide } from '../matrix/entries.js';
import { zeros } from '../matrix/workspace.js';
import type { FactorTag, First, RealTag, SVDResult } from '../typing.js';
import { requireMatrices, requireSquare, resultDType, Stack } from './stack.js';

/** Checks the shape of `a`, and picks the way to decompose its matrices. */
function decomposerFor(a: NDArray, hermitian: boolean): typeof singularValues {
  (hermitian ? requireSquare : requireMatrices)(a);
  return hermitian ? hermitianSingularValues : singularValues;
}

/** The descending singular values of each matrix. */
export function singularValueStack(matrices: NDArray, hermitian: boolean = false): Stack {
  const decompose = decomposerFor(matrices, hermitian);

  const stack = Stack.of(matrices);
  const values = stack.results([Math.min(stack.rows, stack.cols)], realDType(stack.dtype));
  stack.each((a, i) => values.setVector(i, decompose(a, null)));
  return values;
}

type Decomposed<D extends TypeTag, WithVectors> = WithVectors extends false ? NDArray<RealTag<D>> : SVDResult<D>;

const untypedSvd = define(
  'svd',
  ['a', '=', 'full_matrices', 'compute_uv', 'hermitian'],
  (a: ArrayInput, full_matrices: boolean = true, compute_uv: boolean = true, hermitian: boolean = false): unknown => {
    const matrices = toArray(a);
    if (!compute_uv) return singularValueStack(matrices, hermitian).toArray();
    const decompose = decomposerFor(matrices, hermitian);
    const stack = Stack.of(matrices);
    const { rows, cols } = stack;
    const count = Math.min(rows, cols);
    const lefts = stack.results([rows, full_matrices ? rows : count]);
    const values = stack.results([count], realDType(stack.dtype));
    const rights = stack.results([full_matrices ? cols : count, cols]);
    stack.each((matrix, i) => {
      const vectors = singularVectorsFor(matrix, full_matrices);
      values.setVector(i, decompose(matrix, vectors));
      copy(lefts.item(i), vectors.u);
      copy(rights.item(i), vectors.v.H);
    });
    return namedTuple({ U: lefts.toArray(), S: values.toArray(), Vh: rights.toArray() });
  },
);

/**
 * `a = U diag(S) Vh`, with `S` descending. `U` and `Vh` are square unless `full_matrices` is false, and without
 * `compute_uv` the result is `S` alone. `hermitian` is faster where it holds. NaN is a `LinAlgError`.
 *
 * @example
 * ```ts
 * np.linalg.svd([[3, 0], [0, -4]]).S; // => array([4., 3.])
 * ```
 */
export const svd = untypedSvd as <const A extends CallsOf<typeof untypedSvd>>(
  ...args: A
) => Decomposed<FactorTag<First<A>>, ArgumentFor<'compute_uv', ['a', 'full_matrices', 'compute_uv', 'hermitian'], A>>;

/** The singular values of each matrix, descending. */
export const svdvals = define(
  'svdvals',
  ['x'],
  (x: ArrayInput): Typed<'magnitude'> => singularValueStack(toArray(x)).toArray(),
);

/** The relative size below which a singular value of `a` is only rounding error. */
const roundingLevel = (a: NDArray, dtype: DType): number =>
  Math.max(...a.$shape.slice(-2)) * (realDType(dtype) === builtin.float32 ? 2 ** -23 : 2 ** -52);

/**
 * How many singular values exceed `tol`, or `rtol` times the largest; by default, how many exceed rounding error.
 * One matrix gives a `number`.
 *
 * @example
 * ```ts
 * np.linalg.matrix_rank([[1, 2], [2, 4]]); // => 1
 * ```
 */
export const matrix_rank = define(
  'matrix_rank',
  ['A', '=', 'tol', 'hermitian', '*', 'rtol'],
  (
    A: ArrayInput,
    tol: ArrayInput | null = null,
    hermitian: boolean = false,
    rtol: ArrayInput | null = null,
  ): Reduced<'index'> => {
    if (tol !== null && rtol !== null) throw new ValueError('matrix_rank takes tol or rtol, but not both');
    const a = toArray(A);
    if (a.ndim < 2) return castTo(a, builtin.bool).tobytes().some(Boolean) ? 1 : 0;
    const values = singularValueStack(a, hermitian).toArray();
    const tolerance = toArray(tol ?? rtol ?? roundingLevel(a, values.dtype), builtin.float64);
    const cutoff =
      tol === null ? multiply.array(tolerance, maximum.reduceArray(values, { axis: -1, initial: 0 })) : tolerance;
    return toCount(add.reduceArray(greater.array(values, cutoff.reshape([...cutoff.$shape, 1])), { axis: -1 }));
  },
);

/**
 * The Moore-Penrose pseudo-inverse. Singular values up to `rcond` (or `rtol`) times the largest count as zero; that is
 * 1e-15 by default, and rounding error for an `rtol` of `null`.
 *
 * @example
 * ```ts
 * np.linalg.pinv([[2, 0], [0, 0]]); // => array([[0.5, 0. ], [0. , 0. ]])
 * ```
 */
export const pinv = define(
  'pinv',
  ['a', '=', 'rcond', 'hermitian', '*', 'rtol'],
  (
    a: ArrayInput,
    rcond: ArrayInput | null = null,
    hermitian: boolean = false,
    rtol?: ArrayInput | null,
  ): Typed<'mean'> => {
    if (rcond !== null && rtol !== undefined) throw new ValueError('pinv takes rcond or rtol, but not both');
    const matrices = toArray(a);
    if (matrices.$shape.slice(-2).includes(0)) return allocateZeros(matrices.mT.$shape, matrices.dtype);
    const decompose = decomposerFor(matrices, hermitian);
    const dtype = resultDType(matrices);
    const relative = rcond ?? (rtol === null ? roundingLevel(matrices, dtype) : (rtol ?? 1e-15));
    const given = toArray(relative, builtin.float64);
    const batch = broadcastShapes([matrices.$shape.slice(0, -2), given.$shape]);
    const stack = Stack.of(broadcastTo(matrices, [...batch, ...matrices.$shape.slice(-2)]));
    const tolerances = Stack.of(broadcastTo(given, batch), 0);
    const inverses = stack.results([stack.cols, stack.rows]);
    stack.each((matrix, i) => {
      const { u, v } = singularVectorsFor(matrix, false);
      const values = decompose(matrix, { u, v });
      const cutoff = tolerances.item(i).re(0, 0) * values[0];
      const rank = values.filter((value) => !(value <= cutoff)).length;
      for (let j = 0; j < rank; j++) divide(v.column(j), values[j]);
      const inverse = zeros(matrix.rows, matrix.cols, matrix.isComplex).T;
      addProduct(inverse, v.block(0, 0, v.rows, rank), u.block(0, 0, u.rows, rank).H);
      copy(inverses.item(i), inverse);
    });
    return inverses.toArray();
  },
);
