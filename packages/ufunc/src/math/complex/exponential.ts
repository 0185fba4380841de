import { Complex } from '@ndlight/scalars';
import { double } from '../arithmetic/scalar.js';

import { copySign } from '../real/exact.js';

import { hypot, sumOfSquares } from '../real/hypot.js';
import { logOfPair } from '../real/logarithm.js';
import { normalized } from '../real/pair.js';

// Roots, exponentials and logarithms of complex128 values, with the special values of C99's Annex G. Their error is a
// few ulp of the result's modulus.

/** The largest whole number whose exponential is finite. */
const EXP_LIMIT = 709;

export const withSignOf = (x: number, sign: number): number => copySign(double, x, sign) as number;
export const modulus = (x: number, y: number): number => hypot(double, x, y) as number;

/** `factor * exp(x)`, which can be finite where the exponential is not. */
export function timesExp(factor: number, x: number): number {
  if (x <= EXP_LIMIT || !(x < 3 * EXP_LIMIT)) return factor * Math.exp(x);
  return timesExp(factor * Math.exp(EXP_LIMIT), x - EXP_LIMIT);
}

export function sqrt({ re: x, im: y }: Complex): Complex {
  if (Math.abs(y) === Infinity) return new Complex(Infinity, y);
  if (x === Infinity) return new Complex(x, y * 0);
  if (x === -Infinity) return new Complex(Math.abs(y * 0), withSignOf(Infinity, y));
  if (x === 0 && y === 0) return new Complex(0, y);
  const size = Math.max(Math.abs(x), Math.abs(y));
  const scale = size > 2 ** 1020 ? 0.5 : size < 2 ** -960 ? 2 ** 60 : 1;
  const [u, v] = [x * scale * scale, y * scale * scale];
  const larger = Math.sqrt((Math.abs(u) + modulus(u, v)) / 2) / scale;
  const smaller = Math.abs(y) / (2 * larger);
  return x >= 0 ? new Complex(larger, withSignOf(smaller, y)) : new Complex(smaller, withSignOf(larger, y));
}

export function exp({ re: x, im: y }: Complex): Complex {
  if (y === 0) return new Complex(Math.exp(x), y);
  if (Math.abs(x) === Infinity && !Number.isFinite(y)) return x < 0 ? new Complex(0, 0) : new Complex(x, NaN);
  return new Complex(timesExp(Math.cos(y), x), timesExp(Math.sin(y), x));
}

/** `log(hypot(x, y))`, also where the modulus would overflow, be subnormal or lose its distance from 1. */
export function logModulus(x: number, y: number): number {
  const large = Math.max(Math.abs(x), Math.abs(y));
  if (large > 0.5 && large < 2)
    return (logOfPair(double, normalized(double, sumOfSquares(double, x, y))) as number) / 2;
  const power = large > 2 ** 1020 ? -1 : large < 2 ** -960 ? 60 : 0;
  return Math.log(modulus(double.scale(x, power), double.scale(y, power))) - power * Math.LN2;
}

/** The natural logarithm, times a `factor` that changes its base. */
export const log = (z: Complex, factor = 1): Complex =>
  new Complex(logModulus(z.re, z.im) * factor, Math.atan2(z.im, z.re) * factor);
