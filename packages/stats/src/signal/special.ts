import {
  type ArrayInput,
  copyto,
  define,
  type Elementwise,
  type NDArray,
  signal,
  type Typed,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { OVERFLOW } from '@ndlight/scalars';
import { absolute, divide, equal, exp, greater_equal, maximum, minimum, multiply, sin, sqrt } from '@ndlight/ufunc';
import { doublesOf, fromDoubles, requireCastable } from '../arrays.js';

/** From here on the asymptotic series reaches double precision before it diverges. */
const ASYMPTOTIC = 20;

/**
 * The sum in the modified Bessel function I₀, within a relative error of 2e-15: the power series `Σ (x²/4)ᵏ / k!²`, and for large `x`
 * the expansion `eˣ / √(2πx) · Σ (2k-1)!!² / (k! (8x)ᵏ)`. All terms are positive, so nothing cancels.
 */
function series(x: number): number {
  let sum = 1;
  if (x < ASYMPTOTIC) {
    for (let k = 1, term = 1; term > sum * 1e-17; k++) {
      term *= (x * x) / (4 * k * k);
      sum += term;
    }
    return sum;
  }
  for (let k = 1, term = 1; term > 1e-17; k++) {
    term *= (2 * k - 1) ** 2 / (8 * k * x);
    sum += term;
  }
  return sum;
}

/** I₀ over `exp(shift)`, which need not overflow where I₀ does. */
export function besselI0(value: number, shift = 0): number {
  const x = Math.abs(value);
  return (x < ASYMPTOTIC ? Math.exp(-shift) : Math.exp(x - shift) / Math.sqrt(2 * Math.PI * x)) * series(x);
}

/** Only the growth needs the range of a long double. */
function longI0(a: NDArray): NDArray {
  const x = absolute.array(a);
  const sums = fromDoubles(doublesOf(minimum.array(x, Number.MAX_VALUE)).map(series), a.shape, builtin.longdouble);
  const far = maximum.array(x, ASYMPTOTIC);
  const growth = divide.array(exp.array(far), sqrt.array(multiply.array(far, 2 * Math.PI)));
  return multiply.array(sums, growth, { out: sums, where: greater_equal.array(x, ASYMPTOTIC) });
}

/**
 * The modified Bessel function of the first kind and order 0, for real `x`, to the precision of float64. It overflows
 * from 710, or for `longdouble` from 11357.
 */
export const i0 = define('i0', ['x'], (x: ArrayInput): Typed<'mean'> => {
  const a = requireCastable(toArray(x), builtin.longdouble, 'x');
  if (a.dtype.char === 'g') return longI0(a);
  const values = doublesOf(a).map((value) => besselI0(value));
  if (values.includes(Infinity)) signal(OVERFLOW, 'i0');
  return fromDoubles(values, a.shape, a.dtype.kind === 'f' ? a.dtype.native : builtin.float64);
});

/**
 * The normalised sinc function, `sin(πx) / (πx)`, which is 1 at 0.
 *
 * @example
 * ```ts
 * np.sinc(0); // => 1
 * ```
 */
export const sinc = define('sinc', ['x'], (x: ArrayInput): Elementwise<'mean'> => {
  const angles = multiply.array(toArray(x), Math.PI);
  // Any angle this small equals its sine, in every precision.
  copyto(angles, angles.dtype === builtin.float16 ? 1e-3 : 1e-20, { where: equal.array(angles, 0) });
  return toResult(divide.array(sin.array(angles), angles));
});
