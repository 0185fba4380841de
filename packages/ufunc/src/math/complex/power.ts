import { Complex, Extended, type ExtendedComplex, INVALID, raiseFlags } from '@ndlight/scalars';
import { double } from '../arithmetic/scalar.js';
import type { Arithmetic, Mask, NativeArithmetic, Parts } from '../arithmetic/types.js';
import * as wide from '../extended/complex.js';
import { isFiniteComplex, onExtendedComplex, roundComplex, widenComplex } from '../extended/special-values.js';
import { divide, isZero, multiply } from './algebra.js';
import { exp, log } from './exponential.js';
import * as ordinary from './ordinary.js';

/** Whole exponents below this go by multiplication, which is exact on small Gaussian integers. */
const MULTIPLIED_BELOW = 100;

/** `z ** count` for a positive count, by squaring. The order of the products is NumPy's, which shows on overflow. */
function repeatedProduct(m: Arithmetic, z: Parts, count: number): Parts {
  if (count <= 3) return count === 1 ? z : multiply(m, z, repeatedProduct(m, z, count - 1));
  let product: Parts = { re: 1, im: 0 };
  for (let left = count, factor = z; ; factor = multiply(m, factor, factor)) {
    if (left & 1) product = multiply(m, product, factor);
    left >>= 1;
    if (left === 0) return product;
  }
}

/** `z ** exponent` for a whole exponent other than zero. */
export function wholePower(m: Arithmetic, z: Parts, exponent: number): Parts {
  const product = repeatedProduct(m, z, Math.abs(exponent));
  return exponent < 0 ? divide(m, { re: 1, im: 0 }, product) : product;
}

/** C99's multiplication: an infinite factor gives an infinite product, even beside a NaN. */
function multiplyInfinities(a: Complex, b: Complex): Complex {
  const plain = multiply(double, a, b) as Complex;
  const isInfinite = (z: Complex): boolean => Math.abs(z.re) === Infinity || Math.abs(z.im) === Infinity;
  if (!(Number.isNaN(plain.re) && Number.isNaN(plain.im) && (isInfinite(a) || isInfinite(b)))) return plain;
  const direction = (z: Complex): Complex => {
    const part = (x: number): number => (isInfinite(z) ? (Math.abs(x) === Infinity ? Math.sign(x) : 0) : x || 0);
    return new Complex(part(z.re), part(z.im));
  };
  const { re, im } = multiply(double, direction(a), direction(b)) as Complex;
  return new Complex(re * Infinity, im * Infinity);
}

const expOfProduct = (a: Complex, b: Complex): Complex => exp(multiplyInfinities(a, b));

const extendedLog = onExtendedComplex(wide.log, (z) => log(z), 0);
const extendedExpOfProduct = onExtendedComplex(wide.expOfProduct, expOfProduct, INVALID);

function extendedPower(base: ExtendedComplex, exponent: ExtendedComplex): ExtendedComplex {
  if (!isFiniteComplex(base) || !isFiniteComplex(exponent)) return extendedExpOfProduct(exponent, extendedLog(base));
  // The logarithm is not rounded, since the exponent would magnify its error.
  return roundComplex(wide.expOfProduct(widenComplex(exponent), wide.log(widenComplex(base))));
}

const isMultiplied = (m: Arithmetic, { re, im }: Parts): Mask =>
  m.and(m.and(m.eq(im, 0), m.eq(re, m.rint(re))), m.lt(m.abs(re), MULTIPLIED_BELOW));

/** The principal value of `base ** exponent`, for scalars. */
export function power(m: Arithmetic, base: Parts, exponent: Parts): Parts {
  if (isZero(m, exponent)) return { re: 1, im: 0 };
  if (isZero(m, base)) {
    if (m.lt(0, exponent.re)) return { re: 0, im: 0 };
    raiseFlags(INVALID);
    return { re: NaN, im: NaN };
  }
  const count = exponent.re;
  if (isMultiplied(m, exponent)) {
    return wholePower(m, base, count instanceof Extended ? count.toNumber() : (count as number));
  }
  if (count instanceof Extended) return extendedPower(base as ExtendedComplex, exponent as ExtendedComplex);
  return expOfProduct(exponent as Complex, log(base as Complex));
}

/** The same as vectors run it, in float64. Whole exponents, a zero base and extremes go to the general version. */
export function ordinaryPower(m: NativeArithmetic, base: Parts, exponent: Parts): Parts {
  const isExtreme = m.or(ordinary.isExtreme(m, base), ordinary.isExtreme(m, exponent));
  if (m.rarely(m.or(isExtreme, m.or(isZero(m, base), isMultiplied(m, exponent))))) return power(m, base, exponent);
  const [re, im] = m.allInDouble(
    (wider, [x, y, u, v]) => {
      const result = ordinary.exp(wider, multiply(wider, { re: u, im: v }, ordinary.log(wider, { re: x, im: y })));
      return [result.re, result.im];
    },
    [base.re, base.im, exponent.re, exponent.im],
  );
  return { re, im };
}
