import { allocateZeros, elementsOf, forEachBlock, type NDArray, sliceAxis } from '@ndlight/buffer/internal';
import { builtin, promoteTypes } from '@ndlight/dtype/internal';
import { insertionPoints, newPositions } from '@ndlight/sort/internal';
import { add, equal, nextafter, subtract } from '@ndlight/ufunc';
import { numberOf } from '../arrays.js';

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

/** Whether the next double after `x` is reached without a floating-point error. */
const isOrdinary = (x: number): boolean => Math.abs(x) > 1e-300 && Math.abs(x) < 1e300;

/** The bin of each value, counting from 1, with 0 and `edges.size` for those outside. The last bin includes its end. */
export function slotsOf(values: NDArray, edges: NDArray): NDArray {
  const { size } = edges;
  if (size === 0) return insertionPoints(edges, values, 'right');
  const lastOf = (a: NDArray): NDArray => sliceAxis(a, 0, size - 1, size);
  const common = promoteTypes(values.dtype, edges.dtype);
  if (common === builtin.float64 && isOrdinary(numberOf(lastOf(edges)))) {
    // With its end moved out by the least step, the last bin needs no pass of its own.
    const widened = edges.astype(common);
    nextafter.array(lastOf(widened), Infinity, { out: lastOf(widened) });
    return insertionPoints(widened, values, 'right');
  }
  const slots = insertionPoints(edges, values, 'right');
  return subtract.array(slots, equal.array(values, lastOf(edges)), { out: slots });
}
