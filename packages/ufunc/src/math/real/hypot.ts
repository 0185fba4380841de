import type { NativeArithmetic, Pair, Real } from '../arithmetic/types.js';
import { isInfinite } from './exact.js';
import { exactSum, plusLow, square, squareRoot, total } from './pair.js';

/** `a² + b²` as a pair. */
export function sumOfSquares(m: NativeArithmetic, a: Real, b: Real): Pair {
  const first = square(m, a);
  const second = square(m, b);
  return plusLow(m, exactSum(m, first.high, second.high), m.add(first.low, second.low));
}

/** A power of two near the greater of two magnitudes, by which they can be divided so that their squares stay in range. */
function unitFor(m: NativeArithmetic, a: Real, b: Real): Real {
  const reach = 2 ** (m.format.limit - 2);
  return m.leading(m.atMost(m.atLeast(m.atLeast(a, b), 1 / reach), reach), 1);
}

const rootOfSquares = (m: NativeArithmetic, a: Real, b: Real): Real => m.sqrt(m.add(m.mul(a, a), m.mul(b, b)));

function rootOfPairs(m: NativeArithmetic, a: Real, b: Real): Real {
  return total(m, squareRoot(m, sumOfSquares(m, a, b)));
}

/** Applies a formula for `sqrt(x² + y²)` to scaled sides. */
function scaledRoot(m: NativeArithmetic, x: Real, y: Real, root: typeof rootOfSquares): Real {
  const unit = unitFor(m, m.abs(x), m.abs(y));
  const down = m.inversePower(unit);
  return m.mul(root(m, m.mul(x, down), m.mul(y, down)), unit);
}

/** An infinite side wins over a NaN. */
const unlessInfinite = (m: NativeArithmetic, x: Real, y: Real, size: Real): Real =>
  m.select(m.or(isInfinite(m, x), isInfinite(m, y)), Infinity, size);

/**
 * `sqrt(x² + y²)`. Method: float64 keeps the sum and its root as pairs, and float32 computes in float64. Error: below
 * 1 ulp, and almost always correctly rounded.
 */
export function hypot(m: NativeArithmetic, x: Real, y: Real): Real {
  const size = m.precision === 'single' ? m.inDouble(rootOfSquares, x, y) : scaledRoot(m, x, y, rootOfPairs);
  return unlessInfinite(m, x, y, size);
}

/** The same in a third of the time, for the modulus of a complex number. Error: below 1.5 ulp. */
export function quickHypot(m: NativeArithmetic, x: Real, y: Real): Real {
  const sum = m.add(m.mul(x, x), m.mul(y, y));
  // The sides need scaling only if a square has overflowed, or the larger is near enough to underflow to have felt it.
  const isExtreme = m.isIrregular(m.sub(sum, 2 ** (m.format.least + 2 * m.format.precision)));
  return m.amend(isExtreme, [m.sqrt(sum)], () => [unlessInfinite(m, x, y, scaledRoot(m, x, y, rootOfSquares))])[0];
}
