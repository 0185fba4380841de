import { Complex, Extended, ExtendedComplex } from '@ndlight/scalars';
import { widen } from './arithmetic/extended.js';
import type { Parts, Real } from './arithmetic/types.js';
import { sqrt as doubleSqrt } from './complex/exponential.js';

// The few functions beyond arithmetic that keep the range and precision of `longdouble`.

/** The nearest float64, raising flags if it is out of range. */
export const toNumber = (x: Real): number => (x instanceof Extended ? x.toNumber() : (x as number));
export const toDouble = (z: Parts): Complex => new Complex(toNumber(z.re), toNumber(z.im));

const powerOf = (x: Extended): number => (x.isZero() ? -Infinity : x.frexp()[1]);

/** `sqrt(x² + y²)` without overflow on the way. */
export function hypot(x: Extended, y: Extended): Extended {
  const infinite = [x, y].find((side) => side.exponent === Infinity);
  if (infinite || x.isNaN() || y.isNaN()) return (infinite ?? x.add(y)).abs();
  const [small, large] = powerOf(x) < powerOf(y) ? [x, y] : [y, x];
  const power = powerOf(large);
  if (!(power - powerOf(small) < 66)) return large.abs();
  const [a, b] = [large.ldexp(-power), small.ldexp(-power)];
  return a.multiply(a).add(b.multiply(b)).sqrt().ldexp(power);
}

export function complexSqrt({ re: x, im: y }: ExtendedComplex): ExtendedComplex {
  if (!x.isFinite() || !y.isFinite() || (x.isZero() && y.isZero())) {
    // Only the signs of the finite parts matter.
    const special = (part: Extended): number => (part.isFinite() ? (part.negative ? -0 : 0) : part.toNumber());
    const { re, im } = doubleSqrt(new Complex(special(x), special(y)));
    return new ExtendedComplex(widen(re), widen(im));
  }
  const shift = Math.max(powerOf(x), powerOf(y)) > 0 ? -1 : 64;
  const [u, v] = [x.abs().ldexp(2 * shift), y.ldexp(2 * shift)];
  const larger = u.add(hypot(u, v)).ldexp(-1).sqrt().ldexp(-shift);
  const smaller = y.abs().divide(larger.ldexp(1));
  const [re, im] = x.negative && !x.isZero() ? [smaller, larger] : [larger, smaller];
  return new ExtendedComplex(re, im.withSign(y.negative));
}
