import {
  type ArrayInput,
  allocate,
  allocateZeros,
  callOut,
  castTo,
  define,
  elementsOf,
  type Int,
  type NDArray,
  ones,
  requireFunction,
  type Typed,
  toArray,
  toInteger,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { nonzero, where } from '@ndlight/indexing';

type Half = 'lower' | 'upper';
type IndexPair = [rows: NDArray<'int64'>, columns: NDArray<'int64'>];

/** True on diagonal `k` and on one side of it. Each row is the one above shifted, so all are views of one vector. */
function triangleMask(half: Half, N: Int, M: Int, k: Int): NDArray {
  const [rows, columns] = [toInteger(N, 'N'), toInteger(M, 'M')].map((length) => Math.max(length, 0));
  const diagonals = allocateZeros([rows + columns], builtin.bool);
  const flags = elementsOf(diagonals) as Uint8Array;
  const edge = rows + toInteger(k, 'k');
  if (half === 'lower') flags.fill(1, 0, Math.max(edge + 1, 0));
  else flags.fill(1, Math.max(edge, 0));
  return viewOf(diagonals, [rows, columns], [-1, 1], rows);
}

/**
 * An `N` by `M` matrix, square by default, with ones on and below diagonal `k`.
 *
 * @example
 * ```ts
 * np.tri(2); // => array([[1., 0.], [1., 1.]])
 * ```
 */
export const tri = define(
  'tri',
  ['N', '=', 'M', 'k', 'dtype'],
  (N: Int, M: Int | null = null, k: Int = 0, dtype: DTypeLike = null): Typed<'float64'> =>
    triangleMask('lower', N, M ?? N, k).astype(toDType(dtype), { order: 'C' }),
);

function keepTriangle(half: Half, m: ArrayInput, k: Int): NDArray {
  const a = toArray(m);
  if (a.ndim === 0) throw new TypeError('a triangle needs an array of at least one dimension');
  const [rows, columns = rows] = a.$shape.slice(-2);
  return where(triangleMask(half, rows, columns, k), a, allocateZeros([1], a.dtype));
}

/**
 * A copy with zeros above diagonal `k` of the last two axes.
 *
 * @example
 * ```ts
 * np.tril([[1, 2], [3, 4]]); // => array([[1., 0.], [3., 4.]])
 * ```
 */
export const tril = define(
  'tril',
  ['m', '=', 'k'],
  (m: ArrayInput, k: Int = 0): Typed<'same'> => keepTriangle('lower', m, k),
);

/** A copy with zeros below diagonal `k` of the last two axes. */
export const triu = define(
  'triu',
  ['m', '=', 'k'],
  (m: ArrayInput, k: Int = 0): Typed<'same'> => keepTriangle('upper', m, k),
);

function triangleIndices(half: Half, N: Int, M: Int, k: Int): IndexPair {
  const [height, width] = triangleMask(half, N, M, k).$shape;
  const edge = toInteger(k, 'k') + (half === 'lower' ? 1 : 0);
  const edgeIn = (row: number): number => Math.min(Math.max(row + edge, 0), width);
  let below = 0;
  for (let row = 0; row < height; row++) below += edgeIn(row);
  const pair = [0, 1].map(() => allocate([half === 'lower' ? below : height * width - below], builtin.uint32));
  const [rows, columns] = pair.map(elementsOf<Uint32Array>);
  for (let row = 0, next = 0; row < height; row++) {
    const end = half === 'lower' ? edgeIn(row) : width;
    for (let column = half === 'lower' ? 0 : edgeIn(row); column < end; column++, next++) {
      rows[next] = row;
      columns[next] = column;
    }
  }
  return pair.map((positions) => castTo(positions, builtin.int64)) as IndexPair;
}

/** The rows and columns of the elements on and below diagonal `k` of an `n` by `m` matrix, square by default. */
export const tril_indices = define(
  'tril_indices',
  ['n', '=', 'k', 'm'],
  (n: Int, k: Int = 0, m: Int | null = null): IndexPair => triangleIndices('lower', n, m ?? n, k),
);

/**
 * The rows and columns of the elements on and above diagonal `k` of an `n` by `m` matrix, square by default.
 *
 * @example
 * ```ts
 * np.triu_indices(3, 1); // => [ array([0, 0, 1]), array([1, 2, 2]) ]
 * ```
 */
export const triu_indices = define(
  'triu_indices',
  ['n', '=', 'k', 'm'],
  (n: Int, k: Int = 0, m: Int | null = null): IndexPair => triangleIndices('upper', n, m ?? n, k),
);

function indicesFrom(half: Half, arr: ArrayInput, k: Int): IndexPair {
  const { ndim, $shape: shape } = toArray(arr);
  if (ndim !== 2) throw new ValueError(`input array must be 2-d, not ${ndim}-d`);
  return triangleIndices(half, shape[0], shape[1], k);
}

/** `tril_indices` for the shape of the matrix `arr`. */
export const tril_indices_from = define(
  'tril_indices_from',
  ['arr', '=', 'k'],
  (arr: ArrayInput, k: Int = 0): IndexPair => indicesFrom('lower', arr, k),
);

/** `triu_indices` for the shape of the matrix `arr`. */
export const triu_indices_from = define(
  'triu_indices_from',
  ['arr', '=', 'k'],
  (arr: ArrayInput, k: Int = 0): IndexPair => indicesFrom('upper', arr, k),
);

/** The rows and columns that `mask_func`, a function like `triu`, keeps of an `n` by `n` matrix. */
export const mask_indices = define(
  'mask_indices',
  ['n', 'mask_func', '=', 'k'],
  (n: Int, mask_func: (matrix: NDArray, k: Int) => ArrayInput, k: Int = 0): IndexPair => {
    requireFunction(mask_func, 'mask_indices');
    return nonzero(callOut(() => mask_func(ones([n, n], builtin.int64), k))) as IndexPair;
  },
);
