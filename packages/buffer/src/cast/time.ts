import type { DType, TimeUnit } from '@ndlight/dtype/internal';
import type { Kernel, Value } from '@ndlight/kernels';
import { monthsIn, NAT, tickRatio } from '@ndlight/scalars';
import type { Compile } from '../kernel.js';

// The calendar of `scalars`, on 64-bit integers. Years start in March, so that the leap day comes last.

/** Months and days from 0000-03-01 to 1970-01-01. */
const EPOCH_MONTHS = 1970 * 12 - 2;
const EPOCH_DAYS = 719468;
const DAYS: TimeUnit = { unit: 'D', count: 1 };
const MAX_TICKS = -NAT - 1n;
/** Within this many days of 1970, the calendar's products fit 64 bits. */
const MAX_DAYS = 2n ** 58n;

function floorDivide(value: Value, divisor: number | bigint): Value {
  // The complement of a negative number divides by truncation to the complement of the floor.
  const sign = value.shr(63);
  return divisor > 1 ? value.xor(sign).as('u64').div(divisor).xor(sign).as('i64') : value;
}

const daysBeforeMonth = (month: Value): Value => month.mul(153).add(2).div(5);

function firstDayOfMonth(months: Value): Value {
  const year = floorDivide(months.add(EPOCH_MONTHS), 12);
  const century = floorDivide(year, 100);
  const beforeYear = year.mul(1461).shr(2).sub(century).add(century.shr(2));
  return beforeYear.add(daysBeforeMonth(months.add(EPOCH_MONTHS).sub(year.mul(12)))).sub(EPOCH_DAYS);
}

function monthOfDay(days: Value): Value {
  const day = days.add(EPOCH_DAYS);
  const century = floorDivide(day.shl(2).add(3), 146097);
  // With the leap days that centuries skip put back, every fourth year is a leap year.
  const julian = day.add(century).sub(century.shr(2));
  const year = floorDivide(julian.shl(2).add(3), 1461);
  const month = julian.sub(year.mul(1461).shr(2)).mul(5).add(2).div(153);
  return year.mul(12).add(month).sub(EPOCH_MONTHS);
}

/**
 * A kernel that converts native times to another unit. It stops where 64 bits might not do, and returns how many it
 * did. Null if they never do.
 */
export function timeKernel(compile: Compile, from: DType, to: DType): Kernel<['i32', 'i32', 'i32'], 'i32'> | null {
  const [source, target] = [from.timeUnit, to.timeUnit] as TimeUnit[];
  const [before, after] = [source, target].map(monthsIn);
  const crosses = from.kind === 'M' && !before !== !after;
  const [fromMonths, toMonths] = crosses ? [before, after] : [0n, 0n];
  const [up, down] = tickRatio(fromMonths ? DAYS : source, toMonths ? DAYS : target);
  const most = crosses && (fromMonths || down < 32n) ? MAX_DAYS : MAX_TICKS;
  const limit = most / up / (31n * fromMonths || 1n);
  if (limit === 0n || down > MAX_TICKS) return null;
  return compile(['i32', 'i32', 'i32'], 'i32', (fn, input, output, count) => {
    fn.for(0, count, 1, (i) => {
      const ticks = fn.load('i64', input.add(i.shl(3)));
      const isTime = ticks.ne(NAT);
      fn.if(ticks.abs().gt(limit).and(isTime), () => fn.return(i));
      const scaled = floorDivide((fromMonths ? firstDayOfMonth(ticks.mul(fromMonths)) : ticks).mul(up), down);
      fn.store(
        'i64',
        output.add(i.shl(3)),
        isTime.select(toMonths ? floorDivide(monthOfDay(scaled), toMonths) : scaled, ticks),
      );
    });
    return count;
  });
}
