import {
  type ArrayInput,
  define,
  type Int,
  type Ints,
  type NDArray,
  normalizeAxes,
  swapaxes,
  type Typed,
  toArray,
  toInteger,
  toIntegers,
  toResult,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { reversed } from './views.js';

/**
 * A view with the elements reversed along `axis`, or along every axis.
 *
 * @example
 * ```ts
 * np.flip(np.arange(4).reshape(2, 2), 1); // => array([[1, 0], [3, 2]])
 * ```
 */
export const flip = define('flip', ['m', '=', 'axis'], (m: ArrayInput, axis: Ints | null = null): Typed<'same'> => {
  const a = toArray(m);
  return toResult(reversed(a, axis === null ? [...a.$shape.keys()] : normalizeAxes(axis, a.ndim))) as NDArray;
});

function flipAxis(m: ArrayInput, axis: number): NDArray {
  const a = toArray(m);
  if (a.ndim <= axis) throw new ValueError(`Input must be >= ${axis + 1}-d, not ${a.ndim}-d.`);
  return reversed(a, [axis]);
}

/** A view with the first axis reversed. */
export const flipud = define('flipud', ['m'], (m: ArrayInput): Typed<'same'> => flipAxis(m, 0));

/** A view with the second axis reversed. */
export const fliplr = define('fliplr', ['m'], (m: ArrayInput): Typed<'same'> => flipAxis(m, 1));

/**
 * A view turned by `k` quarter turns, from the first of `axes` towards the second: anticlockwise, for a matrix.
 *
 * @example
 * ```ts
 * np.rot90(np.arange(4).reshape(2, 2)); // => array([[1, 3], [0, 2]])
 * ```
 */
export const rot90 = define(
  'rot90',
  ['m', '=', 'k', 'axes'],
  (m: ArrayInput, k: Int = 1, axes: Ints = [0, 1]): Typed<'same'> => {
    const a = toArray(m);
    const plane = toIntegers(axes, 'axes');
    const [from, to] = plane.map((axis) => (axis < 0 ? axis + a.ndim : axis));
    if (plane.length !== 2 || from === to || !(from in a.$shape && to in a.$shape)) {
      throw new ValueError(`axes must be two different axes of a ${a.ndim}-d array, not [${plane.join(', ')}]`);
    }
    const turns = ((toInteger(k, 'k') % 4) + 4) % 4;
    const flipped = reversed(a, [[], [to], [from, to], [from]][turns]);
    return turns % 2 ? swapaxes(flipped, from, to) : flipped;
  },
);
