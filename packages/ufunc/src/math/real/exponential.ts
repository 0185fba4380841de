import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { EXP, LN2, SHORT_LN2 } from './coefficients.js';
import { copySign } from './exact.js';
import { exactSum, halves, normalized, orderedSum, type Pair, plusLow, product, total } from './pair.js';
import { polynomial, taylor } from './polynomial.js';

// Method: x = k log(2) + r with |r| ≤ log(2)/2, so exp(x) = 2^k exp(r). A polynomial gives the terms of exp(r) from r²
// on, and r, kept as a pair, is added last. Error: below 1 ulp.

/** `power * log(2) + rest`. */
export interface Reduced {
  readonly power: Real;
  readonly rest: Pair;
}

/** Limits `x` to a little beyond where 2^(x / unit) is zero or infinite. */
const clamp = (m: NativeArithmetic, x: Real, unit: number): Real =>
  m.atMost(m.atLeast(x, Math.round((m.format.least - 4) * unit)), Math.round((m.format.limit + 4) * unit));

export function reduceByLn2(m: NativeArithmetic, x: Real): Reduced {
  const ln2 = LN2[m.precision];
  const bounded = clamp(m, x, Math.LN2);
  const power = m.rint(m.mul(bounded, Math.LOG2E));
  return { power, rest: { high: m.sub(bounded, m.mul(power, ln2.high)), low: m.mul(power, -ln2.low) } };
}

function expReduced(m: NativeArithmetic, { power, rest }: Reduced): Real {
  const r = total(m, rest);
  const later = m.mul(m.mul(r, r), polynomial(m, r, EXP[m.precision]));
  return m.scale(m.add(1, m.add(rest.high, m.add(later, rest.low))), power);
}

export const exp = (m: NativeArithmetic, x: Real): Real => expReduced(m, reduceByLn2(m, x));

export function exp2(m: NativeArithmetic, x: Real): Real {
  const bounded = clamp(m, x, 1);
  const power = m.rint(bounded);
  return expReduced(m, { power, rest: product(m, halves(m, m.sub(bounded, power)), SHORT_LN2[m.precision]) });
}

/** `first + expm1(rest)`, where `first` is zero or the larger term. Only the rounding of r² reaches the last bits. */
function plusExpm1(m: NativeArithmetic, first: Real, rest: Pair): Pair {
  const { high: r, low } = normalized(m, rest);
  const square = m.mul(r, r);
  const head = orderedSum(m, r, m.mul(square, 0.5));
  const later = m.add(m.mul(m.mul(square, r), polynomial(m, r, taylor(m.precision).expm1)), m.add(low, m.mul(low, r)));
  return plusLow(m, orderedSum(m, first, head.high), m.add(head.low, later));
}

/** `exp` of a normalized pair, with little error beside the last rounding. */
export function expOfPair(m: NativeArithmetic, x: Pair): Real {
  const { power, rest } = reduceByLn2(m, x.high);
  // Where the high part was clamped, the low one can be of any size.
  const low = m.atMost(m.atLeast(x.low, -0.25), 0.25);
  return m.scale(total(m, plusExpm1(m, 1, plusLow(m, rest, low))), power);
}

/** `expm1(x) / 2 ** power`, as a pair. */
export function expm1Parts(m: NativeArithmetic, x: Real): Reduced {
  const { power, rest } = reduceByLn2(m, m.atLeast(x, -m.format.precision));
  // Beyond twice the precision, the 1 makes no difference and would only be slow as a subnormal.
  const first = exactSum(m, 1, m.scale(-1, m.neg(m.atMost(power, 2 * m.format.precision))));
  return { power, rest: plusLow(m, plusExpm1(m, first.high, rest), first.low) };
}

export function expm1(m: NativeArithmetic, x: Real): Real {
  const { power, rest } = expm1Parts(m, x);
  return copySign(m, m.scale(total(m, rest), power), x);
}
