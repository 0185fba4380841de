import { allocateZeros, elementsOf, forEachBlock, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin, promoteTypes } from '@ndlight/dtype/internal';
import { insertionPoints, newPositions } from '@ndlight/sort/internal';
import { add, equal, less_equal, logical_and, subtract } from '@ndlight/ufunc';

/** Whether sums of these weights lose nothing by being made in float64. */
export const sumsInDoubles = ({ dtype }: NDArray): boolean =>
  'biuf'.includes(dtype.kind) && dtype.itemsize <= (dtype.kind === 'f' ? 8 : 4);

function countBlock(words: Uint32Array, slots: Int32Array, first: number, count: number): void {
  for (let i = first; i < first + count; i++) words[2 * slots[i]]++;
}

function sumBlock(
  sums: Float64Array,
  slots: Int32Array,
  first: number,
  amounts: Float64Array,
  start: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) sums[slots[first + i]] += amounts[start + i];
}

/** How often each of `0 … length - 1` is in the vector `slots`, or the sum of its weights. */
export function tally(slots: NDArray, length: number, weights: NDArray | null): NDArray {
  const places = { array: slots, dtype: builtin.int32 };
  if (!weights) {
    const [counts, words] = newPositions([length]);
    forEachBlock(slots.shape, [places], ([{ memory, address }], count) =>
      countBlock(words, memory.i32, address / 4, count),
    );
    return counts;
  }
  if (!sumsInDoubles(weights)) {
    const sums = allocateZeros([length], weights.dtype.native);
    add.at(sums, slots, weights);
    return sums;
  }
  const sums = allocateZeros([length], builtin.float64);
  const totals = elementsOf<Float64Array>(sums);
  forEachBlock(
    slots.shape,
    [places, { array: weights, dtype: builtin.float64 }],
    ([at, amounts], count) =>
      sumBlock(totals, at.memory.i32, at.address / 4, amounts.memory.f64, amounts.address / 8, count),
    { order: 'C' },
  );
  return sums;
}

/** Whether these are integers that only a float can hold both of, as int64 and uint64 are. */
export const meetAsFloats = ({ dtype: a }: NDArray, { dtype: b }: NDArray): boolean =>
  'iu'.includes(a.kind) && 'iu'.includes(b.kind) && promoteTypes(a, b).kind === 'f';

/** The bin of each value, counting from 1, with 0 and `edges.size` for those outside. The last bin includes its end. */
export function slotsOf(values: NDArray, edges: NDArray): NDArray {
  const { size } = edges;
  const slots = insertionPoints(edges, values, 'right');
  if (size === 0) return slots;
  const end = sliceAxis(edges, 0, size - 1, size);
  // The search rounds mixed integers and comparisons do not, so it may have put a lesser value past the end.
  const isAtEnd = meetAsFloats(values, edges)
    ? logical_and.array(equal.array(slots, size), less_equal.array(values, end))
    : equal.array(values, end);
  return subtract.array(slots, isAtEnd, { out: slots });
}
