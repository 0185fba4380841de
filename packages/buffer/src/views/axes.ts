import { ValueError } from '@ndlight/dtype/internal';
import { normalizeAxes, normalizeAxis, toIntegers } from '../arguments.js';
import { formatShape } from '../array/dims.js';
import { define } from '../define.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Int, Ints } from '../typing/values.js';
import { toArray } from '../values/to-array.js';
import { reshaped } from './reshape.js';
import { permuteAxes, reverseAxes } from './view.js';

/**
 * A view with the axes in the given order, by default reversed.
 *
 * @example
 * ```ts
 * np.transpose(np.zeros([2, 3, 4]), [1, 0, 2]).shape; // => [ 3, 2, 4 ]
 * ```
 */
export const transpose = define(
  'transpose',
  ['a', '=', 'axes'],
  (a: ArrayInput, axes: Ints | null = null): Typed<'same'> => {
    const array = toArray(a);
    if (axes === null) return reverseAxes(array);
    const order = toIntegers(axes, 'axis');
    if (order.length !== array.ndim)
      throw new ValueError(`axes ${formatShape(order)} don't match a ${array.ndim}-d array`);
    return permuteAxes(array, normalizeAxes(order, array.ndim));
  },
);

/** A view with two axes exchanged. */
export const swapaxes = define(
  'swapaxes',
  ['a', 'axis1', 'axis2'],
  (a: ArrayInput, axis1: Int, axis2: Int): Typed<'same'> => {
    const array = toArray(a);
    const [first, second] = [normalizeAxis(axis1, array.ndim, 'axis1'), normalizeAxis(axis2, array.ndim, 'axis2')];
    return permuteAxes(
      array,
      array.$shape.map((_, axis) => (axis === first ? second : axis === second ? first : axis)),
    );
  },
);

/** A view with the `source` axes at the `destination` positions, and the others in their old order. */
export const moveaxis = define(
  'moveaxis',
  ['a', 'source', 'destination'],
  (a: ArrayInput, source: Ints, destination: Ints): Typed<'same'> => {
    const array = toArray(a);
    const from = normalizeAxes(source, array.ndim, 'source');
    const to = normalizeAxes(destination, array.ndim, 'destination');
    if (from.length !== to.length) {
      throw new ValueError(`source ${formatShape(from)} and destination ${formatShape(to)} must have the same length`);
    }
    const all = normalizeAxes(null, array.ndim);
    const unmoved = all.filter((axis) => !from.includes(axis));
    return permuteAxes(
      array,
      all.map((position) => from[to.indexOf(position)] ?? unmoved.shift()),
    );
  },
);

/** A view without the given axes of length one, by default all of them. */
export const squeeze = define(
  'squeeze',
  ['a', '=', 'axis'],
  (a: ArrayInput, axis: Ints | null = null): Typed<'same'> => {
    const array = toArray(a);
    const shape = array.$shape;
    if (array.ndim === 0 && (axis === 0 || axis === -1)) return array;
    const dropped = normalizeAxes(axis, array.ndim).filter((candidate) => axis !== null || shape[candidate] === 1);
    const long = dropped.find((candidate) => shape[candidate] !== 1);
    if (long !== undefined)
      throw new ValueError(`cannot squeeze out axis ${long}, whose size is ${shape[long]}, not one`);
    return permuteAxes(
      array,
      normalizeAxes(null, array.ndim).filter((candidate) => !dropped.includes(candidate)),
    );
  },
);

/** A view with new axes of length one at the given positions of the result. */
export const expand_dims = define('expand_dims', ['a', 'axis'], (a: ArrayInput, axis: Ints): Typed<'same'> => {
  const array = toArray(a);
  const given = toIntegers(axis, 'axis');
  const shape = array.shape;
  for (const position of normalizeAxes(given, array.ndim + given.length).sort((x, y) => x - y))
    shape.splice(position, 0, 1);
  return reshaped(array, shape);
});
