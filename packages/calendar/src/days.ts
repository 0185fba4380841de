import { type ArrayInput, broadcastTo, contiguous, elementsOf, NDArray, toArray } from '@ndlight/buffer/internal';
import { type DType, OverflowError } from '@ndlight/dtype';
import { builtin, canCast, GENERIC_UNIT, timeDType } from '@ndlight/dtype/internal';

/** Up to here, sums of day counts are exact in a `number`. */
const MAX_DAYS = 2 ** 51;
/** NaT, cast to a float. */
const NAT_AS_FLOAT = -(2 ** 63);

/** `datetime64[D]`. */
export const dayDType = (): DType => timeDType('M', { unit: 'D', count: 1 });

/** Returns a number of days, or throws if it is too large to compute with exactly. */
export function checkDays(days: number): number {
  if (Math.abs(days) > MAX_DAYS) throw new OverflowError(`${days} days is beyond the range of business-day arithmetic`);
  return days;
}

const holdsDate = (value: unknown): boolean => value instanceof Date || (Array.isArray(value) && value.some(holdsDate));

/** Dates as `datetime64[D]`. A finer unit is refused, except that a `Date` stands for its day in UTC. */
export function toDates(dates: ArrayInput, name: string): NDArray {
  const array = dates instanceof NDArray ? dates : toArray(dates, timeDType('M', GENERIC_UNIT));
  if (!canCast(array.dtype, dayDType(), 'safe') && !holdsDate(dates)) {
    throw new TypeError(`${name} must be whole days, not ${array.dtype}; convert with astype('datetime64[D]')`);
  }
  return contiguous(array, dayDType());
}

/** Dates or offsets broadcast to `shape`, as numbers of days in C order. NaT is NaN. */
export function dayNumbers(a: NDArray, shape: readonly number[]): Float64Array {
  const counts = a.dtype.kind === 'M' ? a.view(builtin.int64) : a;
  const days = (elementsOf(contiguous(broadcastTo(counts, shape), builtin.float64)) as Float64Array).slice();
  for (let i = 0; i < days.length; i++) days[i] = days[i] === NAT_AS_FLOAT ? NaN : checkDays(days[i]);
  return days;
}
