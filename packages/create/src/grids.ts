import {
  type ArrayInput,
  allocate,
  arange,
  broadcastTo,
  callOut,
  copyInto,
  define,
  type Ints,
  type NDArray,
  requireFunction,
  sliceAxis,
  type TagOfInput,
  toArray,
  toChoice,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, type DTypeLike, type TagOf, toDType } from '@ndlight/dtype/internal';

/** The keywords of `meshgrid`. */
export interface MeshKeywords {
  copy?: boolean;
  sparse?: boolean;
  indexing?: 'xy' | 'ij';
}

type Grids<V> = { -readonly [I in keyof V]: NDArray<TagOfInput<V[I]>> };

/** `meshgrid`, whose results have the dtypes of its vectors. */
export interface Meshgrid {
  <V extends readonly ArrayInput[]>(...xi: V): Grids<V>;
  <V extends readonly ArrayInput[]>(...args: [...xi: V, keywords: MeshKeywords]): Grids<V>;
}

/** `indices`, whose result is a list if `sparse` is true. */
export interface Indices {
  <const S extends DTypeLike = 'int64'>(
    dimensions: Ints,
    ...rest: [keywords: { dtype?: S; sparse: true }] | [dtype: S, sparse: true | { sparse: true }]
  ): NDArray<TagOf<S>>[];
  <const S extends DTypeLike = 'int64'>(dimensions: Ints, keywords?: { dtype?: S; sparse?: false }): NDArray<TagOf<S>>;
  <const S extends DTypeLike>(dimensions: Ints, dtype: S, sparse?: false | { sparse?: false }): NDArray<TagOf<S>>;
}

/** A view of `values` along `axis` of `ndim`, with length 1 on the others. */
function onAxis(values: NDArray, axis: number, ndim: number): NDArray {
  return values.reshape(Array(ndim).fill(1).with(axis, values.size));
}

function openIndices(shape: readonly number[], dtype: DTypeLike): NDArray[] {
  return shape.map((length, axis) => onAxis(arange(length, { dtype }), axis, shape.length));
}

/**
 * One coordinate array for each vector, over the grid that the vectors span. With `indexing: 'xy'`, the default, the
 * first vector runs across and the second down; with `'ij'`, they follow the axes. `sparse` leaves the results to
 * broadcast, and `copy: false` gives views.
 *
 * @example
 * ```ts
 * const [x, y] = np.meshgrid(np.arange(3), np.arange(2));
 * x; // => array([[0, 1, 2], [0, 1, 2]])
 * y; // => array([[0, 0, 0], [1, 1, 1]])
 * ```
 */
export const meshgrid = define(
  'meshgrid',
  ['...xi', 'copy', 'sparse', 'indexing'],
  (xi: ArrayInput[], copy: boolean = true, sparse: boolean = false, indexing: 'xy' | 'ij' = 'xy'): NDArray[] => {
    const swaps = toChoice(indexing, ['xy', 'ij'], 'indexing') === 'xy' && xi.length > 1;
    const axisOf = (i: number): number => (swaps && i < 2 ? 1 - i : i);
    const vectors = xi.map((x, i) => onAxis(toArray(x), axisOf(i), xi.length));
    const shape = vectors.map((_, axis) => vectors[axisOf(axis)].size);
    const grids = sparse ? vectors : vectors.map((vector) => broadcastTo(vector, shape));
    return copy ? grids.map((grid) => grid.copy()) : grids;
  },
) as never as Meshgrid;

/**
 * The position of every element of an array of shape `dimensions`: one array per axis, stacked. With `sparse`, a list
 * of arrays that broadcast to those.
 *
 * @example
 * ```ts
 * np.indices([2, 2]).get(1); // => array([[0, 1], [0, 1]])
 * ```
 */
export const indices = define(
  'indices',
  ['dimensions', '=', 'dtype', 'sparse'],
  (dimensions: Ints, dtype: DTypeLike = builtin.int64, sparse: boolean = false): NDArray | NDArray[] => {
    const shape = toShape(dimensions);
    if (sparse) return openIndices(shape, dtype);
    const result = allocate([shape.length, ...shape], toDType(dtype));
    for (const [axis, positions] of openIndices(shape, dtype).entries()) {
      copyInto(sliceAxis(result, 0, axis, axis + 1), positions);
    }
    return result;
  },
) as Indices;

/**
 * Calls `fn` once, with one array of positions for each axis of `shape`, and returns its result. The positions are
 * `float64` unless `dtype` says otherwise.
 *
 * @example
 * ```ts
 * np.fromfunction((i, j) => np.add(i, j), [2, 2]); // => array([[0., 1.], [1., 2.]])
 * ```
 */
export const fromfunction = define(
  'fromfunction',
  ['function', 'shape', '*', 'dtype'],
  (fn: (...positions: NDArray[]) => unknown, shape: Ints, dtype: DTypeLike = builtin.float64) => {
    requireFunction(fn, 'fromfunction');
    const lengths = toShape(shape);
    const positions = openIndices(lengths, dtype).map((open) => broadcastTo(open, lengths).copy());
    return callOut(() => fn(...positions));
  },
) as <Result, const S extends DTypeLike = 'float64'>(
  fn: (...positions: NDArray<TagOf<S>>[]) => Result,
  shape: Ints,
  keywords?: { dtype?: S },
) => Result;
