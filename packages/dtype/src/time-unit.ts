import { OverflowError, ValueError } from './errors.js';
import { MAX_ITEMSIZE } from './limits.js';

/** The units of `datetime64` and `timedelta64`, from the coarsest to the finest. */
export const TIME_UNITS = ['Y', 'M', 'W', 'D', 'h', 'm', 's', 'ms', 'us', 'ns', 'ps', 'fs', 'as'] as const;

/** The name of a time unit. `'generic'` adapts to whatever it meets. */
export type TimeUnitName = (typeof TIME_UNITS)[number] | 'generic';

/** One tick of a time dtype: `count` times `unit`. */
export interface TimeUnit {
  readonly unit: TimeUnitName;
  readonly count: number;
}

/** The unit of a plain `'M8'` or `'m8'`. */
export const GENERIC_UNIT: TimeUnit = { unit: 'generic', count: 1 };

/** How many of the next unit make each unit. Months have no fixed length in weeks. */
const STEPS = [12, 1, 7, 24, 60, 60, 1000, 1000, 1000, 1000, 1000, 1000];

/** The finer units tried for a fraction of a year, month or week, with their nominal number in it. */
const FRACTIONS: Readonly<Record<string, Record<string, number>>> = {
  Y: { M: 12, W: 52, D: 365 },
  M: { W: 4, D: 30, h: 720 },
};

/** NumPy refuses to convert between units this far apart. */
const FACTOR_LIMIT = 2n ** 56n;

const rank = (unit: TimeUnitName): number => TIME_UNITS.indexOf(unit as 'Y');
const gcd = (a: bigint, b: bigint): bigint => (b ? gcd(b, a % b) : a);

/** Whether `unit` is years or months, whose length in days varies. */
export function isCalendarUnit({ unit }: TimeUnit): boolean {
  return unit === 'Y' || unit === 'M';
}

/** The tick's length in the unit `finer`. Against a fixed unit, a year or a month counts as a week, as in NumPy. */
function ticksIn(tick: TimeUnit, finer: TimeUnitName): bigint {
  const steps = STEPS.slice(isCalendarUnit(tick) && rank(finer) > rank('M') ? rank('W') : rank(tick.unit), rank(finer));
  return steps.reduce((ticks, step) => ticks * BigInt(step), BigInt(tick.count));
}

/** The unit as it follows a type's name: `'[10ms]'`, or nothing for the generic unit. */
export function formatTimeUnit({ unit, count }: TimeUnit): string {
  return unit === 'generic' ? '' : `[${count === 1 ? '' : count}${unit}]`;
}

function divideUnit({ unit, count }: TimeUnit, divisor: number, text: string): TimeUnit {
  // NumPy tries the next three units for a day or more, and the next two otherwise.
  const tried = rank(unit) <= rank('D') ? 3 : 2;
  const finer = unit === 'generic' ? [] : TIME_UNITS.slice(rank(unit) + 1, rank(unit) + 1 + tried);
  const sizes = FRACTIONS[unit] ?? Object.fromEntries(finer.map((to) => [to, Number(ticksIn({ unit, count: 1 }, to))]));
  for (const [to, size] of Object.entries(sizes)) {
    if (size % divisor === 0) return { unit: to as TimeUnitName, count: (count * size) / divisor };
  }
  throw new ValueError(`divisor (${divisor}) is not a multiple of a lower unit in datetime metadata "[${text}]"`);
}

/** Reads a unit such as `'ms'`, `'25s'` or `'D/24'`. */
export function parseTimeUnit(text: string): TimeUnit {
  const [, count, name = '', divisor = '1'] = /^(\d*)([^\d/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const unit = name.replace('μ', 'u') as TimeUnitName;
  if (unit !== 'generic' && rank(unit) < 0) throw new TypeError(`Invalid datetime unit in metadata string "[${text}]"`);
  let tick: TimeUnit = { unit, count: Number(count || 1) };
  if (Number(divisor) !== 1) tick = divideUnit(tick, Number(divisor), text);
  if (tick.count < 1 || tick.count > MAX_ITEMSIZE) {
    throw new TypeError(`Invalid datetime metadata string "[${text}]": the multiple must be 1 to ${MAX_ITEMSIZE}`);
  }
  return unit === 'generic' ? GENERIC_UNIT : tick;
}

/**
 * The coarsest unit that counts both `a` and `b` exactly. A strict operand is a duration, which cannot leave years
 * or months for a unit of fixed length.
 */
export function commonTimeUnit(a: TimeUnit, b: TimeUnit, strictA: boolean, strictB: boolean): TimeUnit {
  if (a.unit === 'generic') return b;
  if (b.unit === 'generic') return a;
  const both = `${formatTimeUnit(a)} and ${formatTimeUnit(b)}`;
  if (isCalendarUnit(a) !== isCalendarUnit(b) && (isCalendarUnit(a) ? strictA : strictB)) {
    throw new TypeError(`Cannot get a common unit for ${both}: years and months have no fixed length`);
  }
  const { unit } = rank(a.unit) > rank(b.unit) ? a : b;
  if ([a, b].some((tick) => ticksIn({ unit: tick.unit, count: 1 }, unit) >= FACTOR_LIMIT)) {
    throw new OverflowError(`Integer overflow getting a common unit for ${both}`);
  }
  return { unit, count: Number(gcd(ticksIn(a, unit), ticksIn(b, unit))) };
}

/** Whether every tick of `from` is a whole number of ticks of `to`, a unit at least as fine. */
export function unitDivides(from: TimeUnit, to: TimeUnit): boolean {
  if (rank(from.unit) > rank(to.unit)) return false;
  if (isCalendarUnit(from) && !isCalendarUnit(to)) return true;
  const ticks = ticksIn(from, to.unit);
  return ticks < FACTOR_LIMIT && ticks % BigInt(to.count) === 0n;
}

/** Whether two units are one length under two names, such as `1000ms` and `s`. */
export function sameTick(from: TimeUnit, to: TimeUnit): boolean {
  if (from.unit === to.unit) return from.count === to.count;
  const steps = rank(from.unit) - rank(to.unit);
  return rank(to.unit) >= rank('s') && steps > 0 && from.count === to.count * 1000 ** steps;
}
