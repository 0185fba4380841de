import {
  type ArrayInput,
  allocateZeros,
  define,
  type Either,
  type Int,
  type Typed,
  toIndexArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { toVector } from '@ndlight/sort/internal';
import { toDoubles } from '../arrays.js';
import { numericExtremes } from './extremes.js';
import { tally } from './tally.js';

/**
 * How often each of 0, 1, 2, … occurs in the non-negative integers `x`, for at least `minlength` of them. With `weights`,
 * the float64 sum of the weights of each.
 *
 * @example
 * ```ts
 * np.bincount([0, 1, 1, 3]); // => array([1, 2, 0, 1])
 * ```
 */
export const bincount = define(
  'bincount',
  ['x', '=', 'weights', 'minlength'],
  (
    x: ArrayInput,
    weights: ArrayInput | null = null,
    minlength: Int = 0,
  ): Either<'weights', Typed<'float64'>, Typed<'int64'>> => {
    const given = toVector(x, 'x');
    const values = given.dtype.kind === 'b' ? given : toIndexArray(x, 'x');
    const least = toInteger(minlength, 'minlength');
    if (least < 0) throw new ValueError(`minlength must be non-negative, not ${least}`);
    if (values.size === 0) return allocateZeros([least], builtin.int64);
    const [smallest, largest] = numericExtremes(values);
    if (smallest < 0) throw new ValueError(`x must be non-negative, not ${smallest}`);
    const amounts = weights === null ? null : toDoubles(toVector(weights, 'weights', values.size), 'weights');
    return tally(values, Math.max(largest + 1, least), amounts);
  },
);
