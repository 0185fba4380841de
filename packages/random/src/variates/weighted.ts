// Positions drawn with given probabilities.
import { ValueError } from '@ndlight/dtype/internal';
import { fillUniform } from './continuous.js';
import type { Source } from './source.js';

/** Kahan's compensated sum, by which NumPy judges whether probabilities add up. */
export function compensatedSum(values: Float64Array, from: number, to: number): number {
  let [sum, error] = [0, 0];
  for (let i = from; i < to; i++) {
    const term = values[i] - error;
    const next = sum + term;
    error = next - sum - term;
    sum = next;
  }
  return sum;
}

function cumulative(weights: Float64Array): Float64Array {
  const sums = new Float64Array(weights.length);
  let total = 0;
  for (let i = 0; i < sums.length; i++) sums[i] = total += weights[i];
  for (let i = 0; i < sums.length; i++) sums[i] /= total;
  return sums;
}

/** The first position whose sum is above `u`, by a bisection with no branch to mispredict. */
function locate(sums: Float64Array, u: number): number {
  let first = 0;
  for (let length = sums.length; length > 1; ) {
    const half = length >>> 1;
    first += half & -Number(sums[first + half - 1] <= u);
    length -= half;
  }
  return first;
}

/** Fills `out` with independent draws. */
export function fillWeighted(source: Source, weights: Float64Array, out: Float64Array): void {
  const sums = cumulative(weights);
  fillUniform(source, out, 0, 1);
  for (let i = 0; i < out.length; i++) out[i] = locate(sums, out[i]);
}

/** Fills `out` with distinct draws: each round draws all that are missing from what is left, and drops repeats. */
export function fillWeightedDistinct(source: Source, weights: Float64Array, out: Float64Array): void {
  const possible = weights.reduce((count, weight) => count + Number(weight > 0), 0);
  if (possible < out.length)
    throw new ValueError(`p has ${possible} non-zero entries, fewer than the ${out.length} to draw`);
  const left = weights.slice();
  for (let found = 0; found < out.length; ) {
    fillWeighted(source, left, out.subarray(found));
    for (let i = found; i < out.length; i++) {
      const position = out[i];
      if (left[position] > 0) out[found++] = position;
      left[position] = 0;
    }
  }
}
