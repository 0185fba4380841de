import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { THIRD } from './coefficients.js';
import { isInfinite } from './exact.js';
import { exp, exp2, expOfPair } from './exponential.js';
import { fineLog, log1p, singularLog } from './logarithm.js';
import { exactSum, halved, halves, normalized, type Pair, plusLow, product, squareRoot, total } from './pair.js';

/**
 * Method: exp(y log x), with the logarithm and the product kept as pairs, because the exponential turns their absolute
 * error into a relative one. Error: below 1 ulp, and none where the result can be represented.
 */
function positivePower(m: NativeArithmetic, x: Real, y: Pair): Real {
  const { high, low } = normalized(m, product(m, halved(m, fineLog(m, x)), y));
  return expOfPair(m, { high: m.add(high, m.mul(total(m, y), singularLog(m, x))), low });
}

/** C's `pow`. */
export function power(m: NativeArithmetic, x: Real, y: Real): Real {
  // Larger exponents are all even, and all overflow or underflow.
  const bounded = m.atMost(m.atLeast(y, -(2 ** 100)), 2 ** 100);
  const half = m.mul(bounded, 0.5);
  const isOdd = m.eq(m.sub(half, m.floor(half)), 0.5);
  const isUndefined = m.and(m.ne(m.floor(bounded), bounded), m.and(m.lt(x, 0), m.lt(-Infinity, x)));
  const size = m.add(positivePower(m, m.abs(x), halves(m, bounded)), m.keep(isUndefined, NaN));
  return m.select(m.or(m.eq(y, 0), m.eq(x, 1)), 1, m.timesSign(size, m.keep(isOdd, x)));
}

export const cbrt = (m: NativeArithmetic, x: Real): Real =>
  m.timesSign(positivePower(m, m.abs(x), halved(m, exactSum(m, THIRD[m.precision].high, THIRD[m.precision].low))), x);

/** `x²` as a pair. */
export function square(m: NativeArithmetic, x: Real): Pair {
  const { high, low } = halves(m, x);
  return { high: m.mul(high, high), low: m.mul(low, m.add(x, high)) };
}

/**
 * Method: both sides are scaled by a power of two so that no square overflows, and the sum and its root are kept as
 * pairs. Error: below 1 ulp, and almost always correctly rounded.
 */
function scaledHypot(m: NativeArithmetic, a: Real, b: Real): Real {
  const power = m.exponent(m.atLeast(a, b));
  const down = m.neg(power);
  const first = square(m, m.scale(a, down));
  const second = square(m, m.scale(b, down));
  const sum = plusLow(m, exactSum(m, first.high, second.high), m.add(first.low, second.low));
  return m.scale(total(m, squareRoot(m, sum)), power);
}

const plainHypot = (m: NativeArithmetic, a: Real, b: Real): Real => m.sqrt(m.add(m.mul(a, a), m.mul(b, b)));

/** `sqrt(x² + y²)`. The squares of float32 values fit float64 as they are. */
export function hypot(m: NativeArithmetic, x: Real, y: Real): Real {
  const size = m.precision === 'single' ? m.inDouble(plainHypot, x, y) : scaledHypot(m, m.abs(x), m.abs(y));
  return m.select(m.or(isInfinite(m, x), isInfinite(m, y)), Infinity, size);
}

/** The greater argument and minus their distance, which is 0 for equal infinities. */
function spread(m: NativeArithmetic, x: Real, y: Real): [Real, Real] {
  return [m.atLeast(x, y), m.keep(m.ne(x, y), m.neg(m.abs(m.sub(x, y))))];
}

/** `log(exp(x) + exp(y))`. The greater argument is taken out, so nothing overflows. */
export function logAddExp(m: NativeArithmetic, x: Real, y: Real): Real {
  const [greater, gap] = spread(m, x, y);
  return m.add(greater, log1p(m, exp(m, gap)));
}

/** `log2(2 ** x + 2 ** y)`, likewise. */
export function logAddExp2(m: NativeArithmetic, x: Real, y: Real): Real {
  const [greater, gap] = spread(m, x, y);
  return m.add(greater, m.mul(log1p(m, exp2(m, gap)), Math.LOG2E));
}
