import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { SINH, TANH } from './coefficients.js';
import { expParts, overflowing } from './exponential.js';
import { logOfPair } from './logarithm.js';
import { carrier, exactSum, halves, leadingHalf, normalized, orderedSum, plusLow, square, squareRoot } from './pair.js';
import { oddTerms } from './polynomial.js';
import { TANH_TABLE } from './tables.js';

// Each function here has an error below 1 ulp.

/**
 * `(exp(size) + sign * exp(-size)) / 2`. Method: v ± 1/(4v) for v = exp(size) / 2. What the rounding of v left out is
 * added back, times the slope of that expression.
 */
function halfSum(m: NativeArithmetic, size: Real, sign: number): Real {
  const parts = expParts(m, m.atMost(size, overflowing(m)));
  const { high, low } = normalized(m, parts);
  const half = m.mul(parts.inner, 0.5);
  const v = m.mul(m.mul(high, half), parts.outer);
  const lost = m.mul(m.mul(low, half), parts.outer);
  const other = m.div(sign / 4, v);
  const slope = m.sub(1, m.div(other, v));
  return m.add(v, m.add(other, m.mul(lost, slope)));
}

/** Below 1 the two exponentials would cancel, so there it is a polynomial. */
export function sinh(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  const near = m.add(size, oddTerms(m, size, SINH[m.precision]));
  return m.timesSign(m.select(m.lt(size, 1), near, halfSum(m, size, -1)), x);
}

export const cosh = (m: NativeArithmetic, x: Real): Real => halfSum(m, m.abs(x), 1);

/**
 * Method: |x| = a + r for a multiple a of 1/16, whose T = tanh(a) is in a table. With t = tanh(r) from a polynomial, the
 * addition formula is T + t - T t (T + t) / (1 + T t), in which the rounded quotient is a small term.
 */
export function tanh(m: NativeArithmetic, x: Real): Real {
  const size = m.atMost(m.abs(x), 20);
  const key = m.add(size, carrier(m) / 16);
  const r = m.sub(size, m.sub(key, carrier(m) / 16));
  const { high, low } = m.lookUp(TANH_TABLE, key);
  const later = oddTerms(m, r, TANH[m.precision]);
  const t = m.add(r, later);
  const both = m.mul(high, t);
  const loss = m.div(m.mul(both, m.add(high, t)), m.add(1, both));
  return m.timesSign(m.add(high, m.add(r, m.sub(m.add(low, later), loss))), x);
}

/** From here on, `sqrt(x² ± 1)` is `x`, so that scaling `x` down only takes a multiple of log(2) from the result. */
const LARGE = 2 ** 40;

/** A large or infinite `size` as a smaller one and the power of two that was taken from it. */
function shrunk(m: NativeArithmetic, size: Real): [size: Real, extraPower: Real] {
  const power = m.select(m.lt(size, Infinity), m.sub(m.nearestPower(size), 40), size);
  return [m.mul(m.fraction(size), LARGE), power];
}

/** `value` with the sign of `x`, or `x` itself where its cube is nothing beside it. */
const oddResult = (m: NativeArithmetic, x: Real, size: Real, value: Real): Real =>
  m.timesSign(m.select(m.lt(size, m.precision === 'double' ? 2 ** -27 : 2 ** -13), size, value), x);

/** Method: log(|x| + sqrt(x² + 1)) in pairs. */
export function arcsinh(m: NativeArithmetic, x: Real): Real {
  const given = m.abs(x);
  const [size, extraPower] = m.amend(m.lt(LARGE, given), [given, 0], () => shrunk(m, given));
  const { high, low } = square(m, size);
  const root = squareRoot(m, plusLow(m, exactSum(m, high, 1), low));
  const sum = normalized(m, plusLow(m, orderedSum(m, root.high, size), root.low));
  return oddResult(m, x, given, logOfPair(m, sum, extraPower));
}

/** Method: log(x + sqrt(x² - 1)) in pairs. */
export function arccosh(m: NativeArithmetic, x: Real): Real {
  const [size, extraPower] = m.amend(m.or(m.lt(LARGE, x), m.lt(x, 1)), [x, 0], () => {
    const [smaller, power] = shrunk(m, x);
    return [smaller, m.select(m.lt(x, 1), NaN, power)];
  });
  const { high, low } = halves(m, size);
  const head = plusLow(m, orderedSum(m, m.mul(high, high), -1), m.mul(low, low));
  const root = squareRoot(m, plusLow(m, orderedSum(m, head.high, m.mul(m.add(high, high), low)), head.low));
  return logOfPair(m, normalized(m, plusLow(m, orderedSum(m, size, root.high), root.low)), extraPower);
}

/** Method: log(1 + 2|x| / (1 - |x|)) / 2 in pairs. */
export function arctanh(m: NativeArithmetic, x: Real): Real {
  const given = m.abs(x);
  const [size, extraPower] = m.amend(m.le(1, given), [given, 0], () => [0, m.select(m.eq(given, 1), Infinity, NaN)]);
  const twice = m.add(size, size);
  const gap = m.sub(1, size);
  const gapHigh = leadingHalf(m, gap);
  const inverse = m.div(1, gap);
  const ratio = leadingHalf(m, m.mul(twice, inverse));
  const left = m.sub(m.sub(twice, m.mul(ratio, gapHigh)), m.mul(ratio, m.sub(m.sub(1, gapHigh), size)));
  const sum = normalized(m, plusLow(m, orderedSum(m, 1, ratio), m.mul(left, inverse)));
  return oddResult(m, x, given, m.mul(logOfPair(m, sum, extraPower), 0.5));
}
