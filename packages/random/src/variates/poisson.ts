import { log } from '../math/elementary.js';
import { logGamma } from '../math/log-gamma.js';
import type { BitStream } from '../stream.js';
import type { Source } from './source.js';

/** The largest mean whose variates stay ten standard deviations inside int64. */
export const POISSON_MAX = 9.223372006484771e18;

/** The last small mean and `exp(-mean)`, since most calls repeat it. */
const recent = Float64Array.of(0, 1);

function byMultiplication(bits: BitStream, mean: number): number {
  if (recent[0] !== mean) {
    recent[0] = mean;
    recent[1] = Math.exp(-mean);
  }
  const threshold = recent[1];
  let count = 0;
  for (let product = bits.nextDouble(); product > threshold; product *= bits.nextDouble()) count++;
  return count;
}

/** Hörmann's transformed rejection with squeeze, PTRS (1993). */
function byTransformedRejection(bits: BitStream, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    const u = bits.nextDouble() - 0.5;
    const v = bits.nextDouble();
    const margin = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= squeeze) return k;
    if (k < 0 || (margin < 0.013 && v > margin)) continue;
    const height = log((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b));
    if (height <= -mean + k * log(mean) - logGamma(k + 1)) return k;
  }
}

export function poisson({ bits }: Source, mean: number): number {
  if (mean >= 10) return byTransformedRejection(bits, mean);
  return mean === 0 ? 0 : byMultiplication(bits, mean);
}
