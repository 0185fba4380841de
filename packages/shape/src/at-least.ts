import { type ArrayInput, define, type NDArray, toArray } from '@ndlight/buffer/internal';
import { withUnitAxes } from './views.js';

/** Takes one array and gives one, or takes several and gives a list. */
export interface AtLeast {
  <A extends NDArray>(array: A): NDArray<A extends NDArray<infer D> ? D : never>;
  (array: ArrayInput): NDArray;
  (...arrays: ArrayInput[]): NDArray[];
}

/** `a` with at least one axis. */
export const asVector = (a: NDArray): NDArray => withUnitAxes(a, 1 - a.ndim);

/** `a` with at least two axes; a vector becomes a row. */
export const asRows = (a: NDArray): NDArray => withUnitAxes(a, 2 - a.ndim);

/** `a` with at least three axes; a matrix becomes one layer deep. */
export const asLayers = (a: NDArray): NDArray => (a.ndim < 3 ? withUnitAxes(a, 2 - a.ndim, 1) : a);

function atLeast(name: string, widen: (a: NDArray) => NDArray): AtLeast {
  return define(name, ['...arys'], (arrays: ArrayInput[]) => {
    const views = arrays.map((a) => widen(toArray(a)));
    return views.length === 1 ? views[0] : views;
  }) as unknown as AtLeast;
}

/** Views each input with at least one dimension. */
export const atleast_1d: AtLeast = atLeast('atleast_1d', asVector);

/**
 * Views each input with at least two dimensions; a vector becomes a row.
 *
 * @example
 * ```ts
 * np.atleast_2d(np.arange(3)).shape; // => [ 1, 3 ]
 * ```
 */
export const atleast_2d: AtLeast = atLeast('atleast_2d', asRows);

/** Views each input with at least three dimensions: `[n]` becomes `[1, n, 1]`, and `[m, n]` becomes `[m, n, 1]`. */
export const atleast_3d: AtLeast = atLeast('atleast_3d', asLayers);
