import type { Value } from '@ndlight/kernels';
import type { Extended, FloatFormat } from '@ndlight/scalars';

/** One float, or a vector of them in a kernel being built. A `number` is a constant in any arithmetic. */
export type Real = number | Extended | Value;
/** A condition on a {@link Real}. */
export type Mask = boolean | Value;

/** The parts of a complex number. */
export interface Parts {
  readonly re: Real;
  readonly im: Real;
}

/** The unevaluated sum of two floats, which carries more precision than one. */
export interface Pair {
  readonly high: Real;
  readonly low: Real;
}

/** Values of a function, each to more precision than a float has. */
export interface Table {
  /** The number of the first row. */
  readonly first: number;
  /** The binary places to which float32 rounds the high parts. */
  readonly singlePlaces: number;
  /** The high and the low part of each row in turn. */
  readonly parts: readonly number[];
}

/**
 * Correctly rounded operations in one floating-point format. A formula written with them computes when it is given
 * numbers and emits SIMD code when it is given vectors, so both paths take the same steps and give the same bits.
 */
export interface Arithmetic {
  add(a: Real, b: Real): Real;
  sub(a: Real, b: Real): Real;
  mul(a: Real, b: Real): Real;
  div(a: Real, b: Real): Real;
  sqrt(x: Real): Real;
  abs(x: Real): Real;
  neg(x: Real): Real;
  floor(x: Real): Real;
  ceil(x: Real): Real;
  trunc(x: Real): Real;
  /** The nearest whole number, ties to even. */
  rint(x: Real): Real;
  /** The exact remainder with the sign of `a`. */
  fmod(a: Real, b: Real): Real;
  /** `x`, negated if the sign bit of `sign` is set. */
  timesSign(x: Real, sign: Real): Real;

  lt(a: Real, b: Real): Mask;
  le(a: Real, b: Real): Mask;
  eq(a: Real, b: Real): Mask;
  ne(a: Real, b: Real): Mask;
  and(a: Mask, b: Mask): Mask;
  or(a: Mask, b: Mask): Mask;
  select(mask: Mask, whenTrue: Real, whenFalse: Real): Real;
  /** `x` where the mask holds and 0 elsewhere, which is cheaper than a `select`. */
  keep(mask: Mask, x: Real): Real;
  /**
   * Guards a branch that only scalars take. On vectors it is false, and hands the lanes where the mask holds to the
   * scalar path.
   */
  rarely(mask: Mask): boolean;
}

/** The two formats that processors have. float16 computes as float32. */
export type Precision = 'single' | 'double';

/** √½, rounded up, so that the binary logarithm of a fraction is never beyond ±1/2. */
export const LEAST_FRACTION: Record<Precision, number> = { single: 0.7071068286895752, double: Math.SQRT1_2 };

/** Arithmetic with access to the bits of its format, which approximations need. */
export interface NativeArithmetic extends Arithmetic {
  readonly precision: Precision;
  readonly format: FloatFormat;
  /**
   * The `usual` values, but where the mask holds those that `special` gives. Vectors run `special` only if some lane
   * needs it, so it suits cases too common for `rarely`, which it must not call. Amend a formula's inputs in preference
   * to its result: the engine interleaves several vectors only after the last branch.
   */
  amend(mask: Mask, usual: Real[], special: () => Real[]): Real[];
  /** Whether `x` is anything but a positive normal number. */
  isIrregular(x: Real): Mask;
  /** The row whose number is the bit pattern of `key`, less its last `dropped` bits, modulo the size of the table. */
  lookUp(table: Table, key: Real, dropped?: number): Pair;
  /** The power of two whose biased exponent is in the bit pattern of `key`, before its last `dropped` bits. */
  powerFrom(key: Real, dropped: number): Real;
  /** The lesser of the two; NaN if `x` is. */
  atMost(x: Real, limit: Real): Real;
  /** The greater of the two; NaN if `x` is. */
  atLeast(x: Real, limit: Real): Real;
  /** `x` cut to its leading `bits` significant bits. */
  leading(x: Real, bits: number): Real;
  /** `floor(log2(x))` for a positive normal `x`, and one less than the least such value for a subnormal or zero. */
  exponent(x: Real): Real;
  /** The k for which a positive normal `x / 2 ** k` lies from {@link LEAST_FRACTION} to twice that. */
  nearestPower(x: Real): Real;
  /** `x / 2 ** nearestPower(x)`. It is in that interval whatever `x` is. */
  fraction(x: Real): Real;
  /** `1 / x` for a power of two whose reciprocal is normal. */
  inversePower(x: Real): Real;
  /** `x * (-1) ** n`, for a whole `n` from 0 to 2²². In float64 it may reach 2⁵¹. */
  alternate(x: Real, n: Real): Real;
  /** `x * 2 ** power`, for a whole `power` up to twice the range of exponents. */
  scale(x: Real, power: Real): Real;
  /** Applies a formula in float64 and rounds its result to this format. */
  inDouble(formula: (m: NativeArithmetic, a: Real, b: Real) => Real, a: Real, b?: Real): Real;
  /** The same for any number of arguments and results. */
  allInDouble(formula: (m: NativeArithmetic, values: Real[]) => Real[], values: Real[]): Real[];
}
