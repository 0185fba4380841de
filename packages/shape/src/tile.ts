import {
  type ArrayInput,
  allocate,
  allocateZeros,
  copyInto,
  define,
  type Ints,
  inherit,
  type NDArray,
  sliceAxis,
  type Typed,
  toArray,
  toShape,
} from '@ndlight/buffer/internal';
import { boxAt, withUnitAxes } from './views.js';

/** Fills `axis` of `target` with copies of its first `period` entries, doubling the filled part at each step. */
function extendPeriodically(target: NDArray, axis: number, period: number): void {
  const length = target.$shape[axis];
  for (let filled = period; filled < length; filled *= 2) {
    const count = Math.min(filled, length - filled);
    copyInto(sliceAxis(target, axis, filled, filled + count), sliceAxis(target, axis, 0, count));
  }
}

/**
 * Lays `reps` copies of an array side by side along each axis. The shorter of the shape and `reps` gains leading ones.
 *
 * @example
 * ```ts
 * np.tile(np.arange(2), [2, 2]); // => array([[0, 1, 0, 1], [0, 1, 0, 1]])
 * ```
 */
export const tile = define('tile', ['A', 'reps'], (A: ArrayInput, reps: Ints): Typed<'same'> => {
  const counts = toShape(reps);
  const given = toArray(A);
  const source = withUnitAxes(given, counts.length - given.ndim);
  const shape = source.$shape.map((length, axis) => length * (counts[axis - source.ndim + counts.length] ?? 1));
  const result = inherit(allocate(shape, source.dtype), source);
  if (result.size === 0) return result;
  const origin = shape.map(() => 0);
  const filled = source.shape;
  copyInto(boxAt(result, origin, filled), source);
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    filled[axis] = shape[axis];
    extendPeriodically(boxAt(result, origin, filled), axis, source.$shape[axis]);
  }
  return result;
});

/**
 * A new array of `new_shape`, filled with the elements of `a` in C order, cut short or repeated. An empty `a` gives zeros.
 *
 * @example
 * ```ts
 * np.resize(np.arange(3), [2, 2]); // => array([[0, 1], [2, 0]])
 * ```
 */
export const resize = define('resize', ['a', 'new_shape'], (a: ArrayInput, new_shape: Ints): Typed<'same'> => {
  const shape = toShape(new_shape);
  const source = toArray(a).ravel();
  if (source.size === 0 || shape.includes(0)) return allocateZeros(shape, source.dtype);
  const result = allocate(shape, source.dtype.native);
  const flat = result.ravel();
  const period = Math.min(source.size, flat.size);
  copyInto(sliceAxis(flat, 0, 0, period), sliceAxis(source, 0, 0, period));
  extendPeriodically(flat, 0, period);
  return result;
});
