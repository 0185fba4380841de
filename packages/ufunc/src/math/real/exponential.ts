import type { NativeArithmetic, Pair, Real } from '../arithmetic/types.js';
import { EXP, EXP_STEP, EXPM1 } from './coefficients.js';
import { copySign } from './exact.js';
import { carrier, exactSum, total } from './pair.js';
import { polynomial } from './polynomial.js';
import { EXP_TABLE } from './tables.js';

// Method: x = n log(2)/256 + r with |r| ≤ log(2)/512, so exp(x) = 2^(n/256) exp(r). A table has the fractional powers of
// two, as pairs, and a short polynomial gives exp(r) - 1. Error: below 1 ulp.

/** The steps in a power of two, and their binary logarithm. */
const STEPS = 256;
const STEP_BITS = 8;

/** `(high + low) * inner * outer`. The last two are powers of two that are in range even if their product is not. */
interface Scaled extends Pair {
  readonly inner: Real;
  readonly outer: Real;
}

/** A little beyond where 2^(x / unit) is infinite. */
export const overflowing = ({ format }: NativeArithmetic, unit = Math.LN2): number =>
  Math.round((format.limit + 4) * unit);

const clamp = (m: NativeArithmetic, x: Real, unit = Math.LN2): Real =>
  m.atMost(m.atLeast(x, Math.round((m.format.least - 4) * unit)), overflowing(m, unit));

/** The whole number of steps nearest to `x`, where `unit` makes a power of two, and `2 ** (count / STEPS)`. */
function stepsIn(m: NativeArithmetic, x: Real, unit = Math.LN2): Scaled & { readonly count: Real } {
  // The key has the count in its last bits, beside the biases of two exponents.
  const offset = carrier(m) + 2 * STEPS * (m.format.limit - 1);
  const key = m.add(m.mul(x, STEPS / unit), offset);
  const { high, low } = m.lookUp(EXP_TABLE, key);
  const inner = m.powerFrom(m.add(key, STEPS), STEP_BITS + 1);
  return { count: m.sub(key, offset), high, low, inner, outer: m.powerFrom(key, STEP_BITS + 1) };
}

/** What is left of `x` after `count` steps. The high part is exact. */
function restOf(m: NativeArithmetic, x: Real, count: Real): Pair {
  const step = EXP_STEP[m.precision];
  return { high: m.sub(x, m.mul(count, step.high)), low: m.mul(count, -step.low) };
}

function timesExp(m: NativeArithmetic, { high, low, inner, outer }: Scaled, r: Real): Scaled {
  const growth = m.add(r, m.mul(m.mul(r, r), polynomial(m, r, EXP[m.precision])));
  return { high, low: m.add(low, m.mul(high, growth)), inner, outer };
}

const rounded = (m: NativeArithmetic, x: Scaled): Real => m.mul(m.mul(total(m, x), x.inner), x.outer);

/** `exp(x)` before its last rounding, for an `x` that is not far beyond overflow or underflow. */
export function expParts(m: NativeArithmetic, x: Real): Scaled {
  const steps = stepsIn(m, x);
  return timesExp(m, steps, total(m, restOf(m, x, steps.count)));
}

export const exp = (m: NativeArithmetic, x: Real): Real => rounded(m, expParts(m, clamp(m, x)));

export function exp2(m: NativeArithmetic, x: Real): Real {
  const bounded = clamp(m, x, 1);
  const steps = stepsIn(m, bounded, 1);
  return rounded(m, timesExp(m, steps, m.mul(m.sub(bounded, m.mul(steps.count, 1 / STEPS)), Math.LN2)));
}

/** `exp` of a finite pair. */
export function expOfPair(m: NativeArithmetic, x: Pair): Real {
  const steps = stepsIn(m, clamp(m, total(m, x)));
  const { high, low } = restOf(m, x.high, steps.count);
  // Beyond the clamp the rest can be of any size, and must not undo the overflow or underflow.
  return rounded(m, timesExp(m, steps, m.atLeast(m.add(high, m.add(low, x.low)), -0.5)));
}

/** All is in units of `outer`. Near zero the first power of r is as large as the result, so it is added unrounded. */
export function expm1(m: NativeArithmetic, x: Real): Real {
  const bounded = m.atMost(m.atLeast(x, -m.format.precision), overflowing(m));
  const { count, high, low, inner, outer } = stepsIn(m, bounded);
  const rest = restOf(m, bounded, count);
  const r = total(m, rest);
  const minusOne = m.div(-1, outer);
  const head = exactSum(m, m.mul(high, inner), minusOne);
  const later = m.add(rest.low, m.mul(m.mul(r, r), polynomial(m, r, EXPM1[m.precision])));
  const fromRow = m.mul(m.add(m.mul(high, later), m.mul(low, m.add(1, r))), inner);
  const small = m.add(m.add(head.low, m.mul(head.high, rest.high)), fromRow);
  return copySign(m, m.mul(m.add(head.high, m.sub(small, m.mul(minusOne, rest.high))), outer), x);
}
