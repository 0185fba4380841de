import { Extended } from '@ndlight/scalars';
import type { Arithmetic, Real } from './types.js';

/** A value or constant of 80-bit arithmetic, as an `Extended`. */
export const widen = (x: Real): Extended => (typeof x === 'number' ? Extended.from(x) : (x as Extended));

const compare = (a: Real, b: Real): number => widen(a).compare(widen(b));

/** 80-bit arithmetic. Its operations raise their own flags, so formulas must not compute what they then discard. */
export const extended: Arithmetic = {
  add: (a, b) => widen(a).add(widen(b)),
  sub: (a, b) => widen(a).subtract(widen(b)),
  mul: (a, b) => widen(a).multiply(widen(b)),
  div: (a, b) => widen(a).divide(widen(b)),
  sqrt: (x) => widen(x).sqrt(),
  abs: (x) => widen(x).abs(),
  neg: (x) => widen(x).negate(),
  floor: (x) => widen(x).floor(),
  ceil: (x) => widen(x).ceil(),
  trunc: (x) => widen(x).trunc(),
  rint: (x) => widen(x).rint(),
  fmod: (a, b) => widen(a).fmod(widen(b)),
  timesSign: (x, sign) => (widen(sign).negative ? widen(x).negate() : widen(x)),
  lt: (a, b) => compare(a, b) < 0,
  le: (a, b) => compare(a, b) <= 0,
  eq: (a, b) => compare(a, b) === 0,
  ne: (a, b) => compare(a, b) !== 0,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  select: (mask, whenTrue, whenFalse) => widen(mask ? whenTrue : whenFalse),
  keep: (mask, x) => widen(mask ? x : 0),
  rarely: (mask) => mask as boolean,
};
