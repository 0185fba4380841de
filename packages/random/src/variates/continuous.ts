// Continuous distributions that transform a uniform, normal or exponential variate.
import { uniformKernel } from '../bulk/floats.js';
import { exp, log, pow } from '../math/elementary.js';
import type { Source } from './source.js';

/** A double in (0, 1). */
function positiveUniform({ bits }: Source): number {
  for (;;) {
    const u = bits.nextDouble();
    if (u > 0) return u;
  }
}

export const uniform = ({ bits }: Source, low: number, range: number): number => low + range * bits.nextDouble();

export function fillUniform(source: Source, out: Float64Array, low: number, range: number): void {
  uniformKernel(source.bits.wide).pick(out.length)(source, out, low, range);
}

export const normal = (source: Source, loc: number, scale: number): number => loc + scale * source.normal();

export function fillNormal(source: Source, out: Float64Array, loc: number, scale: number): void {
  source.bulkNormal(out, loc, scale);
}

export const exponential = (source: Source, offset: number, scale: number): number =>
  offset + scale * source.exponential();

export function fillExponential(source: Source, out: Float64Array, offset: number, scale: number): void {
  source.bulkExponential(out, offset, scale);
}

export const cauchy = (source: Source): number => source.normal() / source.normal();

const expm1 = ({ legacy }: Source, x: number): number => (legacy ? exp(x) - 1 : Math.expm1(x));

export const pareto = (source: Source, a: number): number => expm1(source, source.exponential() / a);

export const weibull = (source: Source, a: number): number => (a === 0 ? 0 : pow(source.exponential(), 1 / a));

export const power = (source: Source, a: number): number => pow(0 - expm1(source, -source.exponential()), 1 / a);

export const lognormal = (source: Source, mean: number, sigma: number): number => exp(mean + sigma * source.normal());

export function fillLognormal(source: Source, out: Float64Array, mean: number, sigma: number): void {
  fillNormal(source, out, mean, sigma);
  for (let i = 0; i < out.length; i++) out[i] = exp(out[i]);
}

export const invertedExponential = ({ bits }: Source): number => -Math.log1p(-bits.nextDouble());

export const rayleigh = (source: Source, scale: number): number =>
  scale * Math.sqrt(2 * (source.legacy ? invertedExponential(source) : source.exponential()));

export function laplace(source: Source, loc: number, scale: number): number {
  const u = positiveUniform(source);
  return u >= 0.5 ? loc - scale * log(2 - u - u) : loc + scale * log(u + u);
}

export const gumbel = (source: Source, loc: number, scale: number): number =>
  loc - scale * log(-log(1 - positiveUniform(source)));

export function logistic(source: Source, loc: number, scale: number): number {
  const u = positiveUniform(source);
  return loc + scale * log(u / (1 - u));
}

export function triangular({ bits }: Source, left: number, mode: number, right: number): number {
  const base = right - left;
  const u = bits.nextDouble();
  return u <= (mode - left) / base
    ? left + Math.sqrt(u * ((mode - left) * base))
    : right - Math.sqrt((1 - u) * ((right - mode) * base));
}

/** Michael, Schucany and Haas (1976). The newer form of the smaller root does not cancel. */
export function wald(source: Source, mean: number, scale: number): number {
  const z = source.normal();
  const y = mean * z * z;
  const root = source.legacy
    ? mean + (mean / (2 * scale)) * (y - Math.sqrt(4 * scale * y + y * y))
    : mean * (1 - 2 / (1 + Math.sqrt(1 + (4 * scale) / y)));
  return source.bits.nextDouble() <= mean / (mean + root) ? root : (mean * mean) / root;
}

/** The parameter of Best and Fisher's wrapped Cauchy envelope (1979). */
function vonmisesEnvelope(kappa: number): number {
  if (kappa < 1e-5) return 1 / kappa + kappa;
  const r = 1 + Math.sqrt(1 + 4 * kappa * kappa);
  const rho = (r - Math.sqrt(2 * r)) / (2 * kappa);
  return (1 + rho * rho) / (2 * rho);
}

export function vonmises(source: Source, mu: number, kappa: number): number {
  const { bits } = source;
  if (Number.isNaN(kappa)) return kappa;
  if (kappa < 1e-8) return Math.PI * (2 * bits.nextDouble() - 1);
  const s = vonmisesEnvelope(kappa);
  // Once the envelope rounds to 1, rejection would never end, so the legacy stream too turns to the normal limit.
  if (source.legacy ? !(s > 1) : kappa > 1e6) {
    const angle = mu + Math.sqrt(1 / kappa) * source.normal();
    return Math.abs(angle) > Math.PI ? angle - Math.sign(angle) * 2 * Math.PI : angle;
  }
  for (;;) {
    const z = Math.cos(Math.PI * bits.nextDouble());
    const w = (1 + s * z) / (s + z);
    const y = kappa * (s - w);
    const v = bits.nextDouble();
    if (y * (2 - y) - v >= 0 || log(y / v) + 1 - y >= 0) {
      const angle = mu + (bits.nextDouble() < 0.5 ? -Math.acos(w) : Math.acos(w));
      const wrapped = ((Math.abs(angle) + Math.PI) % (2 * Math.PI)) - Math.PI;
      return angle < 0 ? -wrapped : wrapped;
    }
  }
}
