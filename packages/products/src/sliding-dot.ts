/*
 * `out[i] = Σ signal[i + shift + j] · taps[j]`, over the `j` that stay within the signal. The kernel, its twin and the
 * ufunc path all add the terms in the order of `j`.
 */
import {
  addressOf,
  allocateZeros,
  type Compile,
  contiguous,
  defineKernel,
  elementsOf,
  heapArray,
  type NDArray,
  release,
  sliceAxis,
  toHeap,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { type Value, vectorOf } from '@ndlight/kernels';
import { add, multiply } from '@ndlight/ufunc';

/** Which outputs are wanted: `count` of them, the first with its taps starting at `shift`, which may be negative. */
export interface Window {
  readonly shift: number;
  readonly count: number;
}

const VECTORS = 6;
const GROUP = 2 * VECTORS;
/** Outputs per call, so that the engine gets to optimise the kernel during a long job. */
const BATCH = 256 * GROUP;

const compileDots = (compile: Compile, lane: 'f64' | 'i64') =>
  compile(Array<'i32'>(7).fill('i32'), null, (fn, signal, length, taps, tapCount, out, shift, count) => {
    const vector = vectorOf(lane);
    const firstTap = (start: Value): Value => start.neg().max(0);
    const tapEnd = (start: Value): Value => length.sub(start).min(tapCount);
    const forTaps = (start: Value, from: Value, to: Value, body: (sample: Value, tap: Value) => void): void => {
      const toSample = signal.add(start.shl(3)).sub(taps);
      fn.for(taps.add(from.shl(3)), taps.add(to.max(from).shl(3)), 8, (tap) => body(tap.add(toSample), tap));
    };
    /** Adds the taps in `[from, to)` that reach the signal to each of the outputs in `[first, end)`. */
    const addSingly = (first: Value, end: Value, from: Value, to: Value): void =>
      fn.for(first, end, 1, (i) => {
        const [start, target] = [i.add(shift), out.add(i.shl(3))];
        const sum = fn.variable(fn.load(lane, target));
        forTaps(start, firstTap(start).max(from), tapEnd(start).min(to), (sample, tap) =>
          sum.increase(fn.load(lane, sample).mul(fn.load(lane, tap))),
        );
        fn.store(lane, target, sum);
      });

    const [zero, tail] = [count.like(0), count.sub(count.rem(GROUP))];
    fn.fillMemory(out, 0, count.shl(3));
    fn.for(0, tail, GROUP, (i) => {
      // The taps that all outputs of the group share go through vectors, and the ragged ends one by one.
      const [start, target] = [i.add(shift), out.add(i.shl(3))];
      const from = firstTap(start);
      const to = tapEnd(start.add(GROUP - 1)).max(from);
      fn.if(from, () => addSingly(i, i.add(GROUP), zero, from));
      const sums = Array.from({ length: VECTORS }, (_, k) => fn.variable(fn.load(vector, target, 16 * k)));
      forTaps(start, from, to, (sample, tap) => {
        const weight = fn.loadSplat(lane, tap);
        for (const [k, sum] of sums.entries()) sum.increase(fn.load(vector, sample, 16 * k).mul(weight));
      });
      for (const [k, sum] of sums.entries()) fn.store(vector, target, sum, 16 * k);
      fn.if(to.lt(tapCount), () => addSingly(i, i.add(GROUP), to, tapCount));
    });
    addSingly(tail, count, zero, tapCount);
  });

function slidePlain(signal: NDArray, taps: NDArray, { shift, count }: Window, dtype: DType): NDArray {
  const result = allocateZeros([count], dtype);
  // The same arithmetic serves bigints.
  const [out, samples, weights] = [result, signal, taps].map((a) => elementsOf(contiguous(a, dtype)) as Float64Array);
  for (let i = 0; i < count; i++) {
    const start = i + shift;
    const end = Math.min(weights.length, samples.length - start);
    for (let j = Math.max(0, -start); j < end; j++) out[i] += samples[start + j] * weights[j];
  }
  return result;
}

const slideKernel = defineKernel<typeof slidePlain, 'f64' | 'i64'>({
  paysFrom: 20_000,
  accrues: true,
  wasm(compile, lane, twin) {
    const kernel = compileDots(compile, lane);
    return (signal, taps, window, dtype) => {
      const { shift, count } = window;
      const samples = toHeap(signal, dtype);
      const weights = samples && toHeap(taps, dtype);
      const out = weights && heapArray([count], dtype);
      if (!out) return twin(signal, taps, window, dtype);
      for (let done = 0; done < count; done += BATCH) {
        const [target, size] = [addressOf(out) + done * 8, Math.min(BATCH, count - done)];
        kernel(addressOf(samples), signal.size, addressOf(weights), taps.size, target, shift + done, size);
      }
      return out;
    };
  },
  twin: () => slidePlain,
});

/** The sliding dot product in `dtype`, which is float64 or int64. */
export const slideNumbers = (signal: NDArray, taps: NDArray, window: Window, dtype: DType): NDArray =>
  slideKernel(dtype.kind === 'f' ? 'f64' : 'i64').pick(window.count * taps.size)(signal, taps, window, dtype);

/** The sliding dot product in any dtype that can multiply and add. */
export function slideUfuncs(signal: NDArray, taps: NDArray, { shift, count }: Window, dtype: DType): NDArray {
  const result = allocateZeros([count], dtype);
  for (let j = 0; j < taps.size; j++) {
    const [first, end] = [Math.max(0, -shift - j), Math.min(count, signal.size - shift - j)];
    if (first >= end) continue;
    const out = sliceAxis(result, 0, first, end);
    const terms = multiply.array(
      sliceAxis(signal, 0, first + shift + j, end + shift + j),
      sliceAxis(taps, 0, j, j + 1),
    );
    add.array(out, terms, { out });
    release(terms);
  }
  return result;
}
