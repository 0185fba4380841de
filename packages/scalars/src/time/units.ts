import { OverflowError, ValueError } from '@ndlight/dtype';
import type { TimeUnit } from '@ndlight/dtype/internal';
import { civilDate, firstDayOfMonth, floorDivide } from './civil.js';

/** The stored value of NaT, "not a time". */
export const NAT = -0x8000000000000000n;

/** A time unit without its multiple. */
export type BaseUnit = TimeUnit['unit'];

/** Attoseconds in a second. */
export const SECOND = 1_000_000_000_000_000_000n;
/** Attoseconds in a day. */
export const DAY = 86400n * SECOND;

/** Each unit's name and its length in attoseconds, longest first. Years and months have their mean length. */
export const UNITS: Readonly<Record<BaseUnit, readonly [name: string, length: bigint]>> = {
  Y: ['years', 31556952n * SECOND],
  M: ['months', 2629746n * SECOND],
  W: ['weeks', 7n * DAY],
  D: ['days', DAY],
  h: ['hours', 3600n * SECOND],
  m: ['minutes', 60n * SECOND],
  s: ['seconds', SECOND],
  ms: ['milliseconds', 10n ** 15n],
  us: ['microseconds', 10n ** 12n],
  ns: ['nanoseconds', 10n ** 9n],
  ps: ['picoseconds', 10n ** 6n],
  fs: ['femtoseconds', 1000n],
  as: ['attoseconds', 1n],
  generic: ['generic time units', 1n],
};

/** NumPy refuses to convert between units this far apart. */
const FACTOR_LIMIT = 2n ** 56n;

/** The months in one tick; 0 for a unit that is not made of months. */
export const monthsIn = ({ unit, count }: TimeUnit): bigint =>
  BigInt(unit === 'Y' ? 12 * count : unit === 'M' ? count : 0);
const lengthOf = ({ unit, count }: TimeUnit): bigint => UNITS[unit][1] * BigInt(count);

/** A datetime64 other than NaT as an instant: attoseconds since 1970, unbounded. */
export function toInstant(value: bigint, unit: TimeUnit): bigint {
  if (unit.unit === 'generic') throw new ValueError(`Cannot read the datetime ${value}, which has generic units`);
  const months = monthsIn(unit);
  return months ? firstDayOfMonth(value * months) * DAY : value * lengthOf(unit);
}

/** The datetime64 that contains an instant. Like NumPy's, it wraps beyond 64 bits. */
export function fromInstant(instant: bigint, unit: TimeUnit): bigint {
  if (unit.unit === 'generic') throw new ValueError('Cannot create a NumPy datetime other than NaT with generic units');
  const months = monthsIn(unit);
  if (!months) return BigInt.asIntN(64, floorDivide(instant, lengthOf(unit)));
  const [year, month] = civilDate(floorDivide(instant, DAY));
  return BigInt.asIntN(64, floorDivide((year - 1970n) * 12n + BigInt(month - 1), months));
}

/** The ticks of `to` in one of `from`, in lowest terms: those mostly fit 64 bits, where arithmetic is fast. */
export function tickRatio(from: TimeUnit, to: TimeUnit): [up: bigint, down: bigint] {
  const [source, target] = [lengthOf(from), lengthOf(to)];
  let common = source;
  for (let rest = target; rest; ) [common, rest] = [rest, common % rest];
  return [source / common, target / common];
}

/** Converts datetimes (`'M'`) or timedeltas (`'m'`) between units, rounding down and keeping NaT. */
export function convertTime(kind: 'M' | 'm', from: TimeUnit, to: TimeUnit): (value: bigint) => bigint {
  if (from.unit === 'generic' || (from.unit === to.unit && from.count === to.count)) return (value) => value;
  if (to.unit === 'generic') throw new ValueError(`A time in the unit ${from.unit} cannot take generic units`);
  const [a, b] = [from, to].map((unit) => (monthsIn(unit) ? DAY : UNITS[unit.unit][1]));
  if (a / b + b / a >= FACTOR_LIMIT) {
    throw new OverflowError(
      `Integer overflow in the conversion factor between the time units ${from.unit} and ${to.unit}`,
    );
  }
  if (kind === 'M' && (monthsIn(from) || monthsIn(to))) {
    return (value) => (value === NAT ? NAT : fromInstant(toInstant(value, from), to));
  }
  const [up, down] = tickRatio(from, to);
  return (value) => (value === NAT ? NAT : BigInt.asIntN(64, floorDivide(value * up, down)));
}

/** A datetime64 as a `Date`, rounded down to milliseconds. NaT is an invalid `Date`. */
export function timeToDate(value: bigint, unit: TimeUnit): Date {
  if (value === NAT) return new Date(NaN);
  const date = new Date(Number(floorDivide(toInstant(value, unit), UNITS.ms[1])));
  if (Number.isNaN(date.getTime()))
    throw new OverflowError(`The datetime ${value} [${unit.unit}] is beyond the range of Date`);
  return date;
}

/** A `Date` as a datetime64, rounded down to `unit`. An invalid `Date` is NaT. */
export function dateToTime(date: Date, unit: TimeUnit): bigint {
  const milliseconds = date.getTime();
  return Number.isNaN(milliseconds) ? NAT : fromInstant(BigInt(milliseconds) * UNITS.ms[1], unit);
}
