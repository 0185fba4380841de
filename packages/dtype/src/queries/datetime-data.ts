import { toDType } from '../dtype.js';
import type { DTypeLike } from '../parse/spec.js';
import type { TimeUnitName } from '../time-unit.js';

/**
 * The unit of a `datetime64` or `timedelta64` dtype, and how many of it make one tick.
 *
 * @example
 * ```ts
 * np.datetime_data('m8[25s]'); // => [ 's', 25 ]
 * ```
 */
export function datetime_data(dtype: DTypeLike): [unit: TimeUnitName, count: number] {
  const parsed = toDType(dtype);
  if (!parsed.timeUnit) throw new TypeError(`cannot get datetime metadata from non-datetime type ${parsed}`);
  return [parsed.timeUnit.unit, parsed.timeUnit.count];
}
