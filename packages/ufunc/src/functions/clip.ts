import {
  type ArrayInput,
  define,
  type Elementwise,
  type NDArray,
  type Order,
  toArray,
  toResult,
  weakKind,
} from '@ndlight/buffer/internal';
import { type Casting, type DType, type DTypeLike, iinfo, ValueError } from '@ndlight/dtype/internal';
import { callRow } from '../driver/call.js';
import { positive } from '../table/arithmetic.js';
import { clamp } from '../table/clamp.js';
import { maximum, minimum } from '../table/extremes.js';

type Bound = ArrayInput | null;

/** A plain integer that no element of an integer dtype can cross is no bound, and need not fit the dtype. */
function effective(bound: Bound | undefined, dtype: DType, side: 'min' | 'max'): Bound {
  if (bound == null || !'iu'.includes(dtype.kind) || weakKind(bound) !== 'i') return bound ?? null;
  const [value, limit] = [bound as number | bigint, iinfo(dtype)[side]];
  return (side === 'min' ? value <= limit : value >= limit) ? null : bound;
}

/**
 * Limits each element to the interval from `a_min` to `a_max` (or `min` to `max`); a bound that is `null` or left out
 * is open. The upper bound wins where they cross, and a NaN in any of the three gives NaN.
 *
 * @example
 * ```ts
 * np.clip(np.arange(6), 1, 4); // => array([1, 1, 2, 3, 4, 4])
 * np.clip([-1, 2], { min: 0 }); // => array([0., 2.])
 * ```
 */
export const clip = define(
  'clip',
  ['a', '=', 'a_min', 'a_max', 'out', '*', 'min', 'max', 'where', 'casting', 'order', 'dtype'],
  (
    a: ArrayInput,
    a_min?: Bound,
    a_max?: Bound,
    out?: NDArray | null,
    min?: Bound,
    max?: Bound,
    where?: ArrayInput,
    casting?: Casting,
    order?: Order,
    dtype?: DTypeLike | null,
  ): Elementwise<'promote'> => {
    if ((a_min !== undefined || a_max !== undefined) && (min !== undefined || max !== undefined)) {
      throw new ValueError('clip takes a_min and a_max or min and max, not both');
    }
    const array = toArray(a);
    const low = effective(a_min ?? min, array.dtype, 'min');
    const high = effective(a_max ?? max, array.dtype, 'max');
    const { row } = low === null ? (high === null ? positive : minimum) : high === null ? maximum : clamp;
    const inputs = [array, low, high].filter((input) => input !== null);
    const [result] = callRow(row, inputs, { out, where, casting, order, dtype });
    return out ? result : toResult(result);
  },
);
