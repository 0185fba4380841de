import { allocateZeros, elementsOf, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin, canCast } from '@ndlight/dtype/internal';
import { insertionPoints, newPositions, wordsOf } from '@ndlight/sort/internal';
import { add, equal, subtract } from '@ndlight/ufunc';
import { doublesOf } from '../arrays.js';

/** How often each of `0 … length - 1` is in `slots`, or the sum of its weights, in float64 if that can hold them. */
export function tally(slots: NDArray, length: number, weights: NDArray | null): NDArray {
  const places = wordsOf(slots);
  if (!weights) {
    const [counts, words] = newPositions([length]);
    for (let i = 0; i < places.length; i += 2) words[2 * places[i]]++;
    return counts;
  }
  if (!canCast(weights.dtype, builtin.float64, 'safe')) {
    const sums = allocateZeros([length], weights.dtype.native);
    add.at(sums, slots, weights);
    return sums;
  }
  const sums = allocateZeros([length], builtin.float64);
  const [totals, amounts] = [elementsOf(sums) as Float64Array, doublesOf(weights)];
  for (let i = 0; i < amounts.length; i++) totals[places[2 * i]] += amounts[i];
  return sums;
}

/** The bin of each value, counting from 1, with 0 and `edges.size` for those outside. The last bin includes its end. */
export function slotsOf(values: NDArray, edges: NDArray): NDArray {
  const slots = insertionPoints(edges, values, 'right');
  if (edges.size === 0) return slots;
  return subtract.array(slots, equal.array(values, sliceAxis(edges, 0, edges.size - 1, edges.size)), { out: slots });
}
