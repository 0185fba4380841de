import {
  allocateZeros,
  defineKernel,
  elementsOf,
  forEachBlock,
  inHeap,
  type NDArray,
  type Run,
  sliceAxis,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes } from '@ndlight/dtype/internal';
import { insertionPoints, newPositions } from '@ndlight/sort/internal';
import { add, equal, less_equal, logical_and, subtract } from '@ndlight/ufunc';

/** Whether sums of these weights lose nothing by being made in float64. */
export const sumsInDoubles = ({ dtype }: NDArray): boolean =>
  'biuf'.includes(dtype.kind) && dtype.itemsize <= (dtype.kind === 'f' ? 8 : 4);

/** Counts a block of slots, each `size` bytes wide, in the low words of int64 counters. */
const countKernel = defineKernel<(words: Uint32Array, slots: Run, count: number) => void, number>({
  paysFrom: 1 << 15,
  accrues: true,
  wasm(compile, size) {
    const kernel = compile(['i32', 'i32', 'i32'], null, (fn, counters, from, end) =>
      fn.for(from, end, size, (at) => {
        const counter = counters.add(fn.load('i32', at).shl(3));
        fn.store('i32', counter, fn.load('i32', counter).add(1));
      }),
    );
    return (words, { address }, count) => kernel(words.byteOffset, address, address + count * size);
  },
  twin:
    (size) =>
    (words, { memory, address }, count) => {
      const slots = memory.i32;
      for (let i = 0, at = address / 4; i < count; i++, at += size / 4) words[2 * slots[at]]++;
    },
});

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
  if (!weights) {
    const [counts, words] = newPositions([length]);
    const dtype = slots.itemsize === 8 ? builtin.int64 : builtin.int32;
    forEachBlock(slots.shape, [{ array: slots, dtype }], ([run], count) =>
      countKernel(dtype.itemsize).pick(count, run.memory.isHeap && inHeap(counts))(words, run, count),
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
    [
      { array: slots, dtype: builtin.int32 },
      { array: weights, dtype: builtin.float64 },
    ],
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
