import type { NativeArithmetic, Pair, Real } from '../arithmetic/types.js';
import { THIRD } from './coefficients.js';
import { orderedSum, total } from './pair.js';

function horner(m: NativeArithmetic, x: Real, coefficients: readonly number[], first: number, step: number): Real {
  let at = coefficients.length - 1;
  at -= (at - first) % step;
  let sum: Real = coefficients[at];
  for (at -= step; at >= first; at -= step) sum = m.add(m.mul(sum, x), coefficients[at]);
  return sum;
}

/**
 * A polynomial, constant term first. After that term, the even and the odd ones form two chains, which a processor
 * runs side by side.
 */
export function polynomial(m: NativeArithmetic, x: Real, coefficients: readonly number[]): Real {
  if (coefficients.length < 6) return horner(m, x, coefficients, 0, 1);
  const square = m.mul(x, x);
  const later = m.add(
    m.mul(horner(m, square, coefficients, 1, 2), x),
    m.mul(horner(m, square, coefficients, 2, 2), square),
  );
  return m.add(later, coefficients[0]);
}

/** `s³ P(s²)`, the part of an odd function beyond its first term. */
export function oddTerms(m: NativeArithmetic, s: Real, coefficients: readonly number[]): Real {
  const square = m.mul(s, s);
  return m.mul(m.mul(s, square), polynomial(m, square, coefficients));
}

/**
 * `s + s³/3 + s⁵ P(s²)`, which is how both `tan` and `atanh` begin. The cube of the leading quarter of `s` is exact,
 * so that only the fifth power and later ones carry rounding errors.
 */
export function cubicSeries(m: NativeArithmetic, s: Pair, coefficients: readonly number[]): Pair {
  const third = THIRD[m.precision];
  const whole = total(m, s);
  const square = m.mul(whole, whole);
  const top = m.leading(s.high, m.format.precision >> 2);
  const topSquare = m.mul(top, top);
  const topCube = m.mul(topSquare, top);
  const below = m.add(m.sub(s.high, top), s.low);
  const cubeRest = m.mul(below, m.add(m.add(square, m.mul(whole, top)), topSquare));
  const head = orderedSum(m, s.high, m.mul(topCube, third.high));
  const small = m.add(m.add(head.low, s.low), m.add(m.mul(topCube, third.low), m.mul(cubeRest, 1 / 3)));
  const fifth = m.mul(m.mul(square, square), whole);
  return { high: head.high, low: m.add(small, m.mul(fifth, polynomial(m, square, coefficients))) };
}
