import type { NativeArithmetic, Precision, Real } from '../arithmetic/types.js';
import { ATANH, BASE_2, BASE_10, BASE_E, FINE_ATANH, LN2 } from './coefficients.js';
import { exactSum, leadingHalf, normalized, orderedSum, type Pair, plusLow, quotient, total } from './pair.js';
import { cubicSeries, oddTerms } from './polynomial.js';

// Method: x = 2^k (1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh(s) for s = f / (2 + f). A polynomial
// gives the terms from s³ on, and the quotient is kept as a pair. Error: below 1 ulp.

type Base = Record<Precision, Record<'ofTwo' | 'ofSeries', { high: number; low: number }>>;

/** The largest finite value. */
export const largest = ({ precision }: NativeArithmetic): number =>
  precision === 'double' ? Number.MAX_VALUE : 3.4028234663852886e38;

/** `x` as `2 ** power * (1 + f)`. Both are finite whatever `x` is. */
function split(m: NativeArithmetic, x: Real): { power: Real; f: Real } {
  const isSubnormal = m.lt(x, m.precision === 'double' ? 2 ** -1022 : 2 ** -126);
  const lifted = m.mul(x, m.add(1, m.keep(isSubnormal, 2 ** 64)));
  return { power: m.sub(m.nearestPower(lifted), m.keep(isSubnormal, 64)), f: m.sub(m.fraction(lifted), 1) };
}

/** A finite `value` where the logarithm of `x` is finite, and elsewhere that logarithm. */
export function orSingularLog(m: NativeArithmetic, x: Real, value: Real): Real {
  // Less the largest float, only an infinity exceeds a logarithm, and a NaN stays.
  const atTop = m.atLeast(m.sub(x, largest(m)), value);
  return m.add(atTop, m.sub(m.keep(m.lt(x, 0), Infinity), m.keep(m.le(x, 0), Infinity)));
}

/** The logarithm of `2 ** power * (1 + f + tail)`. */
function logSeries(m: NativeArithmetic, base: Base, power: Real, f: Real, tail?: Real): Pair {
  const { ofTwo, ofSeries } = base[m.precision];
  const inverse = m.div(1, m.add(2, f));
  const high = leadingHalf(m, m.mul(f, inverse));
  const rest = m.sub(m.sub(f, m.add(high, high)), m.mul(high, f));
  const low = m.mul(tail === undefined ? rest : m.add(rest, m.sub(tail, m.mul(tail, high))), inverse);
  const later = m.add(low, oddTerms(m, m.add(high, low), ATANH[m.precision]));
  const small = m.add(m.mul(power, ofTwo.low), m.mul(high, ofSeries.low));
  const head = orderedSum(m, m.mul(power, ofTwo.high), m.mul(high, ofSeries.high));
  return plusLow(m, head, m.add(small, m.mul(later, ofSeries.high + ofSeries.low)));
}

function logarithm(m: NativeArithmetic, base: Base, x: Real): Real {
  const { power, f } = split(m, x);
  return orSingularLog(m, x, total(m, logSeries(m, base, power, f)));
}

/** With no factor to apply, `f` can lead the series, as 2s = f - f²/2 + s f²/2, and the quotient needs no low part. */
export function log(m: NativeArithmetic, x: Real): Real {
  const ln2 = LN2[m.precision];
  const { power, f } = split(m, x);
  const s = m.div(f, m.add(2, f));
  const halfSquare = m.mul(m.mul(f, f), 0.5);
  const later = m.add(m.add(m.mul(s, halfSquare), m.mul(power, ln2.low)), m.mul(oddTerms(m, s, ATANH[m.precision]), 2));
  return orSingularLog(m, x, m.add(m.mul(power, ln2.high), m.sub(f, m.sub(halfSquare, later))));
}

export const log2 = (m: NativeArithmetic, x: Real): Real => logarithm(m, BASE_2, x);
export const log10 = (m: NativeArithmetic, x: Real): Real => logarithm(m, BASE_10, x);

/** `log(x * 2 ** extraPower)` for a finite, normalized pair. */
export function logOfPair(m: NativeArithmetic, x: Pair, extraPower: Real = 0): Real {
  const power = m.exponent(m.mul(x.high, Math.SQRT2));
  const down = m.neg(power);
  const f = orderedSum(m, m.sub(m.scale(x.high, down), 1), m.scale(x.low, down));
  return total(m, logSeries(m, BASE_E, m.add(power, extraPower), f.high, f.low));
}

/** `x` where it is so small that it equals the function, and `value` elsewhere. */
export const unlessTiny = (m: NativeArithmetic, x: Real, value: Real): Real =>
  m.select(m.lt(m.abs(x), m.precision === 'double' ? 2 ** -54 : 2 ** -25), x, value);

export function log1p(m: NativeArithmetic, x: Real): Real {
  const sum = exactSum(m, m.atMost(x, largest(m)), 1);
  return unlessTiny(m, x, orSingularLog(m, m.add(x, 1), logOfPair(m, sum)));
}

/** `log(x)` with about 12 bits to spare, as a power needs. It is finite even for zero and infinity. */
export function fineLog(m: NativeArithmetic, x: Real): Pair {
  const ln2 = LN2[m.precision];
  const { power, f } = split(m, x);
  const s = quotient(m, { high: f, low: 0 }, orderedSum(m, 2, f));
  const series = cubicSeries(m, s, FINE_ATANH[m.precision]);
  const head = orderedSum(m, m.mul(power, ln2.high), m.mul(series.high, 2));
  return normalized(m, plusLow(m, plusLow(m, head, m.mul(power, ln2.low)), m.mul(series.low, 2)));
}
