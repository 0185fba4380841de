// The gamma distribution, and those that are built from it.
import { exp, log, pow } from '../math/elementary.js';
import { poisson } from './poisson.js';
import type { Source } from './source.js';

/** Rejection from a power law joined to an exponential tail. */
function smallShapeGamma(source: Source, shape: number): number {
  for (;;) {
    const u = source.bits.nextDouble();
    const v = source.exponential();
    const inHead = u <= 1 - shape;
    const y = inHead ? 0 : -log((1 - u) / shape);
    const x = pow(inHead ? u : 1 - shape + shape * y, 1 / shape);
    if (x <= v + y) return x;
  }
}

/** Above a shape of 1, Marsaglia and Tsang's method (2000). */
export function standardGamma(source: Source, shape: number): number {
  if (shape === 0) return 0;
  if (shape === 1) return source.exponential();
  if (shape < 1) return smallShapeGamma(source, shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = source.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = source.bits.nextDouble();
    if (u < 1 - 0.0331 * (x * x) * (x * x) || log(u) < 0.5 * x * x + d * (1 - v + log(v))) return d * v;
  }
}

export const gamma = (source: Source, shape: number, scale: number): number => scale * standardGamma(source, shape);

/** `x / (x + y)` from their logarithms, for when they underflow. */
function shareFromLogs(logX: number, logY: number, legacy: boolean): number {
  const excess = logX - logY;
  const smaller = exp(-Math.abs(excess));
  return exp(Math.min(excess, 0) - (legacy ? log(1 + smaller) : Math.log1p(smaller)));
}

/** Below this, both of Jöhnk's powers underflow even as logarithms, and a beta variate is 0 or 1. */
const TINY_SHAPE = 3e-103;

/** A ratio of gammas, or Jöhnk's method (1964) when both shapes are small. */
export function beta(source: Source, a: number, b: number): number {
  const { bits, legacy } = source;
  if (!(a <= 1 && b <= 1)) {
    const x = standardGamma(source, a);
    return x / (x + standardGamma(source, b));
  }
  if (!legacy && a < TINY_SHAPE && b < TINY_SHAPE) return Number((a + b) * bits.nextDouble() < a);
  for (;;) {
    const u = bits.nextDouble();
    const v = bits.nextDouble();
    const x = pow(u, 1 / a);
    const y = pow(v, 1 / b);
    if (x + y > 1 || u + v === 0) continue;
    return (legacy ? x + y > 0 : x > 0 && y > 0) ? x / (x + y) : shareFromLogs(log(u) / a, log(v) / b, legacy);
  }
}

export const chisquare = (source: Source, df: number): number => 2 * standardGamma(source, df / 2);

export function noncentralChisquare(source: Source, df: number, nonc: number): number {
  if (Number.isNaN(nonc) && !source.legacy) return Number.NaN;
  if (nonc === 0) return chisquare(source, df);
  if (df > 1) {
    const central = chisquare(source, df - 1);
    const shifted = source.normal() + Math.sqrt(nonc);
    return central + shifted * shifted;
  }
  const mixed = chisquare(source, df + 2 * poisson(source, nonc / 2));
  return Number.isNaN(nonc) ? nonc : mixed;
}

export const noncentralF = (source: Source, dfnum: number, dfden: number, nonc: number): number =>
  (noncentralChisquare(source, dfnum, nonc) * dfden) / (chisquare(source, dfden) * dfnum);

export const fisher = (source: Source, dfnum: number, dfden: number): number => noncentralF(source, dfnum, dfden, 0);

export const standardT = (source: Source, df: number): number =>
  (Math.sqrt(df / 2) * source.normal()) / Math.sqrt(standardGamma(source, df / 2));

export const negativeBinomial = (source: Source, n: number, p: number): number =>
  poisson(source, ((1 - p) / p) * standardGamma(source, n));
