import {
  type ArrayInput,
  allocateZeros,
  arange,
  copyInto,
  define,
  formatShape,
  type Int,
  NDArray,
  ones,
  requireWritable,
  type Typed,
  toArray,
  toChoice,
  toInteger,
  toShape,
} from '@ndlight/buffer/internal';
import { type DTypeLike, MAX_DIMS, toDType, ValueError } from '@ndlight/dtype/internal';
import { put } from '@ndlight/indexing';
import { diagonal } from '@ndlight/shape';

function writeDiagonal(matrix: NDArray, k: Int, values: NDArray): NDArray {
  const line = diagonal(matrix, k);
  line.setflags({ write: true });
  copyInto(line, values);
  return matrix;
}

function diagonalMatrix(values: NDArray, k: Int): NDArray {
  const size = values.size + Math.abs(toInteger(k, 'k'));
  return writeDiagonal(allocateZeros([size, size], values.dtype), k, values);
}

/**
 * An `N` by `M` matrix of zeros, square by default, with ones on diagonal `k`: above the main one if positive.
 *
 * @example
 * ```ts
 * np.eye(2, 3, 1); // => array([[0., 1., 0.], [0., 0., 1.]])
 * ```
 */
export const eye = define(
  'eye',
  ['N', '=', 'M', 'k', 'dtype', 'order'],
  (N: Int, M: Int | null = null, k: Int = 0, dtype: DTypeLike = null, order: 'C' | 'F' = 'C'): Typed<'float64'> => {
    const matrix = allocateZeros(toShape([N, M ?? N]), toDType(dtype), toChoice(order, ['C', 'F'], 'order'));
    return writeDiagonal(matrix, k, ones([], matrix.dtype));
  },
);

/** The `n` by `n` identity matrix. */
export const identity = define(
  'identity',
  ['n', '=', 'dtype'],
  (n: Int, dtype: DTypeLike = null): Typed<'float64'> => eye(n, { dtype }),
);

/**
 * For a matrix, a read-only view of diagonal `k`. For a vector, a new square matrix that has it on diagonal `k`.
 *
 * @example
 * ```ts
 * np.diag([1, 2]); // => array([[1., 0.], [0., 2.]])
 * np.diag(np.arange(4).reshape(2, 2)); // => array([0, 3])
 * ```
 */
export const diag = define('diag', ['v', '=', 'k'], (v: ArrayInput, k: Int = 0): Typed<'same'> => {
  const a = toArray(v);
  if (a.ndim !== 1 && a.ndim !== 2) throw new ValueError(`Input must be 1- or 2-d, not ${a.ndim}-d.`);
  return a.ndim === 2 ? diagonal(a, k) : diagonalMatrix(a, k);
});

/** A square matrix with the flattened input on diagonal `k`. */
export const diagflat = define(
  'diagflat',
  ['v', '=', 'k'],
  (v: ArrayInput, k: Int = 0): Typed<'same'> => diagonalMatrix(toArray(v).ravel(), k),
);

function requireCube(a: NDArray): void {
  if (a.ndim < 2 || a.$shape.some((length) => length !== a.$shape[0])) {
    throw new ValueError(`the array must have two or more dimensions of equal length, not ${formatShape(a.$shape)}`);
  }
}

/**
 * Writes `val`, repeated as needed, along the main diagonal of `a`. With `wrap`, the diagonal of a tall matrix starts
 * again below each square. Beyond two dimensions, all axes must have one length.
 */
export const fill_diagonal = define(
  'fill_diagonal',
  ['a', 'val', '=', 'wrap'],
  (a: NDArray, val: ArrayInput, wrap: boolean = false): void => {
    if (!(a instanceof NDArray)) throw new TypeError('fill_diagonal() writes in place, so it needs an NDArray');
    if (a.ndim !== 2) requireCube(a);
    requireWritable(a);
    const step = a.$shape.slice(1).reduce((sum, length) => sum * length + 1, 1);
    const end = a.ndim === 2 && !wrap ? Math.min(a.size, a.$shape[1] ** 2) : a.size;
    if (end > 0) put(a, arange(0, end, step), val);
  },
);

/** The index arrays of the main diagonal of an array with `ndim` axes of length `n`. */
export const diag_indices = define('diag_indices', ['n', '=', 'ndim'], (n: Int, ndim: Int = 2): NDArray<'int64'>[] => {
  const count = toInteger(ndim, 'ndim');
  if (count > MAX_DIMS) throw new ValueError(`ndim of ${count} is above ${MAX_DIMS}`);
  return Array(Math.max(count, 0)).fill(arange(toInteger(n, 'n')));
});

/** The index arrays of the main diagonal of `arr`, whose axes must all have one length. */
export const diag_indices_from = define('diag_indices_from', ['arr'], (arr: ArrayInput): NDArray<'int64'>[] => {
  const a = toArray(arr);
  requireCube(a);
  return diag_indices(a.$shape[0], a.ndim);
});
