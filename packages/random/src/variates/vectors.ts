// Distributions of vectors. Each writes one draw to `out`, from `at` on, over zeros.
import { binomial } from './binomial.js';
import { masked32 } from './bounded.js';
import { beta, standardGamma } from './gamma.js';
import { hypergeometric } from './hypergeometric.js';
import type { Source } from './source.js';

export type VectorVariate = (out: Float64Array, at: number) => void;

/** Each count is binomial, given those before it. The probabilities are `length` of `chances`, from `first` on. */
export function multinomial(
  source: Source,
  out: Float64Array,
  at: number,
  trials: number,
  chances: Float64Array,
  first: number,
  length: number,
): void {
  let rest = 1;
  for (let k = 0; k < length - 1; k++) {
    const chance = chances[first + k];
    trials -= out[at + k] = binomial(source, trials, chance && Math.min(Math.abs(chance / rest), 1));
    if (trials === 0) return;
    rest -= chance;
  }
  out[at + length - 1] = trials;
}

/** Below this, gamma variates too often all underflow. */
const SMALL_CONCENTRATION = 0.1;

function byBreakingStick(source: Source, alpha: Float64Array): VectorVariate {
  const tails = new Float64Array(alpha.length + 1);
  for (let k = alpha.length - 1; k >= 0; k--) tails[k] = tails[k + 1] + alpha[k];
  return (out, at) => {
    if (tails[0] === 0) return;
    let stick = 1;
    for (let k = 0; k < alpha.length - 1 && tails[k] > 0; k++) {
      const share = beta(source, alpha[k], tails[k + 1]);
      out[at + k] = stick * share;
      stick *= 1 - share;
    }
    out[at + alpha.length - 1] = stick;
  };
}

export function dirichlet(source: Source, alpha: Float64Array): VectorVariate {
  if (!source.legacy && alpha.every((a) => a < SMALL_CONCENTRATION)) return byBreakingStick(source, alpha);
  return (out, at) => {
    let sum = 0;
    for (let k = 0; k < alpha.length; k++) sum += out[at + k] = standardGamma(source, alpha[k]);
    for (let k = 0; k < alpha.length; k++) out[at + k] *= 1 / sum;
  };
}

/** A way to draw `sample` of the `total` items in an urn, which has `colors[k]` of colour `k`. */
type Urn = (source: Source, colors: Float64Array, total: number, sample: number) => VectorVariate;

/** Each count is hypergeometric, given those before it. */
export const urnByMarginals: Urn = (source, colors, total, sample) => (out, at) => {
  let [wanted, others] = [sample, total];
  for (let k = 0; wanted > 0 && k < colors.length - 1; k++) {
    others -= colors[k];
    wanted -= out[at + k] = hypergeometric(source, colors[k], others, wanted);
  }
  out[at + colors.length - 1] = wanted;
};

/** Lays out every item, and shuffles the sample to the front. */
export const urnByCounting: Urn = ({ bits }, colors, total, sample) => {
  const items = new Uint32Array(total);
  for (let k = 0, first = 0; k < colors.length; first += colors[k++]) items.fill(k, first, first + colors[k]);
  return (out, at) => {
    for (let i = 0; i < sample; i++) {
      const other = i + masked32(bits, total - i - 1);
      const color = items[other];
      items[other] = items[i];
      items[i] = color;
      out[at + color]++;
    }
  };
};

/** Draws the items to leave behind, if they are the fewer. */
export function multivariateHypergeometric(
  source: Source,
  urn: Urn,
  colors: Float64Array,
  total: number,
  sample: number,
): VectorVariate {
  if (2 * sample <= total) return urn(source, colors, total, sample);
  const leftBehind = urn(source, colors, total, total - sample);
  return (out, at) => {
    leftBehind(out, at);
    for (let k = 0; k < colors.length; k++) out[at + k] = colors[k] - out[at + k];
  };
}
