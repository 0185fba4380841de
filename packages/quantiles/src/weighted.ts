import { castTo, contiguous, elementsOf, type NDArray } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { take_along_axis } from '@ndlight/indexing';
import { argsort, wordsOf } from '@ndlight/sort/internal';
import { any, cumsum, less } from '@ndlight/ufunc';
import type { Samples } from './samples.js';

type Rounding = (x: number) => number;

/** The first of `count` running totals from `start` whose share reaches `q`. Leading values without weight are passed over. */
function firstReaching(totals: Float64Array, start: number, count: number, q: number, round: Rounding): number {
  let [low, high] = [start, start + count - 1];
  const whole = totals[high];
  if (Number.isNaN(whole / whole))
    throw new ValueError(`weights must be finite and not all zero, but their sum is ${whole}`);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const share = round(totals[middle] / whole);
    if (share < q || share === 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each of `levels` and each row, the least value whose share of the weight, with all below it, reaches the level. */
export function weightedQuantiles(samples: Samples, weights: NDArray, levels: Float64Array, round: Rounding): NDArray {
  const { rows, length, matrix } = samples;
  const amounts = castTo(samples.fold(weights), builtin.float64);
  if (any(less.array(amounts, 0))) throw new ValueError('weights must be non-negative');
  const order = argsort(matrix);
  const totals = elementsOf<Float64Array>(contiguous(cumsum(take_along_axis(amounts, order, 1), 1)));
  const [places, counts] = [wordsOf(order), samples.countUsable()];
  const columns = new Float64Array(levels.length * rows).map((_, i) => {
    const row = i % rows;
    const [start, q] = [row * length, levels[Math.floor(i / rows)]];
    return places[2 * (counts[row] ? firstReaching(totals, start, counts[row], q, round) : start + length - 1)];
  });
  return samples.pick(matrix, columns);
}
