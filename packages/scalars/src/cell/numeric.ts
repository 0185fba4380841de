import type { DType } from '@ndlight/dtype';
import { Complex } from '../complex.js';
import { Extended, ExtendedComplex } from '../float/extended.js';
import { EXTENDED, type FloatFormat, HALF, SINGLE } from '../float/format.js';
import {
  floatToInt32,
  floatToInt64,
  floatToUint32,
  floatToUint64,
  narrowToHalf,
  narrowToSingle,
} from '../float/narrow.js';
import { INVALID, raiseFlags } from '../status.js';
import type { Real } from './cell.js';

/** Rounds any real number to `format`, once, raising flags. */
export function floatRounder(format: FloatFormat): (x: Real) => number | Extended {
  if (format === EXTENDED) return (x) => (typeof x === 'object' ? x : Extended.from(x));
  const narrow = format === SINGLE ? narrowToSingle : format === HALF ? narrowToHalf : Number;
  return (x) => {
    if (typeof x === 'object') return x.toNumber(format);
    const double = Number(x);
    // Through a double, a long integer would be rounded twice.
    const long = format === SINGLE && typeof x === 'bigint' && !Number.isSafeInteger(double);
    return long ? Extended.from(x).toNumber(format) : narrow(double);
  };
}

/** Rounds two real numbers to a complex one whose parts have `format`. */
export function complexRounder(format: FloatFormat): (re: Real, im: Real) => Complex | ExtendedComplex {
  const round = floatRounder(format);
  if (format === EXTENDED) return (re, im) => new ExtendedComplex(round(re) as Extended, round(im) as Extended);
  return (re, im) => new Complex(round(re) as number, round(im) as number);
}

/** Keeps the low bits of an integer that fit an integer or time dtype. */
export function integerWrapper({ kind, itemsize }: DType): (x: number | bigint) => number | bigint {
  const signed = kind !== 'u';
  if (itemsize === 8) return signed ? (x) => BigInt.asIntN(64, BigInt(x)) : (x) => BigInt.asUintN(64, BigInt(x));
  const spare = 32 - 8 * itemsize;
  return (x) => {
    const high = (typeof x === 'bigint' ? Number(BigInt.asIntN(32, x)) : x) << spare;
    return signed ? high >> spare : high >>> spare;
  };
}

/** Truncates a float towards an integer dtype as x86-64 does; {@link integerWrapper} then fits the result. */
export function floatTruncator({ kind, itemsize }: DType, format: FloatFormat): (x: Real) => number | bigint {
  const signed = kind !== 'u';
  if (format !== EXTENDED) {
    const wide = signed ? floatToInt64 : floatToUint64;
    return (itemsize === 8 ? wide : itemsize === 4 && !signed ? floatToUint32 : floatToInt32) as (
      x: Real,
    ) => number | bigint;
  }
  // The x87 stores signed integers of 16, 32 and 64 bits, and the narrowest that holds the dtype is used.
  const bound = 1n << BigInt(Math.min(64, Math.max(16, itemsize * (signed ? 8 : 16))) - 1);
  const uint64 = itemsize === 8 && !signed;
  return (real) => {
    const x = real as Extended;
    const whole = x.exponent <= 0 ? x.toBigInt() : undefined;
    if (whole !== undefined && whole >= -bound && (whole < bound || uint64)) return whole;
    raiseFlags(INVALID);
    return uint64 && !x.negative && !x.isNaN() ? 0n : -bound;
  };
}

/** Python's truth of a scalar: false for zero, `null` and what is empty; true for NaN. */
export function isTruthy(value: unknown): boolean {
  if (typeof value === 'number') return value !== 0;
  if (typeof value !== 'object') return Boolean(value);
  if (value instanceof Complex || value instanceof ExtendedComplex) return isTruthy(value.re) || isTruthy(value.im);
  if (value instanceof Extended) return !value.isZero();
  return value instanceof Uint8Array || Array.isArray(value) ? value.length > 0 : value !== null;
}
