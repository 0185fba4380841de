// The proleptic Gregorian calendar, after Howard Hinnant's "chrono-Compatible Low-Level Date Algorithms": years start
// in March, so that the leap day comes last, and repeat in eras of 400.

const DAYS_PER_ERA = 146097n;
/** Days and months from 0000-03-01 to 1970-01-01. */
const EPOCH_DAYS = 719468;
const EPOCH_MONTHS = 1970 * 12 - 2;

/** `a / b` rounded down, for a positive `b`. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return (a < 0n ? a - b + 1n : a) / b;
}

const daysBeforeYear = (year: number): number => 365 * year + (year >> 2) - Math.floor(year / 100);
const daysBeforeMonth = (month: number): number => Math.floor((153 * month + 2) / 5);

/** The days from 0000-03-01 to the start of a month that is counted from then, and is not negative. */
function daysBefore(months: number): number {
  const year = Math.floor(months / 12);
  return daysBeforeYear(year) + Math.floor(year / 400) + daysBeforeMonth(months - 12 * year);
}

/** The months from 0000-03 to a day that is counted from 0000-03-01, and is not negative. */
function monthsBefore(days: number): number {
  const era = Math.floor(days / 146097);
  const day = days - era * 146097;
  const year = Math.floor((day - Math.floor(day / 1460) + Math.floor(day / 36524) - Math.floor(day / 146096)) / 365);
  return 12 * (400 * era + year) + Math.floor((5 * (day - daysBeforeYear(year)) + 2) / 153);
}

/** The day, counted from 1970-01-01, that starts a month counted from 1970-01. */
export function firstDayOfMonth(months: bigint): bigint {
  const sinceMarch = months + BigInt(EPOCH_MONTHS);
  const era = floorDivide(sinceMarch, 4800n);
  return era * DAYS_PER_ERA + BigInt(daysBefore(Number(sinceMarch - era * 4800n)) - EPOCH_DAYS);
}

/** The calendar date of a day counted from 1970-01-01. Months and days start at 1. */
export function civilDate(days: bigint): [year: bigint, month: number, day: number] {
  const sinceMarch = days + BigInt(EPOCH_DAYS);
  const era = floorDivide(sinceMarch, DAYS_PER_ERA);
  const day = Number(sinceMarch - era * DAYS_PER_ERA);
  const months = monthsBefore(day);
  return [era * 400n + BigInt(Math.floor((months + 2) / 12)), ((months + 2) % 12) + 1, day - daysBefore(months) + 1];
}

/** {@link firstDayOfMonth} in numbers, for the years 1 to 10000. */
export const firstDayOfNearMonth = (months: number): number => daysBefore(months + EPOCH_MONTHS) - EPOCH_DAYS;

/** The month, counted from 1970-01, of a day in the years 1 to 10000. */
export const monthOfNearDay = (days: number): number => monthsBefore(days + EPOCH_DAYS) - EPOCH_MONTHS;
