import {
  type ArrayInput,
  allocate,
  castTo,
  concatenate,
  define,
  diagonalView,
  type Int,
  type NDArray,
  type Typed,
  toArray,
  toResult,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, promoteTypes, toDType, ValueError } from '@ndlight/dtype/internal';
import { matmul } from '@ndlight/products';
import { toVector } from '@ndlight/sort/internal';
import { add, clip, conjugate, divide, multiply, sqrt, subtract } from '@ndlight/ufunc';
import { meanArray } from '@ndlight/ufunc/internal';
import { doublesOf, numberOf } from '../arrays.js';
import { weightedMean } from './average.js';

/** A matrix with a variable in each row, from `m` and `y`. */
function stackVariables(m: ArrayInput, y: ArrayInput | null, rowvar: boolean, dtype: DTypeLike | null): NDArray {
  const parts = (y === null ? [m] : [m, y]).map((part) => toArray(part));
  const common =
    dtype === null
      ? parts.reduce<DType>((type, part) => promoteTypes(type, part.dtype), builtin.float64)
      : toDType(dtype);
  const matrices = parts.map((part, i) => {
    if (part.ndim > 2) throw new ValueError(`${'my'[i]} must have at most 2 dimensions, not ${part.ndim}`);
    const matrix = castTo(part.ndim < 2 ? part.reshape([1, part.size]) : part, common);
    // NumPy takes a `y` of one row as one variable, whatever `rowvar` says.
    return rowvar || part.ndim < 2 || (i === 1 && part.shape[0] === 1) ? matrix : matrix.T;
  });
  return matrices.length === 1 || matrices[0].shape[0] === 0 ? matrices[0] : concatenate(matrices);
}

function toWeights(input: ArrayInput | null, what: 'fweights' | 'aweights', observations: number): NDArray | null {
  if (input === null) return null;
  const weights = toArray(input, builtin.float64);
  const values = doublesOf(weights);
  const fraction = what === 'fweights' ? values.find((value) => value !== Math.round(value)) : undefined;
  if (fraction !== undefined) throw new TypeError(`fweights must be integers, not ${fraction}`);
  toVector(weights, what, observations);
  const negative = values.find((value) => value < 0);
  if (negative !== undefined) throw new ValueError(`${what} must be non-negative, not ${negative}`);
  return weights;
}

/** The covariance matrix of the rows of `variables`. */
function covariance(
  variables: NDArray,
  ddof: number,
  frequencies: NDArray | null = null,
  reliabilities: NDArray | null = null,
): NDArray {
  const { dtype, shape } = variables;
  if (shape[0] === 0) return allocate([0, 0], builtin.float64);
  const weights =
    frequencies && reliabilities ? multiply.array(frequencies, reliabilities) : (frequencies ?? reliabilities);
  const [means] = weights
    ? weightedMean(variables, weights.reshape([1, weights.size]), [1], true)
    : [meanArray(variables, { axis: 1, keepdims: true })];
  const total = weights ? numberOf(add.reduceArray(weights)) : shape[1];
  const lost = weights && reliabilities ? numberOf(add.reduceArray(multiply.array(weights, reliabilities))) / total : 1;
  const freedom = total - ddof * lost;
  if (freedom <= 0) warn('Degrees of freedom <= 0 for slice');
  const centred = subtract.array(variables, means, { out: allocate(shape, dtype) });
  const weighted = weights ? multiply.array(centred, weights) : centred;
  const products = matmul(centred, (dtype.kind === 'c' ? conjugate.array(weighted) : weighted).T) as NDArray;
  return multiply.array(products, divide.array(1, toArray(Math.max(freedom, 0))), { out: products });
}

/**
 * The covariance matrix of the variables in the rows of `m` and `y` (in the columns, if `rowvar` is false), divided by
 * `N - 1`, by `N` with `bias`, or by `N - ddof`. `fweights` repeat observations, and `aweights` give their reliability.
 * One variable gives a 0-d array.
 *
 * @example
 * ```ts
 * np.cov([0, 1, 2], [4, 2, 0]).tolist(); // => [ [ 1, -2 ], [ -2, 4 ] ]
 * ```
 */
export const cov = define(
  'cov',
  ['m', '=', 'y', 'rowvar', 'bias', 'ddof', 'fweights', 'aweights', '*', 'dtype'],
  (
    m: ArrayInput,
    y: ArrayInput | null = null,
    rowvar: boolean = true,
    bias: boolean = false,
    ddof: Int | null = null,
    fweights: ArrayInput | null = null,
    aweights: ArrayInput | null = null,
    dtype: DTypeLike | null = null,
  ): Typed<'double'> => {
    const lost = ddof === null ? Number(!bias) : numberOf(ddof);
    if (!Number.isInteger(lost)) throw new ValueError(`ddof must be an integer, not ${lost}`);
    const variables = stackVariables(m, y, rowvar, dtype);
    const [, observations] = variables.shape;
    return covariance(
      variables,
      lost,
      toWeights(fweights, 'fweights', observations),
      toWeights(aweights, 'aweights', observations),
    ).squeeze();
  },
);

/**
 * Pearson's correlation coefficients of the variables that {@link cov} takes, clipped to [-1, 1]. A constant variable
 * gives NaN, and a single one a plain value.
 *
 * @example
 * ```ts
 * np.corrcoef([0, 1, 2], [4, 2, 0]).tolist(); // => [ [ 1, -1 ], [ -1, 1 ] ]
 * ```
 */
export const corrcoef = define(
  'corrcoef',
  ['x', '=', 'y', 'rowvar', '*', 'dtype'],
  (
    x: ArrayInput,
    y: ArrayInput | null = null,
    rowvar: boolean = true,
    dtype: DTypeLike | null = null,
  ): Typed<'double'> => {
    const matrix = covariance(stackVariables(x, y, rowvar, dtype), 1);
    const [count] = matrix.shape;
    if (count === 1) return toResult(divide.array(matrix, matrix).squeeze()) as NDArray;
    const deviations = sqrt.array(diagonalView(matrix, 0, 0, 1).real);
    divide.array(matrix, deviations.reshape([count, 1]), { out: matrix });
    divide.array(matrix, deviations, { out: matrix });
    for (const part of matrix.dtype.kind === 'c' ? [matrix.real, matrix.imag] : [matrix])
      clip(part, -1, 1, { out: part });
    return matrix;
  },
);
