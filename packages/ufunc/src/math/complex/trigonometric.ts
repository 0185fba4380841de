import type { Complex } from '@ndlight/scalars';
import type { Mask, NativeArithmetic, Parts, Real } from '../arithmetic/types.js';
import * as circular from '../real/circular.js';
import { copySign } from '../real/exact.js';
import * as hyperbolic from '../real/hyperbolic.js';
import { arctan2 } from '../real/inverse-circular.js';
import { log1p } from '../real/logarithm.js';
import * as general from './hyperbolic.js';
import { isNotBelow, sqrt } from './ordinary.js';

// The hyperbolic and circular functions and their inverses as vectors run them, in float64. Infinities, NaN and the ends
// of the range go to the general versions, whose methods these share.

/** Below this, the square of an exponential is finite. */
const MODERATE = 350;

const isBeyond = (m: NativeArithmetic, z: Parts, re: number, im: number): Mask =>
  m.or(isNotBelow(m, m.abs(z.re), re), isNotBelow(m, m.abs(z.im), im));

/** Swapping the parts of argument and result turns an odd hyperbolic function into the circular one, and back. */
const swap = ({ re, im }: Parts): Parts => ({ re: im, im: re });

/** The real functions of the two parts, of which the hyperbolic functions are made. */
const factorsOf = (m: NativeArithmetic, { re, im }: Parts): Record<'sinh' | 'cosh' | 'sin' | 'cos', Real> => ({
  sinh: hyperbolic.sinh(m, re),
  cosh: hyperbolic.cosh(m, re),
  sin: circular.sin(m, im),
  cos: circular.cos(m, im),
});

export function sinh(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isBeyond(m, z, 2 * MODERATE, Infinity))) return general.sinh(z as Complex);
  const of = factorsOf(m, z);
  return { re: m.mul(of.sinh, of.cos), im: m.mul(of.cosh, of.sin) };
}

export function cosh(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isBeyond(m, z, 2 * MODERATE, Infinity))) return general.cosh(z as Complex);
  const of = factorsOf(m, z);
  return { re: m.mul(of.cosh, of.cos), im: m.mul(of.sinh, of.sin) };
}

export function tanh(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isBeyond(m, z, MODERATE, Infinity))) return general.tanh(z as Complex);
  const of = factorsOf(m, z);
  const size = m.add(m.mul(of.sinh, of.sinh), m.mul(of.cos, of.cos));
  const re = m.select(m.lt(general.SATURATED, m.abs(z.re)), m.timesSign(1, z.re), m.div(m.mul(of.sinh, of.cosh), size));
  return { re, im: m.div(m.mul(of.sin, of.cos), size) };
}

export const sin = (m: NativeArithmetic, z: Parts): Parts => swap(sinh(m, swap(z)));
export const cos = (m: NativeArithmetic, z: Parts): Parts => cosh(m, { re: m.neg(z.im), im: z.re });
export const tan = (m: NativeArithmetic, z: Parts): Parts => swap(tanh(m, swap(z)));

const isHuge = (m: NativeArithmetic, z: Parts): Mask => isBeyond(m, z, general.HUGE, general.HUGE);

/** `sqrt(1 - z)`, `sqrt(1 + z)` and the imaginary part of `arcsin(z)`. */
function rootsOf(m: NativeArithmetic, { re, im }: Parts): [below: Parts, above: Parts, im: Real] {
  const [below, above] = [sqrt(m, { re: m.sub(1, re), im: m.neg(im) }), sqrt(m, { re: m.add(1, re), im })];
  return [below, above, hyperbolic.arcsinh(m, m.sub(m.mul(below.re, above.im), m.mul(below.im, above.re)))];
}

export function arcsin(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isHuge(m, z))) return general.arcsin(z as Complex);
  const [below, above, im] = rootsOf(m, z);
  return { re: arctan2(m, z.re, m.sub(m.mul(below.re, above.re), m.mul(below.im, above.im))), im };
}

export function arccos(m: NativeArithmetic, z: Parts): Parts {
  if (m.rarely(isHuge(m, z))) return general.arccos(z as Complex);
  const [below, above, im] = rootsOf(m, z);
  return { re: m.mul(arctan2(m, below.re, above.re), 2), im: m.neg(im) };
}

export const arcsinh = (m: NativeArithmetic, z: Parts): Parts => swap(arcsin(m, swap(z)));

export function arccosh(m: NativeArithmetic, z: Parts): Parts {
  const { re, im } = arccos(m, z);
  return { re: m.abs(im), im: copySign(m, re, z.im) };
}

export function arctanh(m: NativeArithmetic, z: Parts): Parts {
  const [x, y] = [m.abs(z.re), m.abs(z.im)];
  const gap = m.sub(1, x);
  if (m.rarely(m.or(isHuge(m, z), m.eq(gap, 0)))) return general.arctanh(z as Complex);
  const ySquare = m.mul(y, y);
  const re = m.mul(log1p(m, m.div(m.mul(x, 4), m.add(m.mul(gap, gap), ySquare))), 0.25);
  const im = m.mul(arctan2(m, m.add(y, y), m.sub(m.mul(gap, m.add(1, x)), ySquare)), 0.5);
  return { re: m.timesSign(re, z.re), im: m.timesSign(im, z.im) };
}

export const arctan = (m: NativeArithmetic, z: Parts): Parts => swap(arctanh(m, swap(z)));
