import type { Mask, NativeArithmetic, Real } from '../arithmetic/types.js';
import { COS, HALF_PI_PIECES, SIN, SINGLE_SIN, TAN } from './coefficients.js';
import { normalized, orderedSum, type Pair, plusLow, quotient, total } from './pair.js';
import { cubicSeries, oddTerms, polynomial } from './polynomial.js';

// Method: |x| = n π/2 + r with |r| ≤ π/4, by subtracting π/2 in pieces whose products with n are exact (Cody and
// Waite). Polynomials in r give the sine and the cosine, and n picks one and its sign. float32 reduces by π in float64
// and needs one polynomial. Arguments too large for that, or too close to a multiple of π/2, go to the engine's own
// function, which reduces them with as many digits of π as it takes. Error: below 1 ulp.

const LARGEST_REDUCIBLE = 1073741824;

interface Angle {
  readonly quarterTurns: Real;
  readonly rest: Pair;
  readonly isUnreliable: Mask;
}

/** `x - quarterTurns * π/2` for the first two pieces of π, which is exact. */
const subtractLeading = (m: NativeArithmetic, x: Real, quarterTurns: Real): Real =>
  m.sub(m.sub(x, m.mul(quarterTurns, HALF_PI_PIECES[0])), m.mul(quarterTurns, HALF_PI_PIECES[1]));

function reduce(m: NativeArithmetic, x: Real): Angle {
  const size = m.abs(x);
  const quarterTurns = m.rint(m.mul(size, 2 / Math.PI));
  const rough = orderedSum(m, subtractLeading(m, size, quarterTurns), m.mul(quarterTurns, -HALF_PI_PIECES[2]));
  const rest = normalized(m, plusLow(m, rough, m.mul(quarterTurns, -HALF_PI_PIECES[3])));
  const hasCancelled = m.lt(m.abs(rest.high), m.mul(quarterTurns, 2 ** -62));
  return { quarterTurns, rest, isUnreliable: m.or(m.lt(LARGEST_REDUCIBLE, size), hasCancelled) };
}

/** The fractional part of `n * unit`. */
function phase(m: NativeArithmetic, n: Real, unit: number): Real {
  const scaled = m.mul(n, unit);
  return m.sub(scaled, m.floor(scaled));
}

/** `sin(quarterTurns * π/2 + rest)`. */
function sineAt(m: NativeArithmetic, quarterTurns: Real, { high: r, low }: Pair): Real {
  const square = m.mul(r, r);
  const cosHead = orderedSum(m, 1, m.mul(square, -0.5));
  const sine = m.add(r, m.add(m.mul(m.mul(r, square), polynomial(m, square, SIN)), m.mul(low, cosHead.high)));
  const cosLater = m.sub(m.mul(m.mul(square, square), polynomial(m, square, COS)), m.mul(r, low));
  const cosine = total(m, plusLow(m, cosHead, cosLater));
  // The sine is positive in the first half of a turn.
  const side = m.sub(0.375, phase(m, quarterTurns, 0.25));
  return m.timesSign(m.select(m.eq(phase(m, quarterTurns, 0.5), 0), sine, cosine), side);
}

/** `sin(size + shift * π)` to the accuracy of float32, computed in float64. */
function shiftedSine(m: NativeArithmetic, size: Real, shift: number): Real {
  const halfTurns = m.rint(m.add(m.mul(size, 1 / Math.PI), shift));
  const quarterTurns = m.sub(m.add(halfTurns, halfTurns), 2 * shift);
  const r = m.sub(subtractLeading(m, size, quarterTurns), m.mul(quarterTurns, HALF_PI_PIECES[2] + HALF_PI_PIECES[3]));
  return m.timesSign(m.add(r, oddTerms(m, r, SINGLE_SIN)), m.sub(0.25, phase(m, halfTurns, 0.5)));
}

const singleSin = (m: NativeArithmetic, size: Real): Real => shiftedSine(m, size, 0);
const singleCos = (m: NativeArithmetic, size: Real): Real => shiftedSine(m, size, 0.5);
const singleTan = (m: NativeArithmetic, size: Real): Real => m.div(singleSin(m, size), singleCos(m, size));

const isHuge = (m: NativeArithmetic, x: Real): boolean => m.rarely(m.lt(LARGEST_REDUCIBLE, m.abs(x)));

export function sin(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'single')
    return isHuge(m, x) ? Math.sin(x as number) : m.timesSign(m.inDouble(singleSin, m.abs(x)), x);
  const { quarterTurns, rest, isUnreliable } = reduce(m, x);
  return m.rarely(isUnreliable) ? Math.sin(x as number) : m.timesSign(sineAt(m, quarterTurns, rest), x);
}

export function cos(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'single') return isHuge(m, x) ? Math.cos(x as number) : m.inDouble(singleCos, m.abs(x));
  const { quarterTurns, rest, isUnreliable } = reduce(m, x);
  return m.rarely(isUnreliable) ? Math.cos(x as number) : sineAt(m, m.add(quarterTurns, 1), rest);
}

export function tan(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'single')
    return isHuge(m, x) ? Math.tan(x as number) : m.timesSign(m.inDouble(singleTan, m.abs(x)), x);
  const { quarterTurns, rest, isUnreliable } = reduce(m, x);
  if (m.rarely(isUnreliable)) return Math.tan(x as number);
  const series = cubicSeries(m, { high: rest.high, low: 0 }, TAN);
  const slope = m.add(1, m.mul(total(m, series), total(m, series)));
  const tangent = normalized(m, plusLow(m, series, m.mul(rest.low, slope)));
  const turned = total(m, quotient(m, { high: -1, low: 0 }, tangent));
  return m.timesSign(m.select(m.eq(phase(m, quarterTurns, 0.5), 0), tangent.high, turned), x);
}
