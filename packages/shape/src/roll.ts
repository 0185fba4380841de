import {
  type ArrayInput,
  allocateLike,
  broadcastShapes,
  cellsOf,
  copyInto,
  define,
  type Ints,
  inherit,
  type NDArray,
  normalizeAxis,
  sliceAxis,
  type Typed,
  toArray,
  toIndexArray,
  toIntegers,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** The total shift along each axis, from 0 up to its length. */
function netShifts(shape: readonly number[], shift: Ints, axes: readonly number[]): number[] {
  const given = typeof shift === 'bigint' ? null : toIndexArray(shift, 'shift');
  if (given && given.ndim > 1)
    throw new ValueError(`'shift' should be a scalar or a 1-d sequence, not ${given.ndim}-d`);
  const shifts = (given ? cellsOf(given) : [shift]) as (number | bigint)[];
  const [count] = broadcastShapes([[shifts.length], [axes.length]]);
  const totals = shape.map(() => 0n);
  for (let i = 0; i < count; i++) {
    totals[normalizeAxis(axes[i % axes.length], shape.length)] += BigInt(shifts[i % shifts.length]);
  }
  return shape.map((length, axis) => length && (Number(totals[axis] % BigInt(length)) + length) % length);
}

function copyRolled(target: NDArray, source: NDArray, shifts: readonly number[], from: number): void {
  const axis = shifts.findIndex((shift, i) => i >= from && shift !== 0);
  if (axis < 0) {
    copyInto(target, source);
    return;
  }
  const length = source.$shape[axis];
  const shift = shifts[axis];
  copyRolled(sliceAxis(target, axis, shift, length), sliceAxis(source, axis, 0, length - shift), shifts, axis + 1);
  copyRolled(sliceAxis(target, axis, 0, shift), sliceAxis(source, axis, length - shift, length), shifts, axis + 1);
}

/**
 * A copy with the elements moved `shift` places along `axis`, those that leave one end entering at the other.
 * Without an axis, the array rolls as if flat. Lists of shifts and axes pair up.
 *
 * @example
 * ```ts
 * np.roll(np.arange(5), 2); // => array([3, 4, 0, 1, 2])
 * ```
 */
export const roll = define(
  'roll',
  ['a', 'shift', '=', 'axis'],
  (a: ArrayInput, shift: Ints, axis: Ints | null = null): Typed<'same'> => {
    const array = toArray(a);
    const source = axis === null ? array.ravel() : array;
    const shifts = netShifts(source.$shape, shift, toIntegers(axis ?? 0, 'axis'));
    const result = inherit(allocateLike(source), source);
    if (result.size > 0) copyRolled(result, source, shifts, 0);
    return axis === null ? result.reshape(array.$shape) : result;
  },
);
