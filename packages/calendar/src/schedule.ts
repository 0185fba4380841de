/** 1970-01-01 was a Thursday, three days after a Monday. */
const EPOCH_WEEKDAY = 3;

/** How many entries of an ascending list are below `limit`. */
function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Numbers the business days consecutively, so that counting is a subtraction and offsetting an addition, whatever the
 * distance. Days are counted from 1970-01-01.
 */
export class Schedule {
  /** The holidays that fall on working weekdays, ascending and distinct. */
  readonly holidays: readonly number[];
  /** The working weekdays, Monday being 0. */
  private readonly weekdays: readonly number[];
  /** For each weekday, how many working ones come earlier in its week. */
  private readonly earlier: readonly number[];
  /** For each holiday, the rank of the next business day. */
  private readonly holidayRanks: readonly number[];

  constructor(
    readonly weekmask: readonly boolean[],
    holidays: readonly number[],
  ) {
    this.weekdays = weekmask.flatMap((working, weekday) => (working ? [weekday] : []));
    this.earlier = weekmask.map((_, weekday) => countBelow(this.weekdays, weekday));
    const working = holidays.filter((day) => this.weekdaysBefore(day + 1) > this.weekdaysBefore(day));
    this.holidays = [...new Set(working)].sort((a, b) => a - b);
    this.holidayRanks = this.holidays.map((day, skipped) => this.weekdaysBefore(day) - skipped);
  }

  /** The number of the first business day on or after `day`. */
  rank(day: number): number {
    return this.weekdaysBefore(day) - countBelow(this.holidays, day);
  }

  /** The business day with this number. */
  dayAt(rank: number): number {
    const position = rank + countBelow(this.holidayRanks, rank + 1);
    const week = Math.floor(position / this.weekdays.length);
    return 7 * week + this.weekdays[position - week * this.weekdays.length] - EPOCH_WEEKDAY;
  }

  includes(day: number): boolean {
    return this.rank(day + 1) > this.rank(day);
  }

  private weekdaysBefore(day: number): number {
    const week = Math.floor((day + EPOCH_WEEKDAY) / 7);
    return week * this.weekdays.length + this.earlier[day + EPOCH_WEEKDAY - 7 * week];
  }
}
