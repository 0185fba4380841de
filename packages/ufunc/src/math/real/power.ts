import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { expOfPair } from './exponential.js';
import { fineLog, LIFT } from './logarithm.js';
import { halves } from './pair.js';
import { polynomial } from './polynomial.js';

/** Exponents from here on are all even, and all overflow or underflow. */
const hugeExponent = ({ format }: NativeArithmetic): number => 2 ** (format.precision + 12);

/**
 * Any power as `factor * (base * 2 ** extraPower) ** exponent`, with a positive normal base and a finite exponent.
 * Where the result is zero, infinite or NaN whatever their sizes, the factor is all of it.
 */
function regularPower(m: NativeArithmetic, x: Real, y: Real): [base: Real, extraPower: Real, y: Real, factor: Real] {
  const size = m.abs(x);
  const bounded = m.atMost(m.atLeast(y, -hugeExponent(m)), hugeExponent(m));
  const half = m.mul(bounded, 0.5);
  const isOdd = m.eq(m.sub(half, m.floor(half)), 0.5);
  const isUndefined = m.and(m.ne(m.floor(bounded), bounded), m.and(m.lt(x, 0), m.lt(-Infinity, x)));
  const isOrdinary = m.and(m.and(m.lt(0, size), m.lt(size, Infinity)), m.eq(y, y));
  const limit = m.select(m.lt(y, 0), m.div(1, size), m.add(size, m.keep(m.ne(y, y), NaN)));
  const unsigned = m.add(m.select(isOrdinary, 1, limit), m.keep(isUndefined, NaN));
  const factor = m.select(m.or(m.eq(y, 0), m.eq(x, 1)), 1, m.timesSign(unsigned, m.keep(isOdd, x)));
  const isSubnormal = m.isIrregular(size);
  const base = m.select(isOrdinary, m.select(isSubnormal, m.mul(size, 2 ** LIFT), size), 1);
  return [base, m.keep(isSubnormal, -LIFT), m.keep(isOrdinary, bounded), factor];
}

/**
 * C's `pow`. Method: exp(y log x), with the logarithm and the product kept as pairs, because the exponential turns their
 * absolute error into a relative one. Error: below 1 ulp, and none where the result can be represented.
 */
export function power(m: NativeArithmetic, x: Real, y: Real): Real {
  // The second term is NaN for an exponent that is not finite, or so large that its products might not be.
  const isSpecial = m.isIrregular(m.add(x, m.mul(m.mul(y, y), 0)));
  const [base, extraPower, exponent, factor] = m.amend(isSpecial, [x, 0, y, 1], () => regularPower(m, x, y));
  const log = fineLog(m, base, extraPower);
  const { high, low } = halves(m, exponent);
  const product = { high: m.mul(high, log.high), low: m.add(m.mul(low, log.high), m.mul(exponent, log.low)) };
  return m.mul(expOfPair(m, product), factor);
}

/** The P for which `(1 + e) ** exponent = 1 + e P(e)`, to well below the last bit for |e| up to `reach`. */
function binomialSeries({ format }: NativeArithmetic, exponent: number, reach: number): number[] {
  const terms: number[] = [];
  const negligible = 2 ** -(format.precision + 3);
  for (let n = 1, term = exponent; Math.abs(term) * reach ** n > negligible; term *= (exponent - n) / ++n)
    terms.push(term);
  return terms;
}

/**
 * `x ** exponent` for -3, -2, -1.5, -0.5 and 1.5, which are a power of `x` or its root, or of their reciprocals. Method:
 * that is cut to a t so short that its powers are exact, and what the cut leaves out goes through the binomial series.
 * Error: below 1 ulp.
 */
export function rootPower(m: NativeArithmetic, x: Real, exponent: number): Real {
  const { precision, limit } = m.format;
  const reach = 2 ** Math.floor((limit - precision) / Math.max(Math.abs(exponent), 1));
  const [size, isNonzero] = [m.abs(x), m.ne(x, 0)];
  if (m.rarely(m.or(m.lt(reach, size), m.and(m.lt(size, 1 / reach), isNonzero)))) return power(m, x, exponent);
  const degree = Number.isInteger(exponent) ? 1 : 2;
  const count = Math.abs(exponent) * degree;
  const bits = Math.floor(precision / (exponent === -2 ? 2 : 3));
  // Adding zero turns -0 to 0.
  const root = degree === 1 ? x : m.sqrt(m.add(x, 0));
  const t = m.leading(exponent < 0 ? m.div(1, root) : root, bits);
  const square = m.mul(t, t);
  const head = count === 1 ? t : count === 2 ? square : m.mul(square, t);
  const unit = degree === 1 ? t : square;
  let excess: Real;
  if (exponent > 0) excess = m.div(m.sub(x, unit), unit);
  else {
    const high = m.leading(x, precision - degree * bits);
    excess = m.add(m.sub(m.mul(high, unit), 1), m.mul(m.sub(x, high), unit));
  }
  const series = polynomial(m, excess, binomialSeries(m, exponent, degree * 2 ** (1 - bits)));
  return m.add(head, m.keep(isNonzero, m.mul(head, m.mul(excess, series))));
}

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
