import { log } from '../math/elementary.js';
import { logFactorial, logGamma } from '../math/log-gamma.js';
import type { BitStream } from '../stream.js';
import { masked32 } from './bounded.js';
import type { Source } from './source.js';

/** From this many items on, the logarithms of factorials are too coarse for `Generator`'s standard. */
export const HYPERGEOMETRIC_END = 1e9;

/** `2 sqrt(2 / e)` and `3 - 2 sqrt(3 / e)`, which give the width of the ratio-of-uniforms hat. */
const HAT_SLOPE = 1.7155277699214135;
const HAT_OFFSET = 0.8989161620588988;

/** Draws the items one by one, or those left behind if they are fewer. */
function byDrawing(bits: BitStream, good: number, bad: number, sample: number): number {
  let total = good + bad;
  const complement = sample > Math.floor(total / 2);
  let wanted = complement ? total - sample : sample;
  let goodLeft = good;
  for (; wanted > 0 && goodLeft > 0 && total > goodLeft; wanted--) {
    if (masked32(bits, --total) < goodLeft) goodLeft--;
  }
  if (total === goodLeft) goodLeft -= wanted;
  return complement ? goodLeft : good - goodLeft;
}

function byLegacyDrawing(bits: BitStream, good: number, bad: number, sample: number): number {
  const rarer = Math.min(good, bad);
  let left = rarer;
  for (let k = sample; k > 0 && left > 0; k--) left -= Math.floor(bits.nextDouble() + left / (good + bad - sample + k));
  return good > bad ? sample - (rarer - left) : rarer - left;
}

const legacyLogFactorial = (k: number): number => logGamma(k + 1);

/** Stadlober's ratio of uniforms, HRUA (1989), for the rarer kind in the smaller of the sample and its complement. */
function byRatioOfUniforms({ bits, legacy }: Source, good: number, bad: number, sample: number): number {
  const total = good + bad;
  const rarer = Math.min(good, bad);
  const commoner = total - rarer;
  const drawn = Math.min(sample, total - sample);
  const p = rarer / total;
  const centre = drawn * p + 0.5;
  const variance = legacy
    ? ((total - drawn) * sample * p * (1 - p)) / (total - 1)
    : ((total - drawn) * drawn * p * (commoner / total)) / (total - 1);
  const deviation = Math.sqrt(variance + 0.5);
  const width = HAT_SLOPE * deviation + HAT_OFFSET;
  const end = Math.min(Math.min(drawn, rarer) + 1, Math.floor(centre + 16 * deviation));
  const logOf = legacy ? legacyLogFactorial : logFactorial;
  const logWeight = (k: number): number => logOf(k) + logOf(rarer - k) + logOf(drawn - k) + logOf(commoner - drawn + k);
  const atMode = logWeight(Math.floor(((drawn + 1) * (rarer + 1)) / (total + 2)));
  for (;;) {
    const u = bits.nextDouble();
    const x = centre + (width * (bits.nextDouble() - 0.5)) / u;
    if (!(x >= 0 && x < end)) continue;
    const k = Math.floor(x);
    const t = atMode - logWeight(k);
    if (u * (4 - u) - 3 <= t || (u * (u - t) < 1 && 2 * log(u) <= t)) {
      const goodDrawn = good > bad ? drawn - k : k;
      return drawn < sample ? good - goodDrawn : goodDrawn;
    }
  }
}

export function hypergeometric(source: Source, good: number, bad: number, sample: number): number {
  const large = source.legacy ? sample > 10 : sample >= 10 && sample <= good + bad - 10;
  if (large) return byRatioOfUniforms(source, good, bad, sample);
  return (source.legacy ? byLegacyDrawing : byDrawing)(source.bits, good, bad, sample);
}
