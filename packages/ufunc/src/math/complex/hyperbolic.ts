import { Complex } from '@ndlight/scalars';
import { logModulus, modulus, sqrt, timesExp, withSignOf } from './exponential.js';

// Hyperbolic and inverse functions of any complex128 value, with the special values and branch cuts of C99's Annex G.
// The inverses follow Kahan's "Branch cuts for complex elementary functions". Their error is a few ulp of the modulus.

/** From here on, `sinh` and `cosh` are half the exponential, and `tanh` is 1. */
export const SATURATED = 22;
/** From here on, 1 is nothing beside a value, and its square may overflow. */
export const HUGE = 1e100;

const timesCosh = (factor: number, x: number): number =>
  Math.abs(x) > SATURATED
    ? timesExp((factor * Math.exp(SATURATED)) / 2, Math.abs(x) - SATURATED)
    : factor * Math.cosh(x);
const timesSinh = (factor: number, x: number): number =>
  Math.abs(x) > SATURATED ? Math.sign(x) * timesCosh(factor, x) : factor * Math.sinh(x);

export function sinh({ re: x, im: y }: Complex): Complex {
  if (y === 0) return new Complex(Math.sinh(x), y);
  if (!Number.isFinite(y) && (x === 0 || Math.abs(x) === Infinity)) return new Complex(x && Infinity, NaN);
  return new Complex(timesSinh(Math.cos(y), x), timesCosh(Math.sin(y), x));
}

export function cosh({ re: x, im: y }: Complex): Complex {
  if (y === 0) return new Complex(Math.cosh(x), x < 0 || Object.is(x, -0) ? -y : y);
  if (!Number.isFinite(y) && x === 0) return new Complex(NaN, 0);
  if (!Number.isFinite(y) && Math.abs(x) === Infinity) return new Complex(Infinity, NaN);
  return new Complex(timesCosh(Math.cos(y), x), timesSinh(Math.sin(y), x));
}

export function tanh({ re: x, im: y }: Complex): Complex {
  if (y === 0) return new Complex(Math.tanh(x), y);
  if (!Number.isFinite(y)) {
    return Math.abs(x) === Infinity ? new Complex(Math.sign(x), withSignOf(0, y)) : new Complex(x === 0 ? x : NaN, NaN);
  }
  const [sine, cosine] = [Math.sin(y), Math.cos(y)];
  if (Math.abs(x) > SATURATED) return new Complex(Math.sign(x), 4 * sine * cosine * Math.exp(-2 * Math.abs(x)));
  const grown = Math.sinh(x);
  const size = grown * grown + cosine * cosine;
  return new Complex((grown * Math.cosh(x)) / size, (sine * cosine) / size);
}

const isHuge = (x: number, y: number): boolean => Math.abs(x) > HUGE || Math.abs(y) > HUGE;

/** The real parts of `arcsin` and `arccos`, and the imaginary part of the first, which the second has negated. */
function inverseParts({ re: x, im: y }: Complex): [number, number, number] {
  if (isHuge(x, y)) {
    return [Math.atan2(x, Math.abs(y)), Math.atan2(Math.abs(y), x), withSignOf(logModulus(x, y) + Math.LN2, y)];
  }
  if (x === 0 && Number.isNaN(y)) return [x, Math.PI / 2, y];
  const [below, above] = [sqrt(new Complex(1 - x, -y)), sqrt(new Complex(1 + x, y))];
  return [
    Math.atan2(x, below.re * above.re - below.im * above.im),
    2 * Math.atan2(below.re, above.re),
    Math.asinh(below.re * above.im - below.im * above.re),
  ];
}

export function arcsin(z: Complex): Complex {
  const [re, , im] = inverseParts(z);
  return new Complex(re, im);
}

export function arccos(z: Complex): Complex {
  const [, re, im] = inverseParts(z);
  return new Complex(re, -im);
}

/** `arctanh` in the first quadrant. */
function arctanhParts(x: number, y: number): [number, number] {
  if (isHuge(x, y)) {
    const size = modulus(x / 2, y / 2);
    // Only an infinite part settles the angle beside a NaN.
    return [size === Infinity ? 0 : x / size / size / 4, Number.isNaN(y) || Number.isNaN(size) ? NaN : Math.PI / 2];
  }
  const gap = 1 - x;
  const angle = Math.atan2(2 * y, gap * (1 + x) - y * y) / 2;
  if (gap === 0 && y < 1 / HUGE) return [(Math.LN2 - Math.log(y)) / 2, y && Math.PI / 4];
  return [x === 0 ? 0 : Math.log1p((4 * x) / (gap * gap + y * y)) / 4, angle];
}

export function arctanh(z: Complex): Complex {
  const [re, im] = arctanhParts(Math.abs(z.re), Math.abs(z.im));
  return new Complex(withSignOf(re, z.re), withSignOf(im, z.im));
}
