import { INVALID, OVERFLOW, raiseFlags, UNDERFLOW } from '../status.js';
import { roundToHalf } from './half.js';

// Out of range, x86-64 gives the most negative integer of the instruction's width; narrower types keep its low bits.

const INT64_MIN = -0x8000000000000000n;

/** A float as x86-64 converts it to int32: truncated, or -2³¹ and INVALID. The 8- and 16-bit casts keep its low bits. */
export function floatToInt32(x: number): number {
  if (x > -2147483649 && x < 2147483648) return x | 0;
  raiseFlags(INVALID);
  return -2147483648;
}

/** A float as x86-64 converts it to uint32: the low bits of its int64, so 0 and INVALID beyond that range. */
export function floatToUint32(x: number): number {
  if (x >= -(2 ** 63) && x < 2 ** 63) return x >>> 0;
  raiseFlags(INVALID);
  return 0;
}

/** A float as x86-64 converts it to int64: truncated, or -2⁶³ and INVALID. */
export function floatToInt64(x: number): bigint {
  if (x >= -(2 ** 63) && x < 2 ** 63) return BigInt(Math.trunc(x));
  raiseFlags(INVALID);
  return INT64_MIN;
}

/** A float as x86-64 converts it to uint64: negative values wrap; NaN gives 2⁶³ and too much gives 0, with INVALID. */
export function floatToUint64(x: number): bigint {
  return BigInt.asUintN(64, x >= 2 ** 63 ? floatToInt64(x - 2 ** 63) ^ INT64_MIN : floatToInt64(x));
}

function flagNarrowing(x: number, rounded: number, smallestNormal: number): number {
  if (rounded !== x) {
    if (Math.abs(rounded) === Infinity) raiseFlags(OVERFLOW);
    else if (Math.abs(x) < smallestNormal) raiseFlags(UNDERFLOW);
  }
  return rounded;
}

/** The nearest float32, raising OVERFLOW or UNDERFLOW. */
export function narrowToSingle(x: number): number {
  return flagNarrowing(x, Math.fround(x), 2 ** -126);
}

/** The nearest float16, raising OVERFLOW or UNDERFLOW. */
export function narrowToHalf(x: number): number {
  return flagNarrowing(x, roundToHalf(x), 2 ** -14);
}
