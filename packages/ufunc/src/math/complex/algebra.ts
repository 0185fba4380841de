import type { Arithmetic, Mask, Parts } from '../arithmetic/types.js';
import { isNan } from '../real/exact.js';

// Complex arithmetic and ordering, in any format.

export const subtract = (m: Arithmetic, a: Parts, b: Parts): Parts => ({
  re: m.sub(a.re, b.re),
  im: m.sub(a.im, b.im),
});

export const multiply = (m: Arithmetic, a: Parts, b: Parts): Parts => ({
  re: m.sub(m.mul(a.re, b.re), m.mul(a.im, b.im)),
  im: m.add(m.mul(a.re, b.im), m.mul(a.im, b.re)),
});

export const choose = (m: Arithmetic, mask: Mask, whenTrue: Parts, whenFalse: Parts): Parts => ({
  re: m.select(mask, whenTrue.re, whenFalse.re),
  im: m.select(mask, whenTrue.im, whenFalse.im),
});

export const isZero = (m: Arithmetic, z: Parts): Mask => m.and(m.eq(z.re, 0), m.eq(z.im, 0));
export const hasNan = (m: Arithmetic, z: Parts): Mask => m.or(isNan(m, z.re), isNan(m, z.im));

/** Smith's division, which works with the ratio of the divisor's parts and so never squares them. */
export function divide(m: Arithmetic, a: Parts, b: Parts): Parts {
  if (m.rarely(isZero(m, b))) return { re: m.div(a.re, 0), im: m.div(a.im, 0) };
  // Turning both numbers by a right angle makes the divisor's real part its larger one.
  const turns = m.lt(m.abs(b.re), m.abs(b.im));
  const top = choose(m, turns, { re: a.im, im: m.neg(a.re) }, a);
  const bottom = choose(m, turns, { re: b.im, im: m.neg(b.re) }, b);
  const ratio = m.div(bottom.im, bottom.re);
  const scale = m.div(1, m.add(bottom.re, m.mul(bottom.im, ratio)));
  return {
    re: m.mul(m.add(top.re, m.mul(top.im, ratio)), scale),
    im: m.mul(m.sub(top.im, m.mul(top.re, ratio)), scale),
  };
}

/** `1 / z` by the same method. The reciprocal of zero is NaN. */
export function reciprocal(m: Arithmetic, z: Parts): Parts {
  const turns = m.lt(m.abs(z.re), m.abs(z.im));
  const [large, small] = [m.select(turns, z.im, z.re), m.select(turns, z.re, z.im)];
  const ratio = m.div(small, large);
  const size = m.add(large, m.mul(small, ratio));
  return { re: m.div(m.select(turns, ratio, 1), size), im: m.div(m.neg(m.select(turns, 1, ratio)), size) };
}

export const equal = (m: Arithmetic, a: Parts, b: Parts): Mask => m.and(m.eq(a.re, b.re), m.eq(a.im, b.im));
export const notEqual = (m: Arithmetic, a: Parts, b: Parts): Mask => m.or(m.ne(a.re, b.re), m.ne(a.im, b.im));

/** Lexicographic order, real parts first. It is false if any part is NaN. */
export function precedes(m: Arithmetic, a: Parts, b: Parts, relation: 'lt' | 'le'): Mask {
  const comparable = m.and(m.eq(a.im, a.im), m.eq(b.im, b.im));
  return m.or(m.and(m.lt(a.re, b.re), comparable), m.and(m.eq(a.re, b.re), m[relation](a.im, b.im)));
}
