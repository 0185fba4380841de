import {
  type ArrayInput,
  concatenate,
  define,
  expand_dims,
  formatShape,
  type Int,
  NDArray,
  normalizeAxis,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import { type Casting, type DTypeLike, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { asLayers, asRows, asVector } from '../at-least.js';
import { layerAt, withUnitAxes } from '../views.js';

/** A list of arrays, or one array whose first axis lists them. */
export type ArrayList = readonly ArrayInput[] | NDArray;

function toArrays(list: ArrayList): NDArray[] {
  if (Array.isArray(list)) return Array.from(list, (item) => toArray(item));
  if (!(list instanceof NDArray) || list.ndim === 0) {
    throw new TypeError(`arrays to stack must be passed as a list, not ${pythonRepr(list)}`);
  }
  return Array.from({ length: list.$shape[0] }, (_, i) => layerAt(list, 0, i));
}

/**
 * Joins arrays of one shape along a new axis.
 *
 * @example
 * ```ts
 * np.stack([np.arange(2), np.arange(2, 4)], { axis: 1 }); // => array([[0, 2], [1, 3]])
 * ```
 */
export const stack = define(
  'stack',
  ['arrays', '=', 'axis', 'out', '*', 'dtype', 'casting'],
  (arrays: ArrayList, axis: Int = 0, out?: NDArray | null, dtype?: DTypeLike, casting?: Casting): Typed<'promote'> => {
    const layers = toArrays(arrays);
    if (layers.length === 0) throw new ValueError('need at least one array to stack');
    const shape = formatShape(layers[0].$shape);
    const odd = layers.find((layer) => formatShape(layer.$shape) !== shape);
    if (odd)
      throw new ValueError(`all input arrays must have the same shape, not ${shape} and ${formatShape(odd.$shape)}`);
    const position = normalizeAxis(axis, layers[0].ndim + 1);
    const expanded = layers.map((layer) => expand_dims(layer, position));
    return concatenate(expanded, { axis: position, out, dtype, casting });
  },
);

/**
 * Joins arrays along their first axis, taking vectors as rows.
 *
 * @example
 * ```ts
 * np.vstack([np.arange(2), np.arange(2, 4)]); // => array([[0, 1], [2, 3]])
 * ```
 */
export const vstack = define(
  'vstack',
  ['tup', '*', 'dtype', 'casting'],
  (tup: ArrayList, dtype?: DTypeLike, casting?: Casting): Typed<'promote'> =>
    concatenate(toArrays(tup).map(asRows), { axis: 0, dtype, casting }),
);

/**
 * Joins arrays along their second axis, or vectors end to end.
 *
 * @example
 * ```ts
 * np.hstack([np.arange(2), np.arange(3)]); // => array([0, 1, 0, 1, 2])
 * ```
 */
export const hstack = define(
  'hstack',
  ['tup', '*', 'dtype', 'casting'],
  (tup: ArrayList, dtype?: DTypeLike, casting?: Casting): Typed<'promote'> => {
    const arrays = toArrays(tup).map(asVector);
    return concatenate(arrays, { axis: arrays[0]?.ndim === 1 ? 0 : 1, dtype, casting });
  },
);

/** Joins arrays along their third axis, after `atleast_3d`. */
export const dstack = define(
  'dstack',
  ['tup'],
  (tup: ArrayList): Typed<'promote'> => concatenate(toArrays(tup).map(asLayers), 2),
);

/**
 * Joins arrays side by side, taking vectors as columns.
 *
 * @example
 * ```ts
 * np.column_stack([np.arange(2), np.arange(2, 4)]); // => array([[0, 2], [1, 3]])
 * ```
 */
export const column_stack = define('column_stack', ['tup'], (tup: ArrayList): Typed<'promote'> => {
  const columns = toArrays(tup).map((a) => withUnitAxes(a, 0, 2 - a.ndim));
  return concatenate(columns, 1);
});

/**
 * A copy of `arr` with `values` after it, along `axis` or else with both flattened. Numbers in `values` are `float64`
 * data, so pass bigints or an array to keep an integer dtype.
 *
 * @example
 * ```ts
 * np.append([1, 2], 3); // => array([1., 2., 3.])
 * ```
 */
export const append = define(
  'append',
  ['arr', 'values', '=', 'axis'],
  (arr: ArrayInput, values: ArrayInput, axis: Int | null = null): Typed<'promote'> =>
    concatenate([toArray(arr), toArray(values)], axis),
);
