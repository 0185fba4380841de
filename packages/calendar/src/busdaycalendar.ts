import { type ArrayInput, cellsOf, formatShape, fromCells, type NDArray, toArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { bindArguments, builtin, parseSignature, pythonRepr } from '@ndlight/dtype/internal';
import { isTruthy } from '@ndlight/scalars';
import { dayDType, dayNumbers, toDates } from './days.js';
import { Schedule } from './schedule.js';

/** The working days of the week, from Monday: `'1111100'`, `'Mon Tue Wed Thu Fri'`, or seven booleans or bits. */
export type Weekmask = ArrayInput;

const DAY_NAMES = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

function parseWeekmask(weekmask: Weekmask): boolean[] {
  if (typeof weekmask === 'string') {
    if (/^[01]{7}$/.test(weekmask)) return Array.from(weekmask, (bit) => bit === '1');
    const names = weekmask.match(/\S{1,3}/g) ?? [];
    if (names.every((name) => DAY_NAMES.includes(name)))
      return DAY_NAMES.map((day) => names.some((name) => name === day));
    throw new ValueError(`Invalid business day weekmask string ${pythonRepr(weekmask)}`);
  }
  const mask = toArray(weekmask);
  if (mask.ndim !== 1 || mask.size !== 7 || !'biuf'.includes(mask.dtype.kind)) {
    throw new ValueError(`A weekmask must be 7 booleans, not ${mask.dtype} of shape ${formatShape(mask.shape)}`);
  }
  return cellsOf(mask).map(isTruthy);
}

function buildSchedule(weekmask: Weekmask | null = null, holidays: ArrayInput | null = null): Schedule {
  const mask = parseWeekmask(weekmask ?? '1111100');
  if (!mask.includes(true)) throw new ValueError('the weekmask must have at least one business day');
  if (holidays === null) return new Schedule(mask, []);
  const dates = toDates(holidays, 'holidays');
  if (dates.ndim !== 1)
    throw new ValueError(`holidays must be one-dimensional, not of shape ${formatShape(dates.shape)}`);
  return new Schedule(mask, [...dayNumbers(dates, dates.shape)].filter(Number.isFinite));
}

/**
 * A weekmask and holidays, prepared once for many business-day calls.
 *
 * @example
 * ```ts
 * const busdaycal = new np.busdaycalendar({ holidays: ['2024-12-25'] });
 * np.is_busday('2024-12-25', { busdaycal }); // => false
 * ```
 */
export class busdaycalendar {
  /** @internal */
  readonly $schedule: Schedule;

  constructor(keywords: { weekmask?: Weekmask; holidays?: ArrayInput | null });
  constructor(weekmask: Weekmask, keywords: { holidays?: ArrayInput | null });
  constructor(weekmask?: Weekmask, holidays?: ArrayInput | null);
  constructor(...args: unknown[]) {
    const [weekmask, holidays] = bindArguments(parseSignature('busdaycalendar', ['=', 'weekmask', 'holidays']), args);
    this.$schedule = buildSchedule(weekmask as Weekmask, holidays as ArrayInput);
  }

  /** A copy of the seven flags, from Monday. */
  get weekmask(): NDArray<'bool'> {
    return fromCells([...this.$schedule.weekmask], [7], builtin.bool) as NDArray<'bool'>;
  }

  /** A copy of the holidays, sorted, without repeats, NaT or days that the weekmask already excludes. */
  get holidays(): NDArray<'datetime64'> {
    const { holidays } = this.$schedule;
    return fromCells(holidays.map(BigInt), [holidays.length], dayDType()) as NDArray<'datetime64'>;
  }
}

/** The schedule that a business-day function's arguments describe. */
export function toSchedule(
  weekmask: Weekmask | null,
  holidays: ArrayInput | null,
  busdaycal: busdaycalendar | null,
): Schedule {
  if (busdaycal === null) return buildSchedule(weekmask, holidays);
  if (!(busdaycal instanceof busdaycalendar))
    throw new TypeError(`busdaycal must be a busdaycalendar, not ${pythonRepr(busdaycal)}`);
  if (weekmask !== null || holidays !== null)
    throw new ValueError('Give either weekmask and holidays, or busdaycal, not both');
  return busdaycal.$schedule;
}
