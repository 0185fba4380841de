import type { Complex } from '@ndlight/scalars';
import type { Mask, NativeArithmetic, Parts, Real } from '../arithmetic/types.js';
import { cos, sin } from '../real/circular.js';
import { copySign } from '../real/exact.js';
import { exp as realExp, expm1 as realExpm1 } from '../real/exponential.js';
import { hypot, sumOfSquares } from '../real/hypot.js';
import { arctan2 } from '../real/inverse-circular.js';
import { logOfPair, log as realLog } from '../real/logarithm.js';
import { normalized } from '../real/pair.js';
import { isZero } from './algebra.js';
import * as general from './exponential.js';

// The complex functions that vectors can run. Infinities, NaN and the ends of the range go to the general versions.

/** Unlike a comparison, this is true of NaN. */
export const isNotBelow = (m: NativeArithmetic, x: Real, limit: number): Mask => m.or(m.le(limit, x), m.ne(x, x));

/** Whether the squares of the parts could overflow, or lose bits to underflow. */
export function isExtreme(m: NativeArithmetic, z: Parts): Mask {
  const reach = 2 ** (m.format.limit / 4);
  const size = m.add(m.abs(z.re), m.abs(z.im));
  return m.or(isNotBelow(m, size, reach), m.and(m.lt(0, size), m.lt(size, 1 / reach)));
}

export function sqrt(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isExtreme(m, z))) return general.sqrt(z as Complex);
  const modulus = m.sqrt(m.add(m.mul(z.re, z.re), m.mul(z.im, z.im)));
  const larger = m.sqrt(m.mul(m.add(m.abs(z.re), modulus), 0.5));
  const smaller = m.div(m.abs(z.im), m.add(m.add(larger, larger), m.keep(isZero(m, z), 1)));
  const isLeft = m.lt(z.re, 0);
  return { re: m.select(isLeft, smaller, larger), im: copySign(m, m.select(isLeft, larger, smaller), z.im) };
}

export function exp(m: NativeArithmetic, z: Parts): Parts {
  const mayOverflow = isNotBelow(m, z.re, Math.floor(m.format.limit * Math.LN2));
  if (m.rarely(m.or(mayOverflow, isNotBelow(m, m.abs(z.im), Infinity)))) return general.exp(z as Complex);
  const size = realExp(m, z.re);
  return { re: m.mul(size, cos(m, z.im)), im: m.mul(size, sin(m, z.im)) };
}

export const exp2 = (m: NativeArithmetic, z: Parts): Parts =>
  exp(m, { re: m.mul(z.re, Math.LN2), im: m.mul(z.im, Math.LN2) });

export function expm1(m: NativeArithmetic, z: Parts): Parts {
  const halfSine = sin(m, m.mul(z.im, 0.5));
  const re = m.sub(m.mul(realExpm1(m, z.re), cos(m, z.im)), m.mul(m.add(halfSine, halfSine), halfSine));
  return { re, im: m.mul(realExp(m, z.re), sin(m, z.im)) };
}

/** The natural logarithm, times a `factor` that changes its base. */
function logarithm(m: NativeArithmetic, z: Parts, factor: number): Parts {
  if (m.rarely(isExtreme(m, z))) return general.log(z as Complex, factor);
  const isOrigin = isZero(m, z);
  const squared = normalized(m, sumOfSquares(m, m.add(z.re, m.keep(isOrigin, 1)), z.im));
  const re = m.mul(logOfPair(m, squared, m.keep(isOrigin, -Infinity)), factor / 2);
  return { re, im: m.mul(arctan2(m, z.im, z.re), factor) };
}

export const log = (m: NativeArithmetic, z: Parts): Parts => logarithm(m, z, 1);
export const log2 = (m: NativeArithmetic, z: Parts): Parts => logarithm(m, z, Math.LOG2E);
export const log10 = (m: NativeArithmetic, z: Parts): Parts => logarithm(m, z, Math.LOG10E);

/** As in NumPy, the sum and its modulus are rounded first, so the real part is accurate only beside 1. */
export function log1p(m: NativeArithmetic, z: Parts): Parts {
  const re = m.add(z.re, 1);
  return { re: realLog(m, hypot(m, re, z.im)), im: arctan2(m, z.im, re) };
}
