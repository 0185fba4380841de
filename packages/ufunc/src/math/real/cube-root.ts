import type { NativeArithmetic, Real } from '../arithmetic/types.js';
import { CUBE_ROOT, CUBE_ROOT_REST } from './coefficients.js';
import { carrier } from './pair.js';
import { polynomial } from './polynomial.js';

/**
 * Method: |x| = 8^k w with w near 1. A polynomial guesses the root of w, the guess is cut so that its cube is exact,
 * and a second polynomial corrects it by how far that cube is from w. Error: below 1 ulp.
 */
export function cbrt(m: NativeArithmetic, x: Real): Real {
  const given = m.abs(x);
  const [size, factor] = m.amend(m.isIrregular(given), [given, 1], () => {
    const isSubnormal = m.and(m.lt(0, given), m.lt(given, 1));
    return [m.select(isSubnormal, m.mul(given, 2 ** 60), 1), m.select(isSubnormal, 2 ** -20, given)];
  });
  const offset = carrier(m) + m.format.limit - 1;
  const key = m.add(m.mul(m.nearestPower(size), 1 / 3), offset);
  const unit = m.powerFrom(key, 0);
  const down = m.inversePower(unit);
  const w = m.mul(m.mul(size, down), m.mul(down, down));
  const guess = m.leading(polynomial(m, w, CUBE_ROOT), Math.floor(m.format.precision / 3));
  const cube = m.mul(m.mul(guess, guess), guess);
  const gap = m.div(m.sub(w, cube), m.add(w, cube));
  const root = m.add(guess, m.mul(m.mul(guess, gap), polynomial(m, gap, CUBE_ROOT_REST[m.precision])));
  return m.timesSign(m.mul(m.mul(root, unit), factor), x);
}
