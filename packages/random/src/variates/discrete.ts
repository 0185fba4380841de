// Discrete distributions on the positive integers.
import { exp, log, pow } from '../math/elementary.js';
import type { Source } from './source.js';

const INT64_END = 2 ** 63;

/** By search where that is short, and otherwise by inversion. */
export function geometric(source: Source, p: number): number {
  if (p < 1 / 3) {
    if (!source.legacy) return Math.ceil(-source.exponential() / Math.log1p(-p));
    const logFailure = 1 - p < 1 ? log(1 - p) : -p;
    return Math.ceil(Math.log1p(-source.bits.nextDouble()) / logFailure);
  }
  const u = source.bits.nextDouble();
  let trials = 1;
  for (let chance = p, total = p; u > total && chance > 0; total += chance) {
    chance *= 1 - p;
    trials++;
  }
  return trials;
}

/** Devroye's rejection method (1986). The newer form draws no candidate beyond int64. */
export function zipf({ bits, legacy }: Source, a: number): number {
  if (a >= 1025) return 1;
  const excess = a - 1;
  const b = pow(2, excess);
  const least = legacy ? 0 : pow(INT64_END, -excess);
  for (;;) {
    const u = bits.nextDouble();
    const v = bits.nextDouble();
    const x = Math.floor(pow(u * least + (1 - u), -1 / excess));
    if (x > INT64_END || x < 1) continue;
    const t = pow(1 + 1 / x, excess);
    if ((v * x * (t - 1)) / (b - 1) <= t / b) return x;
  }
}

/** Kemp's second accelerated generator, LK (1981). */
export function logseries({ bits, legacy }: Source, p: number): number {
  for (;;) {
    const v = bits.nextDouble();
    if (v >= p) return 1;
    const u = bits.nextDouble();
    const q = legacy ? 1 - exp(log(1 - p) * u) : -Math.expm1(Math.log1p(-p) * u);
    if (v > q * q) return v >= q ? 1 : 2;
    const count = Math.floor(1 + log(v) / log(q));
    if (count >= 1 && v > 0) return count;
  }
}
