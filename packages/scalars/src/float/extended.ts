import { DIVIDE, INVALID, OVERFLOW, raiseFlags, UNDERFLOW } from '../status.js';
import { bitLength, DOUBLE, EXTENDED, type FloatFormat, roundBinary, shiftRounding } from './format.js';

const scratch = new DataView(new ArrayBuffer(8));
const DOUBLE_BIAS = 1023;
const LEADING_BIT = 0x8000000000000000n;
/** Bits added before a division or a root, so that the result has two more than are kept. */
const GUARD_BITS = 132;

function invalid(): Extended {
  raiseFlags(INVALID);
  return new Extended(true, 0n, NaN);
}

function integerSqrt(value: bigint): bigint {
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/**
 * An x87 80-bit float, NumPy's `longdouble`: `±mantissa * 2 ** exponent`. Immutable. Operations round to nearest, ties
 * to even, and raise the flags that the processor would.
 */
export class Extended {
  /** Takes parts already in canonical form; {@link Extended.round} takes any. */
  constructor(
    readonly negative: boolean,
    /** 64 bits, or fewer for zero and subnormals, which have the least exponent. */
    readonly mantissa: bigint,
    /** `Infinity` for the infinities, `NaN` for NaN. */
    readonly exponent: number,
  ) {}

  /** The nearest value to `±mantissa * 2 ** exponent`. */
  static round(negative: boolean, mantissa: bigint, exponent: number): Extended {
    return new Extended(negative, ...roundBinary(mantissa, exponent, EXTENDED));
  }

  /** `±numerator / denominator * 2 ** exponent`, correctly rounded. */
  static ratio(negative: boolean, numerator: bigint, denominator: bigint, exponent: number): Extended {
    const shift = Math.max(0, GUARD_BITS + bitLength(denominator) - bitLength(numerator));
    const scaled = numerator << BigInt(shift);
    const inexact = scaled % denominator ? 1n : 0n;
    return Extended.round(negative, (scaled / denominator) | inexact, exponent - shift);
  }

  /** A number exactly, or the nearest value to an integer. */
  static from(value: number | bigint): Extended {
    if (typeof value === 'bigint') return Extended.round(value < 0n, value < 0n ? -value : value, 0);
    scratch.setFloat64(0, value);
    const negative = scratch.getInt8(0) < 0;
    if (!Number.isFinite(value)) return new Extended(negative, 0n, Math.abs(value));
    const biased = (scratch.getUint16(0) >> 4) & 0x7ff;
    const fraction = BigInt.asUintN(52, scratch.getBigUint64(0));
    if (biased === 0) return Extended.round(negative, fraction, DOUBLE.least);
    return new Extended(negative, LEADING_BIT | (fraction << 11n), biased - DOUBLE_BIAS - 63);
  }

  isNaN(): boolean {
    return Number.isNaN(this.exponent);
  }

  isFinite(): boolean {
    return this.exponent < Infinity;
  }

  isZero(): boolean {
    return this.mantissa === 0n && this.isFinite();
  }

  /** The nearest value of a narrower format. */
  toNumber(format: FloatFormat = DOUBLE): number {
    const [mantissa, exponent] = this.isFinite()
      ? roundBinary(this.mantissa, this.exponent, format)
      : [0n, this.exponent];
    // Two steps, because engines do not agree on subnormal powers of two.
    const half = exponent >> 1;
    const size = exponent < Infinity ? Number(mantissa) * 2 ** half * 2 ** (exponent - half) : exponent;
    return this.negative ? -size : size;
  }

  /** The integer part of a finite value. */
  toBigInt(): bigint {
    const size = this.mantissa << BigInt(this.exponent);
    return this.negative ? -size : size;
  }

  /** -1, 0 or 1 as this is below, equal to or above `other`; NaN when either is NaN. */
  compare(other: Extended): number {
    if (this.isNaN() || other.isNaN()) return NaN;
    if (this.isZero() && other.isZero()) return 0;
    const sign = this.negative ? -1 : 1;
    if (this.negative !== other.negative) return sign;
    if (this.exponent !== other.exponent) return this.exponent > other.exponent ? sign : -sign;
    return this.mantissa === other.mantissa ? 0 : this.mantissa > other.mantissa ? sign : -sign;
  }

  withSign(negative: boolean): Extended {
    return new Extended(negative, this.mantissa, this.exponent);
  }

  negate(): Extended {
    return this.withSign(!this.negative);
  }

  abs(): Extended {
    return this.withSign(false);
  }

  add(other: Extended): Extended {
    if (this.isNaN() || other.isNaN()) return this.isNaN() ? this : other;
    const [large, small] = this.exponent >= other.exponent ? [this, other] : [other, this];
    const opposed = large.negative !== small.negative;
    if (!small.isFinite()) return opposed ? invalid() : large;
    const gap = large.exponent - small.exponent;
    if (gap > GUARD_BITS) return large;
    const sum = (large.mantissa << BigInt(gap)) + (opposed ? -small.mantissa : small.mantissa);
    if (sum < 0n) return Extended.round(small.negative, -sum, small.exponent);
    return Extended.round(large.negative && !(opposed && sum === 0n), sum, small.exponent);
  }

  subtract(other: Extended): Extended {
    return this.add(other.isNaN() ? other : other.negate());
  }

  multiply(other: Extended): Extended {
    if (this.isNaN() || other.isNaN()) return this.isNaN() ? this : other;
    const negative = this.negative !== other.negative;
    const exponent = this.exponent + other.exponent;
    if (exponent < Infinity) return Extended.round(negative, this.mantissa * other.mantissa, exponent);
    return this.isZero() || other.isZero() ? invalid() : new Extended(negative, 0n, Infinity);
  }

  divide(other: Extended): Extended {
    if (this.isNaN() || other.isNaN()) return this.isNaN() ? this : other;
    const negative = this.negative !== other.negative;
    if (!other.isFinite()) return this.isFinite() ? Extended.round(negative, 0n, 0) : invalid();
    if (!this.isFinite()) return this.withSign(negative);
    if (!other.isZero()) return Extended.ratio(negative, this.mantissa, other.mantissa, this.exponent - other.exponent);
    if (this.isZero()) return invalid();
    raiseFlags(DIVIDE);
    return new Extended(negative, 0n, Infinity);
  }

  sqrt(): Extended {
    if (this.isNaN() || this.isZero()) return this;
    if (this.negative) return invalid();
    if (!this.isFinite()) return this;
    const shift = GUARD_BITS + (this.exponent & 1);
    const scaled = this.mantissa << BigInt(shift);
    const root = integerSqrt(scaled);
    return Extended.round(false, root | (root * root === scaled ? 0n : 1n), (this.exponent - shift) / 2);
  }

  /** The remainder with the sign of this value, as C's `fmod`. Exact. */
  fmod(other: Extended): Extended {
    if (this.isNaN() || other.isNaN()) return this.isNaN() ? this : other;
    if (!this.isFinite() || other.isZero()) return invalid();
    const gap = this.exponent - other.exponent;
    if (gap < 0) return this;
    return Extended.round(this.negative, (this.mantissa << BigInt(gap)) % other.mantissa, other.exponent);
  }

  floor(): Extended {
    return this.toWhole(this.negative);
  }

  ceil(): Extended {
    return this.toWhole(!this.negative);
  }

  trunc(): Extended {
    return this.toWhole(false);
  }

  /** The nearest whole value, ties to even. */
  rint(): Extended {
    return this.exponent < 0 ? Extended.round(this.negative, shiftRounding(this.mantissa, -this.exponent), 0) : this;
  }

  /** A fraction of size in [0.5, 1) and the power of two that scales it back; the power is 0 for zero, infinity and NaN. */
  frexp(): [Extended, number] {
    const length = bitLength(this.mantissa);
    return length ? [Extended.round(this.negative, this.mantissa, -length), this.exponent + length] : [this, 0];
  }

  /** This value times two to the `power`. */
  ldexp(power: number): Extended {
    return this.isFinite() ? Extended.round(this.negative, this.mantissa, this.exponent + power) : this;
  }

  /** The neighbouring value in the direction of `target`. */
  nextafter(target: Extended): Extended {
    const order = this.compare(target);
    if (!order) return this.isNaN() ? this : target;
    if (!this.isFinite()) return new Extended(this.negative, 2n * LEADING_BIT - 1n, EXTENDED.limit - 64);
    const negative = this.isZero() ? order > 0 : this.negative;
    const step = order > 0 === negative ? 1n : -1n;
    // Below a power of two, values are twice as dense.
    const denser = step < 0n && this.mantissa === LEADING_BIT && this.exponent > EXTENDED.least ? 1 : 0;
    const next = Extended.round(negative, (this.mantissa << BigInt(denser)) + step, this.exponent - denser);
    if (next.mantissa < LEADING_BIT) raiseFlags(next.isFinite() ? UNDERFLOW : OVERFLOW);
    return next;
  }

  private toWhole(awayFromZero: boolean): Extended {
    if (!(this.exponent < 0)) return this;
    const shift = BigInt(-this.exponent);
    const carry = awayFromZero ? (1n << shift) - 1n : 0n;
    return Extended.round(this.negative, (this.mantissa + carry) >> shift, 0);
  }
}

/** A complex number with 80-bit parts, NumPy's `clongdouble`. */
export class ExtendedComplex {
  constructor(
    readonly re: Extended,
    readonly im: Extended,
  ) {}
}
