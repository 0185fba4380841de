import type { Mask, NativeArithmetic, Real } from '../arithmetic/types.js';
import { HALF_PI_PIECES, SIN, SINGLE_SIN, SIXTH, TAN } from './coefficients.js';
import { normalized, orderedSum, plusLow, quotient, total } from './pair.js';
import { cubicSeries, oddTerms, polynomial } from './polynomial.js';

// Method: |x| = n π/2 + r, by subtracting π/2 in pieces whose products with n are exact (Cody and Waite). The sine takes
// an even n and the cosine an odd one, so that one polynomial, of sin(r) for |r| ≤ π/2, serves both. float32 computes in
// float64 with fewer terms. Arguments too large for that, or too close to a multiple of π/2, go to the engine's own
// function, which reduces them with as many digits of π as it takes. Error: below 1 ulp.

const LARGEST_REDUCIBLE = 1073741824;
/** Adding this rounds a small float64 to a multiple of 2⁻¹¹. */
const COARSENER = 3298534883328;

/** `quarterTurns` times one of the pieces of π/2. */
const piece = (m: NativeArithmetic, quarterTurns: Real, index: number): Real =>
  m.mul(quarterTurns, HALF_PI_PIECES[index]);

/** `size - quarterTurns * π/2` for the first two pieces. */
const subtractLeading = (m: NativeArithmetic, size: Real, quarterTurns: Real): Real =>
  m.sub(m.sub(size, piece(m, quarterTurns, 0)), piece(m, quarterTurns, 1));

const isHuge = (m: NativeArithmetic, x: Real): Mask => m.lt(LARGEST_REDUCIBLE, m.abs(x));

/** Whether a result is so near zero that the digits of π did not suffice. */
const hasCancelled = (m: NativeArithmetic, rest: Real, quarterTurns: Real): Mask =>
  m.lt(m.abs(rest), m.mul(quarterTurns, 2 ** -60));

/** The nearest multiple of π to `size`, or to `size + π/2` for the cosine, and the quarter turns to take from `size`. */
function turnsOf(m: NativeArithmetic, size: Real, isCosine: boolean): [halfTurns: Real, quarterTurns: Real] {
  const ratio = m.mul(size, 1 / Math.PI);
  const halfTurns = m.rint(isCosine ? m.add(ratio, 0.5) : ratio);
  const even = m.add(halfTurns, halfTurns);
  return [halfTurns, isCosine ? m.sub(even, 1) : even];
}

/**
 * `sin(coarse + fine - tail)`, where `coarse` is a multiple of 2⁻¹¹ and the others are below that. The first two terms
 * of the series in `coarse` add up exactly, which leaves rounding errors only in a part 13 times smaller than the result.
 */
function reducedSine(m: NativeArithmetic, coarse: Real, fine: Real, tail: Real): Real {
  const step = m.sub(fine, tail);
  const coarseSquare = m.mul(coarse, coarse);
  const coarseCube = m.mul(coarseSquare, coarse);
  const squareRest = m.mul(step, m.add(m.add(coarse, coarse), step));
  const square = m.add(coarseSquare, squareRest);
  const cubeRest = m.add(m.mul(step, square), m.mul(coarse, squareRest));
  const small = m.add(m.mul(cubeRest, SIXTH), tail);
  const later = m.mul(m.add(coarseCube, cubeRest), polynomial(m, square, SIN));
  return m.add(m.sub(coarse, m.mul(coarseCube, SIXTH)), m.add(fine, m.sub(later, small)));
}

/** The sine or cosine of a float64 that is not negative. */
function doubleWave(m: NativeArithmetic, size: Real, isCosine: boolean): Real {
  const [halfTurns, quarterTurns] = turnsOf(m, size, isCosine);
  const rough = subtractLeading(m, size, quarterTurns);
  const coarse = m.sub(m.add(rough, COARSENER), COARSENER);
  // For a small argument of the cosine `rough` has lost bits, so the subtraction is done again in another order.
  const beyond = isCosine
    ? m.sub(m.sub(size, m.add(piece(m, quarterTurns, 0), coarse)), piece(m, quarterTurns, 1))
    : m.sub(rough, coarse);
  const value = reducedSine(m, coarse, m.sub(beyond, piece(m, quarterTurns, 2)), piece(m, quarterTurns, 3));
  if (m.rarely(m.or(isHuge(m, size), hasCancelled(m, value, quarterTurns)))) {
    return (isCosine ? Math.cos : Math.sin)(size as number);
  }
  return m.alternate(value, halfTurns);
}

/** `size - quarterTurns * π/2` in float64, to the accuracy of float32. */
const roughRest = (m: NativeArithmetic, size: Real, quarterTurns: Real): Real =>
  m.sub(subtractLeading(m, size, quarterTurns), m.mul(quarterTurns, HALF_PI_PIECES[2] + HALF_PI_PIECES[3]));

/** The sine or cosine to the accuracy of float32, computed in float64. */
function singleWave(m: NativeArithmetic, size: Real, isCosine: boolean): Real {
  const [halfTurns, quarterTurns] = turnsOf(m, size, isCosine);
  const r = roughRest(m, size, quarterTurns);
  return m.alternate(m.add(r, oddTerms(m, r, SINGLE_SIN)), halfTurns);
}

const singleSin = (m: NativeArithmetic, size: Real): Real => singleWave(m, size, false);
const singleCos = (m: NativeArithmetic, size: Real): Real => singleWave(m, size, true);

/** For |r| ≤ π/4, five terms of Lambert's continued fraction are within a quarter of an ulp of float32. */
function singleTan(m: NativeArithmetic, size: Real): Real {
  const quarterTurns = m.rint(m.mul(size, 2 / Math.PI));
  const r = roughRest(m, size, quarterTurns);
  const square = m.mul(r, r);
  const top = m.mul(r, m.add(m.mul(m.sub(square, 105), square), 945));
  const bottom = polynomial(m, square, [945, -420, 15]);
  const turned = m.alternate(bottom, quarterTurns);
  const isOdd = m.lt(turned, 0);
  return m.div(m.select(isOdd, turned, top), m.select(isOdd, top, bottom));
}

export function sin(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'double') return m.timesSign(doubleWave(m, m.abs(x), false), x);
  return m.rarely(isHuge(m, x)) ? Math.sin(x as number) : m.timesSign(m.inDouble(singleSin, m.abs(x)), x);
}

export function cos(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'double') return doubleWave(m, m.abs(x), true);
  return m.rarely(isHuge(m, x)) ? Math.cos(x as number) : m.inDouble(singleCos, m.abs(x));
}

/** Here |r| ≤ π/4, and an odd n turns tan(r) into -1 / tan(r). */
export function tan(m: NativeArithmetic, x: Real): Real {
  if (m.rarely(isHuge(m, x))) return Math.tan(x as number);
  const size = m.abs(x);
  if (m.precision === 'single') return m.timesSign(m.inDouble(singleTan, size), x);
  const quarterTurns = m.rint(m.mul(size, 2 / Math.PI));
  const back = m.neg(quarterTurns);
  const rough = orderedSum(m, subtractLeading(m, size, quarterTurns), piece(m, back, 2));
  const rest = normalized(m, plusLow(m, rough, piece(m, back, 3)));
  if (m.rarely(hasCancelled(m, rest.high, quarterTurns))) return Math.tan(x as number);
  const series = cubicSeries(m, { high: rest.high, low: 0 }, TAN);
  const slope = m.add(1, m.mul(total(m, series), total(m, series)));
  const tangent = normalized(m, plusLow(m, series, m.mul(rest.low, slope)));
  const turned = total(m, quotient(m, { high: -1, low: 0 }, tangent));
  return m.timesSign(m.select(m.lt(m.alternate(1, quarterTurns), 0), turned, tangent.high), x);
}
