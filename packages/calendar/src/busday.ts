import {
  type ArrayInput,
  allocate,
  broadcastShapes,
  define,
  deliver,
  type Elementwise,
  elementsOf,
  type NDArray,
  type Typed,
  toChoice,
  toCount,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { builtin } from '@ndlight/dtype/internal';
import { civilDate, instantText, NAT, UNITS } from '@ndlight/scalars';
import { type busdaycalendar, toSchedule, type Weekmask } from './busdaycalendar.js';
import { checkDays, dayDType, dayNumbers, toDates } from './days.js';
import type { Schedule } from './schedule.js';

const ROLLS = [
  'raise',
  'nat',
  'forward',
  'following',
  'backward',
  'preceding',
  'modifiedfollowing',
  'modifiedpreceding',
] as const;

/** Where a date that is not a business day goes. The `modified` rules turn back rather than leave the month. */
export type Roll = (typeof ROLLS)[number];

const monthOf = (day: number): number => civilDate(BigInt(day))[1];

/** The rank of the business day that `day` rolls to, or NaN for NaT. */
function rolledRank(schedule: Schedule, day: number, roll: Roll): number {
  if (Number.isNaN(day)) {
    if (roll === 'raise') throw new ValueError('NaT input in busday_offset');
    return NaN;
  }
  const next = schedule.rank(day);
  if (schedule.rank(day + 1) > next) return next;
  if (roll === 'nat') return NaN;
  if (roll === 'raise') {
    throw new ValueError(
      `${instantText(BigInt(day) * UNITS.D[1], 'D')} is not a business day; pass roll to move it to one`,
    );
  }
  const forward = roll === 'forward' || roll.endsWith('following');
  const [preferred, other] = forward ? [next, next - 1] : [next - 1, next];
  return roll.startsWith('modified') && monthOf(schedule.dayAt(preferred)) !== monthOf(day) ? other : preferred;
}

/**
 * Moves dates by a number of business days, after rolling those that are not business days as `roll` says.
 *
 * @example
 * ```ts
 * String(np.busday_offset('2024-05', 1, { roll: 'forward', weekmask: 'Sun' })); // => '2024-05-12'
 * ```
 */
export const busday_offset = define(
  'busday_offset',
  ['dates', 'offsets', '=', 'roll', 'weekmask', 'holidays', 'busdaycal', 'out'],
  (
    dates: ArrayInput,
    offsets: ArrayInput,
    roll: Roll = 'raise',
    weekmask: Weekmask | null = null,
    holidays: ArrayInput | null = null,
    busdaycal: busdaycalendar | null = null,
    out: NDArray | null = null,
  ): Typed<'datetime64'> => {
    const rule = toChoice(roll, ROLLS, 'roll');
    const schedule = toSchedule(weekmask, holidays, busdaycal);
    const operands = [toDates(dates, 'dates'), toIndexArray(offsets, 'offsets')];
    const shape = broadcastShapes(operands.map((operand) => operand.shape));
    const [days, steps] = operands.map((operand) => dayNumbers(operand, shape));
    const result = allocate(shape, dayDType());
    const moved = elementsOf(result) as BigInt64Array;
    for (let i = 0; i < days.length; i++) {
      const rank = rolledRank(schedule, days[i], rule) + steps[i];
      moved[i] = Number.isNaN(rank) ? NAT : BigInt(checkDays(schedule.dayAt(rank)));
    }
    return deliver(result, out) as NDArray;
  },
);

/**
 * Counts the business days from `begindates` up to, but not including, `enddates`; negative when those come earlier.
 * A single count is a `number`. NaT is a `ValueError`.
 *
 * @example
 * ```ts
 * np.busday_count('2024-01', '2024-02'); // => 23
 * ```
 */
export const busday_count = define(
  'busday_count',
  ['begindates', 'enddates', '=', 'weekmask', 'holidays', 'busdaycal', 'out'],
  (
    begindates: ArrayInput,
    enddates: ArrayInput,
    weekmask: Weekmask | null = null,
    holidays: ArrayInput | null = null,
    busdaycal: busdaycalendar | null = null,
    out: NDArray | null = null,
  ): Elementwise<'index'> => {
    const schedule = toSchedule(weekmask, holidays, busdaycal);
    const operands = [toDates(begindates, 'begindates'), toDates(enddates, 'enddates')];
    const shape = broadcastShapes(operands.map((operand) => operand.shape));
    const [begins, ends] = operands.map((operand) => dayNumbers(operand, shape));
    const result = allocate(shape, builtin.int64);
    const counts = elementsOf(result) as BigInt64Array;
    for (let i = 0; i < counts.length; i++) {
      if (Number.isNaN(begins[i] + ends[i]))
        throw new ValueError(`Cannot count business days with NaT, at position ${i}`);
      // Backwards too, the first date is counted and the last is not.
      const shift = ends[i] < begins[i] ? 1 : 0;
      counts[i] = BigInt(schedule.rank(ends[i] + shift) - schedule.rank(begins[i] + shift));
    }
    return out ? deliver(result, out) : toCount(result);
  },
);

/**
 * Whether each date is a business day. NaT is not.
 *
 * @example
 * ```ts
 * np.is_busday(['2024-07-04', '2024-07-05', '2024-07-06'], { holidays: ['2024-07-04'] }); // => array([False, True, False])
 * ```
 */
export const is_busday = define(
  'is_busday',
  ['dates', '=', 'weekmask', 'holidays', 'busdaycal', 'out'],
  (
    dates: ArrayInput,
    weekmask: Weekmask | null = null,
    holidays: ArrayInput | null = null,
    busdaycal: busdaycalendar | null = null,
    out: NDArray | null = null,
  ): Elementwise<'bool'> => {
    const schedule = toSchedule(weekmask, holidays, busdaycal);
    const array = toDates(dates, 'dates');
    const days = dayNumbers(array, array.shape);
    const result = allocate(array.shape, builtin.bool);
    const flags = elementsOf(result) as Uint8Array;
    for (let i = 0; i < days.length; i++) flags[i] = Number(!Number.isNaN(days[i]) && schedule.includes(days[i]));
    return deliver(result, out);
  },
);
