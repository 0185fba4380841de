import { DIVIDE, Extended, raiseFlags } from '@ndlight/scalars';

/** The bits that a {@link Wide} keeps, give or take one: enough for the exact product of two `longdouble`s. */
export const PRECISION = 160;

/**
 * `±mantissa * 2 ** exponent` with far more bits than a `longdouble` and no bounds on the exponent. A textbook formula
 * on these cannot overflow or lose digits that matter, so its result is rounded just once. Zero has a sign. There is
 * no NaN, and an infinity only comes out of a pole.
 */
export class Wide {
  private constructor(
    readonly negative: boolean,
    readonly mantissa: bigint,
    /** `-Infinity` for zero and `Infinity` for an infinity. */
    readonly exponent: number,
  ) {}

  /** Cuts or extends a mantissa of up to 1000 bits to the precision. */
  static of(negative: boolean, mantissa: bigint, exponent: number): Wide {
    if (mantissa === 0n) return new Wide(negative, 0n, -Infinity);
    const excess = Math.ceil(Math.log2(Number(mantissa))) - PRECISION;
    return new Wide(negative, mantissa >> BigInt(excess), exponent + excess);
  }

  /** A finite value, exactly. */
  static from(x: Extended | number): Wide {
    const { negative, mantissa, exponent } = typeof x === 'number' ? Extended.from(x) : x;
    return Wide.of(negative, mantissa, exponent);
  }

  /** `value / 2 ** bits`. */
  static fromFixed(value: bigint, bits: number = PRECISION): Wide {
    return Wide.of(value < 0n, value < 0n ? -value : value, -bits);
  }

  /** The infinity at a pole, which signals `divide`. */
  static pole(negative: boolean): Wide {
    raiseFlags(DIVIDE);
    return Wide.of(negative, 1n, Infinity);
  }

  get isZero(): boolean {
    return this.mantissa === 0n;
  }

  /** Within one of the base-2 logarithm of the magnitude. */
  get scale(): number {
    return this.exponent + PRECISION;
  }

  /** The whole part of `this * 2 ** bits`. */
  toFixed(bits: number = PRECISION): bigint {
    const size = this.isZero ? 0n : this.mantissa << BigInt(this.exponent + bits);
    return this.negative ? -size : size;
  }

  /** Roughly, for first guesses. */
  toNumber(): number {
    return (this.negative ? -1 : 1) * Number(this.mantissa) * 2 ** this.exponent;
  }

  /** The nearest `longdouble`, which signals `over` or `under` at the ends of its range. */
  toExtended(): Extended {
    const { negative, mantissa, exponent } = this;
    return exponent === Infinity ? new Extended(negative, 0n, Infinity) : Extended.round(negative, mantissa, exponent);
  }

  isWhole(): boolean {
    if (this.isZero || this.exponent >= 0) return true;
    return this.scale >= 0 && BigInt.asUintN(-this.exponent, this.mantissa) === 0n;
  }

  isOdd(): boolean {
    return this.isWhole() && !this.ldexp(-1).isWhole();
  }

  isBelow(other: Wide): boolean {
    const difference = this.sub(other);
    return difference.negative && !difference.isZero;
  }

  withSign(negative: boolean): Wide {
    return new Wide(negative, this.mantissa, this.exponent);
  }

  neg(): Wide {
    return this.withSign(!this.negative);
  }

  abs(): Wide {
    return this.withSign(false);
  }

  /** This value times two to the `power`. */
  ldexp(power: number): Wide {
    return new Wide(this.negative, this.mantissa, this.exponent + power);
  }

  add(other: Wide): Wide {
    if (this.isZero && other.isZero) return this.withSign(this.negative && other.negative);
    const [large, small] = this.exponent >= other.exponent ? [this, other] : [other, this];
    const gap = large.exponent - small.exponent;
    if (gap > 2 * PRECISION) return large;
    const sum =
      (large.mantissa << BigInt(gap)) + (large.negative === small.negative ? small.mantissa : -small.mantissa);
    if (sum < 0n) return Wide.of(small.negative, -sum, small.exponent);
    return Wide.of(large.negative && sum !== 0n, sum, small.exponent);
  }

  sub(other: Wide): Wide {
    return this.add(other.neg());
  }

  mul(other: Wide): Wide {
    return Wide.of(this.negative !== other.negative, this.mantissa * other.mantissa, this.exponent + other.exponent);
  }

  div(other: Wide): Wide {
    const negative = this.negative !== other.negative;
    if (other.isZero) return Wide.pole(negative);
    const quotient = (this.mantissa << BigInt(PRECISION)) / other.mantissa;
    return Wide.of(negative, quotient, this.exponent - other.exponent - PRECISION);
  }

  square(): Wide {
    return this.mul(this);
  }

  /** Of a value that is not negative. Each of Newton's steps doubles the 53 bits of the first guess. */
  sqrt(): Wide {
    if (this.isZero) return this;
    const shift = PRECISION + (this.exponent & 1);
    const scaled = this.mantissa << BigInt(shift);
    let root = BigInt(Math.sqrt(Number(scaled)));
    for (let step = 0; step < 2; step++) root = (root + scaled / root) >> 1n;
    return Wide.of(false, root, (this.exponent - shift) / 2);
  }
}

export const ZERO: Wide = Wide.of(false, 0n, 0);
export const ONE: Wide = Wide.of(false, 1n, 0);
export const TWO: Wide = Wide.of(false, 2n, 0);
