import type { Mask, NativeArithmetic, Pair, Real } from '../arithmetic/types.js';
import { ASIN, ATAN, HALF_PI } from './coefficients.js';
import { signBit } from './exact.js';
import { carrier, halves, leadingHalf, total } from './pair.js';
import { oddTerms, polynomial } from './polynomial.js';
import { ATAN_TABLE } from './tables.js';

// Each function here has an error below 1 ulp.

/** From here on, the arctangent is π/2. */
const STEEP = 2 ** 60;

/**
 * The arctangent of `ratio + tail`, which is not negative. Method: a table has that of a, the ratio rounded to five bits
 * and at most 16, and a polynomial that of (ratio - a) / (1 + a ratio). Below 1/16, a is zero and the quotient is exact.
 */
function angle(m: NativeArithmetic, ratio: Real, tail?: Real): Pair {
  const rounded = m.leading(m.atMost(m.mul(ratio, 33 / 32), 16), 5);
  const a = m.keep(m.le(1 / 16, rounded), rounded);
  const row = m.lookUp(ATAN_TABLE, m.atLeast(rounded, 31 / 512), m.format.precision - 5);
  if (tail === undefined) {
    const t = m.div(m.sub(ratio, a), m.add(1, m.mul(a, ratio)));
    return { high: row.high, low: m.add(t, m.add(row.low, oddTerms(m, t, ATAN[m.precision]))) };
  }
  const inverse = m.div(1, m.add(1, m.mul(a, m.add(ratio, tail))));
  const t = { high: m.mul(m.sub(ratio, a), inverse), low: m.mul(tail, inverse) };
  const later = m.add(m.add(row.low, t.low), oddTerms(m, total(m, t), ATAN[m.precision]));
  return { high: row.high, low: m.add(t.high, later) };
}

export const arctan = (m: NativeArithmetic, x: Real): Real =>
  m.timesSign(total(m, angle(m, m.atMost(m.abs(x), STEEP))), x);

export function arctan2(m: NativeArithmetic, y: Real, x: Real): Real {
  const larger = m.atLeast(m.abs(y), m.abs(x));
  if (m.rarely(m.eq(larger, Infinity))) return Math.atan2(y as number, x as number);
  // With the larger coordinate near 2⁶⁰, nothing overflows, and a ratio that is subnormal still has exact operands.
  const factor = m.div(STEEP, m.leading(m.atLeast(larger, 2 ** (62 - m.format.limit)), 1));
  const height = m.mul(m.abs(y), factor);
  const width = m.atLeast(m.mul(m.abs(x), factor), m.atLeast(m.mul(height, 1 / STEEP), 2 ** -120));
  const inverse = m.div(1, width);
  const ratio = leadingHalf(m, m.mul(height, inverse));
  const { high, low } = halves(m, width);
  const tail = m.mul(m.sub(m.sub(height, m.mul(ratio, high)), m.mul(ratio, low)), inverse);
  const acute = angle(m, ratio, tail);
  const [halfPi, isLeft] = [HALF_PI[m.precision], signBit(m, x)];
  const head = m.add(m.keep(isLeft, 2 * halfPi.high), m.timesSign(acute.high, x));
  return m.timesSign(m.add(head, m.add(m.keep(isLeft, 2 * halfPi.low), m.timesSign(acute.low, x))), y);
}

/**
 * `quarterTurns * π/2 + factor * arcsin(v)`, where v is `size` up to 1/2 and `sqrt((1 - size) / 2)` beyond, for which
 * arcsin(size) = π/2 - 2 arcsin(v). The high part of v is so short that it adds up exactly with π/2.
 */
function turnedArcsin(m: NativeArithmetic, size: Real, isFar: Mask, quarterTurns: Real, factor: Real): Real {
  const halfGap = m.mul(m.sub(1, size), 0.5);
  const square = m.atMost(m.mul(size, size), halfGap);
  const v = m.atMost(m.sqrt(halfGap), size);
  const coarsener = carrier(m) / 2 ** (m.format.precision >> 1);
  const high = m.sub(m.add(v, coarsener), coarsener);
  const rootRest = m.div(m.sub(halfGap, m.mul(high, high)), m.atLeast(m.add(v, high), 2 ** -100));
  const low = m.add(
    m.select(isFar, rootRest, m.sub(v, high)),
    m.mul(m.mul(v, square), polynomial(m, square, ASIN[m.precision])),
  );
  const halfPi = HALF_PI[m.precision];
  const head = m.add(m.mul(quarterTurns, halfPi.high), m.mul(factor, high));
  return m.add(head, m.add(m.mul(quarterTurns, halfPi.low), m.mul(factor, low)));
}

export function arcsin(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  const isFar = m.lt(0.5, size);
  return m.timesSign(turnedArcsin(m, size, isFar, m.keep(isFar, 1), m.sub(1, m.keep(isFar, 3))), x);
}

export function arccos(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  const isFar = m.lt(0.5, size);
  const quarterTurns = m.sub(1, m.keep(isFar, m.timesSign(1, x)));
  return turnedArcsin(m, size, isFar, quarterTurns, m.timesSign(m.sub(m.keep(isFar, 3), 1), x));
}
