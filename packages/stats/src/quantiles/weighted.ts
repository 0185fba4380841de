import type { NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { argsort, wordsOf } from '@ndlight/sort/internal';
import { doublesOf } from '../arrays.js';
import type { Samples } from './samples.js';

/** The first place in the rising `shares` that reaches `q`. Values without weight at the start are passed over. */
function firstReaching(shares: Float64Array, count: number, q: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (shares[middle] < q || shares[middle] === 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each of `levels` and each row, the least value whose share of the weight, with all below it, reaches the level. */
export function weightedQuantiles(
  samples: Samples,
  weights: NDArray,
  levels: Float64Array,
  round: (x: number) => number,
): NDArray {
  const { rows, length, matrix } = samples;
  const amounts = doublesOf(samples.fold(weights));
  if (amounts.some((amount) => amount < 0)) throw new ValueError('Weights must be non-negative.');
  const order = wordsOf(argsort(matrix));
  const counts = samples.countUsable();
  const columns = new Float64Array(levels.length * rows);
  const shares = new Float64Array(length);
  for (let row = 0; row < rows; row++) {
    const [start, count] = [row * length, counts[row]];
    let total = 0;
    for (let i = 0; i < count; i++) {
      total += amounts[start + order[2 * (start + i)]];
      shares[i] = total;
    }
    if (count && Number.isNaN(total / total))
      throw new ValueError(`Weights included NaN, inf or were all zero: their sum is ${total}`);
    for (let i = 0; i < count; i++) shares[i] = round(shares[i] / total);
    for (const [i, q] of levels.entries()) {
      columns[i * rows + row] = order[2 * (start + (count ? firstReaching(shares, count, q) : length - 1))];
    }
  }
  return samples.pick(matrix, columns);
}
