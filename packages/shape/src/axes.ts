import {
  type ArrayInput,
  define,
  diagonalView,
  type Int,
  moveaxis,
  normalizeAxis,
  swapaxes,
  type Typed,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** A view with `axis` moved to lie just before the axis that is now at `start`. `moveaxis` is easier to read. */
export const rollaxis = define(
  'rollaxis',
  ['a', 'axis', '=', 'start'],
  (a: ArrayInput, axis: Int, start: Int = 0): Typed<'same'> => {
    const array = toArray(a);
    const source = normalizeAxis(axis, array.ndim);
    const before = toInteger(start, 'start') === array.ndim ? array.ndim : normalizeAxis(start, array.ndim);
    return moveaxis(array, source, source < before ? before - 1 : before);
  },
);

/** A view with the last two axes swapped, which transposes each matrix of a stack. */
export const matrix_transpose = define('matrix_transpose', ['x'], (x: ArrayInput): Typed<'same'> => {
  const a = toArray(x);
  if (a.ndim < 2) throw new ValueError(`Input array must be at least 2-dimensional, but it is ${a.ndim}`);
  return swapaxes(a, -1, -2);
});

/**
 * A read-only view of a diagonal: above the main one for a positive `offset`. The two axes give way to one, at the end.
 *
 * @example
 * ```ts
 * np.diagonal(np.arange(9).reshape(3, 3), 1); // => array([1, 5])
 * ```
 */
export const diagonal = define(
  'diagonal',
  ['a', '=', 'offset', 'axis1', 'axis2'],
  (a: ArrayInput, offset: Int = 0, axis1: Int = 0, axis2: Int = 1): Typed<'same'> => {
    const view = diagonalView(toArray(a), offset, axis1, axis2);
    view.setflags({ write: false });
    return view;
  },
);
