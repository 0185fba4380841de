import {
  type ArrayInput,
  accessorFor,
  addressOf,
  allocate,
  contiguous,
  define,
  type Elementwise,
  elementsOf,
  toArray,
  toChoice,
  toResult,
} from '@ndlight/buffer/internal';
import {
  type Casting,
  canCast,
  checkCasting,
  flexibleDType,
  TIME_UNITS,
  type TimeUnit,
  textLength,
  timeDType,
} from '@ndlight/dtype/internal';
import { type BaseUnit, datetimeText, instantText, NAT, toInstant, UNITS } from '@ndlight/scalars';
import { offsetText, zoneOffsets } from './time-zone.js';

/** The units that `'auto'` chooses from. It never splits a date, or hours from minutes. */
const AUTO_UNITS: readonly BaseUnit[] = ['D', 'm', 's', 'ms', 'us', 'ns', 'ps', 'fs', 'as'];

const hasClock = (unit: BaseUnit): boolean => UNITS[unit][1] < UNITS.D[1];
const datetimeIn = (unit: BaseUnit) => timeDType('M', { unit, count: 1 });

/** The coarsest unit that loses nothing of an instant. */
function losslessUnit(instant: bigint, zoned: boolean): BaseUnit {
  return AUTO_UNITS.find((unit) => instant % UNITS[unit][1] === 0n && (hasClock(unit) || !zoned)) as BaseUnit;
}

/** NumPy's width for the longest text in a unit. A numeric offset takes four more characters than `Z`. */
function textWidth(unit: BaseUnit | 'auto', zoned: boolean): number {
  if (unit === 'auto') return textWidth('as', true) + 1;
  return textLength(datetimeIn(unit)) + (zoned && hasClock(unit) && unit !== 'generic' ? 4 : 0);
}

/**
 * Datetimes as ISO 8601 text, down to `unit`: the array's own by default, or with `'auto'` the coarsest that loses
 * nothing of each. `timezone` is `'naive'` (no suffix), `'UTC'` (`Z`), or `'local'` or an IANA name (an offset).
 *
 * @example
 * ```ts
 * const noon = np.datetime64('2024-07-01T12:00');
 * np.datetime_as_string(noon, { timezone: 'America/New_York' }); // => '2024-07-01T08:00-0400'
 * ```
 */
export const datetime_as_string = define(
  'datetime_as_string',
  ['arr', '=', 'unit', 'timezone', 'casting'],
  (
    arr: ArrayInput,
    unit: BaseUnit | 'auto' | null = null,
    timezone: string = 'naive',
    casting: Casting = 'same_kind',
  ): Elementwise<'str'> => {
    const array = toArray(arr);
    if (array.dtype.kind !== 'M') throw new TypeError(`datetime_as_string needs datetimes, not ${array.dtype}`);
    const own = array.dtype.timeUnit as TimeUnit;
    const shown = unit === null ? own.unit : toChoice(unit, [...TIME_UNITS, 'auto'], 'unit');
    const offsetAt = timezone === 'naive' || timezone === 'UTC' ? null : zoneOffsets(timezone);
    const rule = checkCasting(casting);
    if (shown !== 'auto' && !canCast(datetimeIn(own.unit), datetimeIn(shown), rule)) {
      throw new TypeError(`Cannot write datetimes in '${own.unit}' as '${shown}' under the rule '${rule}'`);
    }
    if (offsetAt && shown !== 'auto' && !hasClock(shown) && rule !== 'unsafe') {
      throw new TypeError(
        `A date in the time zone '${timezone}' loses its offset; pass casting: 'unsafe' to allow that`,
      );
    }
    const utcMark = timezone === 'UTC' && hasClock(own.unit) ? 'Z' : '';
    const toText = (value: bigint): string => {
      if (value === NAT) return 'NaT';
      if (shown === own.unit && !offsetAt) return datetimeText(value, own) + utcMark;
      const instant = toInstant(value, own);
      const offset = offsetAt?.(instant) ?? 0;
      const last = shown === 'auto' ? losslessUnit(instant, offsetAt !== null) : shown;
      const text = instantText(offset ? instant + BigInt(offset) * UNITS.m[1] : instant, last);
      return timezone === 'naive' || !hasClock(last) ? text : text + (offsetAt ? offsetText(offset) : 'Z');
    };
    const result = allocate(array.$shape, flexibleDType('U', textWidth(shown, offsetAt !== null)));
    const [{ write }, start] = [accessorFor(result.dtype), addressOf(result)];
    // Each text is written as it is made: keeping them all would cost more in collection than making them does.
    const values = elementsOf<BigInt64Array>(contiguous(array));
    const { itemsize } = result;
    for (let i = 0; i < values.length; i++) write(result.$storage.memory, start + i * itemsize, toText(values[i]));
    return toResult(result);
  },
);
