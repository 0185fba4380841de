import type { NativeArithmetic, Pair, Real } from '../arithmetic/types.js';
import { ATANH, FINE_ATANH, LN2, LOG2_E, LOG10_2, LOG10_E } from './coefficients.js';
import { copySign } from './exact.js';
import { carrier, leadingHalf, plusLow, square, total } from './pair.js';
import { oddTerms, polynomial } from './polynomial.js';
import { LOG_TABLE } from './tables.js';

// Method: x = 2^k (1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh(s) for s = f / (2 + f). A polynomial
// gives the terms from s³ on. As 2s = f - f²/2 + s f²/2, the exact f leads the series, and the rounding of the quotient
// hardly shows. Error: below 1 ulp.

/** Multiplying by two to this power makes any subnormal number normal. */
export const LIFT = 64;

/** For an irregular `x`, the power of two that undoes the lift, or else its logarithm, which swamps all other terms. */
const irregularPower = (m: NativeArithmetic, x: Real): Real =>
  m.select(m.lt(0, x), m.select(m.lt(x, 1), -LIFT, x), m.select(m.eq(x, 0), -Infinity, NaN));

/** `log(x * 2 ** extraPower)` for a positive normal `x`, as `power * log(2) + f - halfSquare + later`. */
function series(m: NativeArithmetic, x: Real, extraPower: Real): Record<'power' | 'f' | 'halfSquare' | 'later', Real> {
  const z = m.fraction(x);
  const f = m.sub(z, 1);
  const s = m.div(f, m.add(z, 1));
  const sSquare = m.mul(s, s);
  const halfSquare = m.mul(m.mul(f, f), 0.5);
  const later = m.mul(s, m.add(halfSquare, m.mul(sSquare, polynomial(m, sSquare, ATANH[m.precision]))));
  return { power: m.add(m.nearestPower(x), extraPower), f, halfSquare, later };
}

/** `log(x * 2 ** extraPower) + tail`, for a positive normal `x` and a tail below its last bit. */
function regularLog(m: NativeArithmetic, x: Real, extraPower: Real, tail?: Real): Real {
  const ln2 = LN2[m.precision];
  const { power, f, halfSquare, later } = series(m, x, extraPower);
  const least = tail === undefined ? m.mul(power, ln2.low) : m.add(m.mul(power, ln2.low), tail);
  return m.add(m.mul(power, ln2.high), m.sub(f, m.sub(halfSquare, m.add(later, least))));
}

/** Any `x` as a positive normal number and an extra power. */
const regular = (m: NativeArithmetic, x: Real): Real[] =>
  m.amend(m.isIrregular(x), [x, 0], () => [m.mul(x, 2 ** LIFT), irregularPower(m, x)]);

export function log(m: NativeArithmetic, x: Real): Real {
  const [normal, extraPower] = regular(m, x);
  return regularLog(m, normal, extraPower);
}

/** `(f - halfSquare + later) * factor`, with an exact high part. */
function timesFactor(
  m: NativeArithmetic,
  f: Real,
  halfSquare: Real,
  later: Real,
  factor: Record<keyof Pair, number>,
): Pair {
  const high = leadingHalf(m, m.sub(f, halfSquare));
  const low = m.add(m.sub(m.sub(f, high), halfSquare), later);
  return { high: m.mul(high, factor.high), low: m.add(m.mul(low, factor.high + factor.low), m.mul(high, factor.low)) };
}

/** Just below √2 this base would magnify the rounding of f² too much, so the square is a pair. */
export function log2(m: NativeArithmetic, x: Real): Real {
  const [normal, extraPower] = regular(m, x);
  const { power, f, later } = series(m, normal, extraPower);
  const { high, low } = square(m, f);
  return m.add(
    power,
    total(m, timesFactor(m, f, m.mul(high, 0.5), m.sub(later, m.mul(low, 0.5)), LOG2_E[m.precision])),
  );
}

export function log10(m: NativeArithmetic, x: Real): Real {
  const ofTwo = LOG10_2[m.precision];
  const [normal, extraPower] = regular(m, x);
  const { power, f, halfSquare, later } = series(m, normal, extraPower);
  const ofFraction = timesFactor(m, f, halfSquare, later, LOG10_E[m.precision]);
  return m.add(m.mul(power, ofTwo.high), total(m, plusLow(m, ofFraction, m.mul(power, ofTwo.low))));
}

/** `log(x * 2 ** extraPower)` for a positive, normalized pair. */
export const logOfPair = (m: NativeArithmetic, x: Pair, extraPower: Real = 0): Real =>
  regularLog(m, x.high, extraPower, m.div(x.low, x.high));

export function log1p(m: NativeArithmetic, x: Real): Real {
  const sum = m.add(x, 1);
  const [finite, extraPower] = m.amend(m.isIrregular(sum), [x, 0], () => [0, irregularPower(m, sum)]);
  const high = m.add(finite, 1);
  return copySign(m, logOfPair(m, { high, low: m.sub(finite, m.sub(high, 1)) }, extraPower), x);
}

/**
 * `log(x * 2 ** extraPower)` with the bits to spare that a power needs, for a positive normal `x`. The high part is a
 * leading half. Method: a table has the logarithm of the multiple c of 1/256 nearest to the fraction z, and the rest is
 * 2 atanh(s/2) for s = 2 (z - c) / (z + c), which is kept as a pair.
 */
export function fineLog(m: NativeArithmetic, x: Real, extraPower: Real): Pair {
  const ln2 = LN2[m.precision];
  const power = m.add(m.nearestPower(x), extraPower);
  const z = m.fraction(x);
  const key = m.add(z, carrier(m) / 256);
  const c = m.sub(key, carrier(m) / 256);
  const row = m.lookUp(LOG_TABLE, key);
  const top = m.mul(m.sub(z, c), 2);
  const bottom = m.add(z, c);
  const inverse = m.div(1, bottom);
  const s = m.mul(top, inverse);
  const sHigh = leadingHalf(m, s);
  const bottomHigh = leadingHalf(m, bottom);
  const left = m.sub(m.sub(top, m.mul(sHigh, bottomHigh)), m.mul(sHigh, m.sub(z, m.sub(bottomHigh, c))));
  const later = m.add(m.mul(left, inverse), oddTerms(m, s, FINE_ATANH[m.precision]));
  const whole = m.add(m.mul(power, ln2.high), row.high);
  const high = leadingHalf(m, m.add(whole, sHigh));
  return { high, low: m.add(m.add(m.sub(whole, high), sHigh), m.add(later, m.add(m.mul(power, ln2.low), row.low))) };
}
