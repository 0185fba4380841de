import {
  type ArrayInput,
  addressOf,
  allocate,
  allocateZeros,
  broadcastTo,
  checkCast,
  contiguous,
  copyInto,
  define,
  defineKernel,
  elementsOf,
  heapArray,
  type Int,
  type Ints,
  inHeap,
  inherit,
  type NDArray,
  normalizeAxis,
  piecesOf,
  plainViewOf,
  sizeOf,
  type Typed,
  toArray,
  toHeap,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import type { FunctionBuilder, LaneType, Value } from '@ndlight/kernels';
import { asVector } from './at-least.js';

function totalOf(counts: Float64Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] < 0) throw new ValueError(`repeats may not contain negative values, such as ${counts[i]}`);
    total += counts[i];
  }
  return total;
}

/** Repeats every entry equally, which is a broadcast along a new axis. */
function repeatEvenly(a: NDArray, axis: number, count: number): NDArray {
  const result = allocate(a.$shape.with(axis, a.$shape[axis] * count), a.dtype);
  if (result.size === 0) return result;
  const stride = result.$strides[axis];
  const copies = (whole: NDArray, strides: number[]): NDArray =>
    plainViewOf(whole, a.$shape.toSpliced(axis + 1, 0, count), strides);
  copyInto(
    copies(result, result.$strides.toSpliced(axis, 0, stride * count)),
    copies(a, a.$strides.toSpliced(axis + 1, 0, 0)),
  );
  return result;
}

/** Each position, as often as it is counted. Marking where runs start, then summing, leaves no branch to mispredict. */
function repeatedPositions(counts: Float64Array, total: number): NDArray {
  const result = allocateZeros([total], builtin.uint32);
  const positions = elementsOf<Uint32Array>(result);
  for (let i = 0, start = counts[0]; start < total; start += counts[++i]) positions[start]++;
  for (let i = 1; i < total; i++) positions[i] += positions[i - 1];
  return result;
}

/** Entries up to this many bytes are repeated by a kernel; longer ones are copied in bulk. */
const SMALL_ENTRY = 64;

/** Repeats the entries by one count or each by its own, in a contiguous `float64` array, to `total` along the axis. */
const repeatByCopying = (a: NDArray, axis: number, counts: NDArray, total: number): NDArray =>
  counts.size === 1
    ? repeatEvenly(a, axis, elementsOf<Float64Array>(counts)[0])
    : takeArray(a, repeatedPositions(elementsOf(counts), total), axis);

/** Emits copies of an entry from `target` to `stop`. Whole vectors of them may overshoot, short of `end`, for the next to overwrite. */
function emitCopies(fn: FunctionBuilder, size: number, source: Value, target: Value, stop: Value, end: Value): void {
  const singly = (): void =>
    fn.for(target, stop, size, (at) => {
      for (const [type, offset] of piecesOf(size)) fn.store(type, at, fn.load(type, source, offset), offset);
    });
  const byVectors = (): void => {
    const copies = fn.loadSplat(`i${8 * size}` as LaneType, source);
    const at = fn.variable(target);
    fn.loop((repeat) => {
      fn.store('i32x4', at, copies);
      at.increase(16);
      repeat(at.lt(stop));
    });
  };
  if (8 % size === 0) fn.if(end.sub(stop).ge(16), byVectors, singly);
  else singly();
}

/** By the bytes in an entry. */
const repeatKernel = defineKernel<typeof repeatByCopying, number>({
  paysFrom: 4096,
  accrues: true,
  wasm(compile, size, twin) {
    const kernel = compile(['i32', 'i32', 'i32', 'i32', 'i32'], null, (fn, source, target, end, counts, countsEnd) => {
      fn.while(
        () => target.lt(end),
        () =>
          fn.for(counts, countsEnd, 8, (count) => {
            const stop = target.add(fn.load('f64', count).to('i32').mul(size));
            emitCopies(fn, size, source, target, stop, end);
            target.set(stop);
            source.increase(size);
          }),
      );
    });
    return (a, axis, counts, total) => {
      const source = toHeap(a);
      const result = source && heapArray(a.$shape.with(axis, total), a.dtype);
      if (!result) return twin(a, axis, counts, total);
      const [target, first] = [addressOf(result), addressOf(counts)];
      kernel(addressOf(source), target, target + result.nbytes, first, first + counts.nbytes);
      return result;
    };
  },
  twin: () => repeatByCopying,
});

function repeatAlong(a: NDArray, axis: number, counts: NDArray, total: number): NDArray {
  const size = sizeOf(a.$shape.slice(axis + 1)) * a.itemsize;
  if (size === 0 || size > SMALL_ENTRY || a.dtype.native !== a.dtype) return repeatByCopying(a, axis, counts, total);
  return repeatKernel(size).pick(total * sizeOf(a.$shape.slice(0, axis)), inHeap(counts))(a, axis, counts, total);
}

/**
 * Repeats each entry along `axis`, or each element of the flattened array: all by one count, or each by its own.
 *
 * @example
 * ```ts
 * np.repeat(np.arange(3), 2); // => array([0, 0, 1, 1, 2, 2])
 * np.repeat(np.arange(3), [2, 0, 1]); // => array([0, 0, 2])
 * ```
 */
export const repeat = define(
  'repeat',
  ['a', 'repeats', '=', 'axis'],
  (a: ArrayInput, repeats: Ints, axis: Int | null = null): Typed<'same'> => {
    const source = axis === null ? toArray(a).ravel() : asVector(toArray(a));
    const along = normalizeAxis(axis ?? 0, source.ndim);
    const given = toIndexArray(repeats, 'repeats');
    checkCast(given.dtype, builtin.int64, 'safe');
    if (given.ndim > 1) throw new ValueError(`repeats must be an integer or one-dimensional, not ${given.ndim}-d`);
    const each = given.size === 1 ? given : broadcastTo(given, [source.$shape[along]]);
    const counts = contiguous(each, builtin.float64);
    const total = totalOf(elementsOf(counts));
    return inherit(repeatAlong(source, along, counts, given.size === 1 ? total * source.$shape[along] : total), source);
  },
);
