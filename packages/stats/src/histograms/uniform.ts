/*
 * Counting into bins of equal width, in one pass. A value's bin is computed, and is compared with the real edges only
 * when it lies so near one that rounding could matter.
 */

import {
  addressOf,
  allocateZeros,
  type Compile,
  copyOf,
  defineKernel,
  elementsOf,
  forEachBlock,
  heapArray,
  type NDArray,
  toHeap,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { wordsOf } from '@ndlight/sort/internal';
import { doublesOf, trim } from '../arrays.js';

/** Adding this rounds a small double to an integer, and leaves that in the low bits. */
const ROUNDER = 2 ** 52 + 2 ** 51;
const VECTORS = 2;

/** Emits a search from bin `guess` for the bin of `x`, which lies within the edges. */
function emitSettle(fn: FunctionBuilder, x: Value, guess: Value, edges: Value, bins: Value): Value {
  const last = bins.sub(1);
  const bin = fn.variable(guess.min(last));
  const edge = (offset: number): Value => fn.load('f64', edges.add(bin.shl(3)), offset);
  fn.while(
    () => x.lt(edge(0)),
    () => bin.increase(-1),
  );
  fn.while(
    () => x.ge(edge(8)).and(bin.lt(last)),
    () => bin.increase(1),
  );
  return bin;
}

/** `totals` has a slot before the first bin and one after the last, for the values outside. */
const compileCount = (compile: Compile, weighted: boolean) =>
  compile(['f64', 'f64', ...Array<'i32'>(6).fill('i32')], null, (fn, scale, safe, edges, bins, totals, ...block) => {
    const [values, weights, count] = block;
    const [low, high] = [fn.load('f64', edges), fn.load('f64', edges.add(bins.shl(3)))];
    const toWeights = weights.sub(values);
    const record = (slot: Value, address: Value, offset: number): void => {
      const total = totals.add(slot.shl(3));
      if (weighted) fn.store('f64', total, fn.load('f64', total).add(fn.load('f64', address.add(toWeights), offset)));
      else fn.store('i64', total, fn.load('i64', total).add(1));
    };
    const recordExactly = (address: Value): void => {
      const x = fn.load('f64', address);
      fn.if(x.ge(low).and(x.le(high)), () => {
        const guess = x.sub(low).mul(scale).add(1e-6).to('i32');
        record(emitSettle(fn, x, guess, edges, bins).add(1), address, 0);
      });
    };

    const [lows, scales, safes, top] = [low, scale, safe, bins.add(1).to('f64')].map((value) => value.splat());
    const end = values.add(count.shl(3));
    const tail = end.sub(count.and(2 * VECTORS - 1).shl(3));
    fn.for(values, tail, 16 * VECTORS, (address) => {
      // The middle of a bin maps to the number of its slot, and NaN to slot 0.
      const places = Array.from({ length: VECTORS }, (_, i) => {
        const place = fn
          .load('f64x2', address, 16 * i)
          .sub(lows)
          .mul(scales)
          .add(0.5);
        return place.like(0).op('pmax', place).op('pmin', top);
      });
      const rounded = places.map((place) => place.add(ROUNDER));
      const nearEdge = places.map((place, i) => place.sub(rounded[i].sub(ROUNDER)).abs().gt(safes));
      fn.if(
        nearEdge.reduce((a, b) => a.or(b)).anyTrue(),
        () => fn.for(address, address.add(16 * VECTORS), 8, recordExactly),
        () => {
          for (let i = 0; i < 2 * VECTORS; i++) record(rounded[i >> 1].as('i32x4').lane(2 * (i & 1)), address, 8 * i);
        },
      );
    });
    fn.for(tail, end, 8, recordExactly);
  });

/** `scale` is the number of bins to a unit. */
function countPlain(values: NDArray, edges: NDArray, weights: NDArray | null, scale: number): NDArray {
  const marks = doublesOf(edges);
  const bins = marks.length - 1;
  const [low, high] = [marks[0], marks[bins]];
  const totals = allocateZeros([bins], weights ? builtin.float64 : builtin.int64);
  const sums = weights ? elementsOf<Float64Array>(totals) : wordsOf(totals);
  const [doubles, amounts] = [doublesOf(values), weights && doublesOf(weights)];
  for (let i = 0; i < doubles.length; i++) {
    const x = doubles[i];
    if (!(x >= low && x <= high)) continue;
    let bin = Math.min(((x - low) * scale) | 0, bins - 1);
    while (x < marks[bin]) bin--;
    while (bin < bins - 1 && x >= marks[bin + 1]) bin++;
    if (amounts) sums[bin] += amounts[i];
    else sums[2 * bin]++;
  }
  return totals;
}

const countKernel = defineKernel<typeof countPlain, boolean>({
  paysFrom: 3000,
  wasm(compile, weighted, twin) {
    const count = compileCount(compile, weighted);
    return (values, edges, weights, scale) => {
      const bins = edges.size - 1;
      const table = toHeap(edges, builtin.float64);
      const totals = table && heapArray([bins + 2], weights ? builtin.float64 : builtin.int64);
      if (!totals) return twin(values, edges, weights, scale);
      const marks = doublesOf(table);
      let drift = 0;
      for (let i = 0; i <= bins; i++) drift = Math.max(drift, Math.abs((marks[i] - marks[0]) * scale - i));
      const safe = 0.5 - drift - bins * 1e-14;
      const start = addressOf(totals);
      totals.$storage.memory.u8.fill(0, start, start + totals.nbytes);
      const operands = (weights ? [values, weights] : [values]).map((array) => ({ array, dtype: builtin.float64 }));
      forEachBlock(values.shape, operands, ([block, weightBlock = block], length) => {
        count(scale, safe, addressOf(table), bins, start, block.address, weightBlock.address, length);
      });
      return copyOf(trim(totals, 0, 1, 1));
    };
  },
  twin: () => countPlain,
});

/**
 * The count, or the float64 sum of weights, in each bin between evenly spaced `edges`, which fit doubles; `null` if their
 * spacing is out of a double's range.
 */
export function countUniform(values: NDArray, edges: NDArray, weights: NDArray | null): NDArray | null {
  const marks = doublesOf(edges);
  const bins = marks.length - 1;
  const scale = bins / (marks[bins] - marks[0]);
  if (!(scale > 0 && scale < Infinity)) return null;
  return countKernel(weights !== null).pick(values.size)(values, edges, weights, scale);
}
