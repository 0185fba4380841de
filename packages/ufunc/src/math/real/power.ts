import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { THIRD } from './coefficients.js';

import { expOfPair } from './exponential.js';
import { fineLog, orSingularLog } from './logarithm.js';
import { exactSum, halved, halves, normalized, type Pair, product, total } from './pair.js';

/**
 * Method: exp(y log x), with the logarithm and the product kept as pairs, because the exponential turns their absolute
 * error into a relative one. Error: below 1 ulp, and none where the result can be represented.
 */
function positivePower(m: NativeArithmetic, x: Real, y: Pair): Real {
  const { high, low } = normalized(m, product(m, halved(m, fineLog(m, x)), y));
  return expOfPair(m, { high: m.add(high, m.mul(total(m, y), orSingularLog(m, x, 0))), low });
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

/**
 * `x ** count` for a count from 3 to 5. Method: x is cut to as many bits as give an exact power, and what that leaves
 * out is small enough to round freely. Error: below 1 ulp.
 */
export function smallPower(m: NativeArithmetic, x: Real, count: number): Real {
  if (m.precision === 'single') return m.inDouble((wide, value) => smallPower(wide, value, count), x);
  // Just beyond overflow, so that the lower powers stay finite.
  const size = m.atMost(m.abs(x), 2 ** Math.ceil(1025 / count));
  const top = m.leading(size, Math.floor(53 / count));
  let topPower = top;
  // (sizeⁿ - topⁿ) / (size - top), for one n after another.
  let slope: Real = 1;
  for (let n = 1; n < count; n++) {
    slope = m.add(m.mul(slope, size), topPower);
    topPower = m.mul(topPower, top);
  }
  const result = m.add(topPower, m.mul(m.sub(size, top), slope));
  return count % 2 ? m.timesSign(result, x) : result;
}
