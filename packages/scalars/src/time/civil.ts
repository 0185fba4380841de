// The proleptic Gregorian calendar, after Howard Hinnant's "chrono-Compatible Low-Level Date Algorithms": years start
// in March, so that the leap day comes last, and repeat in eras of 400.

const DAYS_PER_ERA = 146097n;
/** Days from 0000-03-01 to 1970-01-01. */
const EPOCH = 719468n;

/** `a / b` rounded down, for a positive `b`. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return (a < 0n ? a - b + 1n : a) / b;
}

const daysBeforeYear = (year: number): number => 365 * year + (year >> 2) - Math.floor(year / 100);
const daysBeforeMonth = (month: number): number => Math.floor((153 * month + 2) / 5);

/** The day, counted from 1970-01-01, that starts a month counted from 1970-01. */
export function firstDayOfMonth(months: bigint): bigint {
  const sinceMarch = months + 1970n * 12n - 2n;
  const era = floorDivide(sinceMarch, 4800n);
  const month = Number(sinceMarch - era * 4800n);
  return era * DAYS_PER_ERA - EPOCH + BigInt(daysBeforeYear(Math.floor(month / 12)) + daysBeforeMonth(month % 12));
}

/** The calendar date of a day counted from 1970-01-01. Months and days start at 1. */
export function civilDate(days: bigint): [year: bigint, month: number, day: number] {
  const era = floorDivide(days + EPOCH, DAYS_PER_ERA);
  const day = Number(days + EPOCH - era * DAYS_PER_ERA);
  const year = Math.floor((day - Math.floor(day / 1460) + Math.floor(day / 36524) - Math.floor(day / 146096)) / 365);
  const dayOfYear = day - daysBeforeYear(year);
  const month = Math.floor((5 * dayOfYear + 2) / 153);
  return [
    era * 400n + BigInt(month < 10 ? year : year + 1),
    ((month + 2) % 12) + 1,
    dayOfYear - daysBeforeMonth(month) + 1,
  ];
}
