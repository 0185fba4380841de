import { INVALID, raiseFlags } from '@ndlight/scalars';
import type { Arithmetic, Mask, Real } from '../arithmetic/types.js';

// Real functions that need no approximation, in any format.

export const isNan = (m: Arithmetic, x: Real): Mask => m.ne(x, x);
export const isInfinite = (m: Arithmetic, x: Real): Mask => m.eq(m.abs(x), Infinity);
export const isBounded = (m: Arithmetic, x: Real): Mask => m.lt(m.abs(x), Infinity);
export const signBit = (m: Arithmetic, x: Real): Mask => m.lt(m.timesSign(1, x), 0);
export const copySign = (m: Arithmetic, x: Real, sign: Real): Real => m.timesSign(m.abs(x), sign);

/** 0 below zero, `atZero` at zero and 1 above. */
export const step = (m: Arithmetic, x: Real, atZero: Real): Real =>
  m.select(m.eq(x, 0), atZero, m.select(isNan(m, x), x, m.keep(m.lt(0, x), 1)));

export const sign = (m: Arithmetic, x: Real): Real => m.select(isNan(m, x), x, m.keep(m.ne(x, 0), m.timesSign(1, x)));

/** The fractional and the whole part, both with the sign of `x`. */
export function splitWhole(m: Arithmetic, x: Real): [Real, Real] {
  const finite = m.select(isInfinite(m, x), 0, x);
  return [copySign(m, m.sub(finite, m.trunc(finite)), x), m.trunc(x)];
}

/** Whether the remainder of a truncated division is not zero and lacks the divisor's sign. */
const opposes = (m: Arithmetic, rest: Real, divisor: Real): Mask => m.lt(m.timesSign(rest, divisor), 0);

const flooredRest = (m: Arithmetic, rest: Real, divisor: Real): Real =>
  copySign(m, m.add(rest, m.keep(opposes(m, rest, divisor), divisor)), divisor);

function flooredQuotient(m: Arithmetic, a: Real, b: Real, rest: Real): Real {
  const quotient = m.sub(m.div(m.sub(a, rest), b), m.keep(opposes(m, rest, b), 1));
  // NumPy signals the `inf - inf` below.
  if (m.rarely(isInfinite(m, quotient))) raiseFlags(INVALID);
  // The quotient is whole but for the rounding of the two operations.
  const below = m.floor(quotient);
  const whole = m.add(below, m.keep(m.lt(0.5, m.sub(quotient, below)), 1));
  return m.timesSign(copySign(m, whole, a), b);
}

/** Python's `a % b`, which has the sign of `b`. */
export const remainder = (m: Arithmetic, a: Real, b: Real): Real => flooredRest(m, m.fmod(a, b), b);

/** Python's `a // b`, which agrees with {@link remainder} where `floor(a / b)` does not. */
export const floorDivide = (m: Arithmetic, a: Real, b: Real): Real =>
  m.rarely(m.eq(b, 0)) ? m.div(a, b) : flooredQuotient(m, a, b, m.fmod(a, b));

/** Python's `divmod(a, b)`. */
export function divmod(m: Arithmetic, a: Real, b: Real): [Real, Real] {
  const rest = m.fmod(a, b);
  return m.rarely(m.eq(b, 0)) ? [m.div(a, b), rest] : [flooredQuotient(m, a, b, rest), flooredRest(m, rest, b)];
}
