import type { Mask, NativeArithmetic, Real } from '../arithmetic/types.js';
import { ATAN, QUARTER_PI } from './coefficients.js';
import { isInfinite, signBit } from './exact.js';
import { unlessTiny } from './logarithm.js';
import { halved, orderedSum, type Pair, plusLow, product, quotient, squareRoot, total } from './pair.js';
import { oddTerms } from './polynomial.js';

// Method: each function is the angle of a point. Reflections bring the point below the diagonal, and a turn by π/4 to
// within π/8 of the axis. There the ratio of its coordinates, kept as a pair, goes through a polynomial, and the
// multiple of π/4 is added back. Error: below 1 ulp.

const TAN_EIGHTH_PI = 0.41421356237309503;

const exactly = (high: Real): Pair => ({ high, low: 0 });

const choose = (m: NativeArithmetic, mask: Mask, a: Pair, b: Pair): Pair => ({
  high: m.select(mask, a.high, b.high),
  low: a.low === b.low ? a.low : m.select(mask, a.low, b.low),
});

/** The angle of `(x, y)`, or of `(-x, y)` where `isLeft` holds. Neither coordinate is negative, and not both are zero. */
function angle(m: NativeArithmetic, y: Pair, x: Pair, isLeft?: Mask): Real {
  const isSteep = m.lt(x.high, y.high);
  const small = choose(m, isSteep, x, y);
  const large = choose(m, isSteep, y, x);
  const turn = m.keep(m.lt(m.mul(large.high, TAN_EIGHTH_PI), small.high), 1);
  let top = orderedSum(m, m.mul(m.neg(turn), large.high), small.high);
  let bottom = orderedSum(m, large.high, m.mul(turn, small.high));
  if (small.low !== 0 || large.low !== 0) {
    top = plusLow(m, top, m.sub(small.low, m.mul(turn, large.low)));
    bottom = plusLow(m, bottom, m.add(large.low, m.mul(turn, small.low)));
  }
  const ratio = quotient(m, top, bottom);
  const later = m.add(ratio.low, oddTerms(m, total(m, ratio), ATAN[m.precision]));

  let direction = m.sub(1, m.keep(isSteep, 2));
  let eighths = m.add(m.keep(isSteep, 2), m.mul(direction, turn));
  if (isLeft !== undefined) {
    const mirror = m.sub(1, m.keep(isLeft, 2));
    direction = m.mul(direction, mirror);
    eighths = m.add(m.keep(isLeft, 4), m.mul(mirror, eighths));
  }
  const quarterPi = QUARTER_PI[m.precision];
  const head = orderedSum(m, m.mul(eighths, quarterPi.high), m.mul(direction, ratio.high));
  return total(m, plusLow(m, plusLow(m, head, m.mul(eighths, quarterPi.low)), m.mul(direction, later)));
}

export const arctan = (m: NativeArithmetic, x: Real): Real =>
  m.timesSign(angle(m, exactly(m.atMost(m.abs(x), 2 ** 60)), exactly(1)), x);

export function arctan2(m: NativeArithmetic, y: Real, x: Real): Real {
  if (m.rarely(m.or(isInfinite(m, x), isInfinite(m, y)))) return Math.atan2(y as number, x as number);
  const height = m.abs(y);
  const width = m.abs(x);
  // With the larger coordinate near 2⁶⁰, nothing overflows, and a ratio that is subnormal still has exact operands.
  const power = m.sub(60, m.exponent(m.atLeast(height, width)));
  const scaledWidth = m.add(m.scale(width, power), m.keep(m.eq(height, 0), 1));
  return m.timesSign(angle(m, exactly(m.scale(height, power)), exactly(scaledWidth), signBit(m, x)), y);
}

/** `sqrt(1 - x²)`, from factors that do not cancel. */
function otherSide(m: NativeArithmetic, size: Real): Pair {
  const factor = (term: Real): Pair => halved(m, orderedSum(m, 1, term));
  return squareRoot(m, product(m, factor(m.neg(size)), factor(size)));
}

export function arcsin(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  return unlessTiny(m, x, m.timesSign(angle(m, exactly(size), otherSide(m, size)), x));
}

export function arccos(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  return angle(m, otherSide(m, size), exactly(size), m.lt(x, 0));
}
