import {
  type ArrayInput,
  copyto,
  define,
  type Int,
  NDArray,
  resultType,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import {
  absolute,
  add,
  cumsum,
  divide,
  equal,
  greater,
  less,
  logical_and,
  negative,
  remainder,
  subtract,
} from '@ndlight/ufunc';
import { numberOf, toOne, toOperand, trim } from '../arrays.js';
import { axisToDifference, differences } from '../calculus/diff.js';

/**
 * Removes the jumps along `axis` of a signal that wraps round every `period`: a step of at least `discont` (by default
 * half a period) becomes the shortest equivalent one. Integers with a whole `period` stay integers.
 *
 * @example
 * ```ts
 * np.unwrap([340, 350, 0, 10], { period: 360 }); // => array([340., 350., 360., 370.])
 * ```
 */
export const unwrap = define(
  'unwrap',
  ['p', '=', 'discont', 'axis', '*', 'period'],
  (
    p: ArrayInput,
    discont: ArrayInput | null = null,
    axis: Int = -1,
    period: ArrayInput = 2 * Math.PI,
  ): Typed<'same' | 'mean'> => {
    const [phases, turn] = [toArray(p), toOperand(period)];
    const along = axisToDifference(axis, phases);
    const result = phases.astype(resultType([phases, turn]));
    const steps = differences(result, along);
    // A long double may lie beyond a double's range.
    const isLong = turn instanceof NDArray && turn.dtype.char === 'g';
    const half = isLong ? divide.array(toOne(turn).reshape([]), 2) : numberOf(turn) / 2;
    const reach = 'iu'.includes(result.dtype.kind) ? Math.floor(numberOf(half)) : half;
    const shortest = subtract.array(remainder.array(add.array(steps, reach), turn), reach);
    // A step of just half a period keeps its direction.
    if (reach === half) {
      const isBackwards = equal.array(shortest, typeof half === 'number' ? -half : negative.array(half));
      copyto(shortest, half, { where: logical_and.array(isBackwards, greater.array(steps, 0)) });
    }
    const corrections = subtract.array(shortest, steps);
    copyto(corrections, 0, { where: less.array(absolute.array(steps), discont ?? half) });
    const rest = trim(result, along, 1, 0);
    add.array(rest, cumsum(corrections, along), { out: rest, casting: 'unsafe' });
    return result;
  },
);
