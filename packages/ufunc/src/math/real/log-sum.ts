import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { exp, exp2 } from './exponential.js';
import { log1p } from './logarithm.js';

/** The greater argument and minus their distance, which is 0 for equal infinities. */
function spread(m: NativeArithmetic, x: Real, y: Real): [Real, Real] {
  return [m.atLeast(x, y), m.keep(m.ne(x, y), m.neg(m.abs(m.sub(x, y))))];
}

/** `log(exp(x) + exp(y))`. The greater argument is taken out, so nothing overflows. */
export function logAddExp(m: NativeArithmetic, x: Real, y: Real): Real {
  const [greater, gap] = spread(m, x, y);
  return m.add(greater, log1p(m, exp(m, gap)));
}

/** `log2(2 ** x + 2 ** y)`, likewise. */
export function logAddExp2(m: NativeArithmetic, x: Real, y: Real): Real {
  const [greater, gap] = spread(m, x, y);
  return m.add(greater, m.mul(log1p(m, exp2(m, gap)), Math.LOG2E));
}
