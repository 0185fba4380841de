import { type Casting, canCast, type DType } from '@ndlight/dtype/internal';
import { raiseFlags, takeFlags } from '@ndlight/scalars';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { allocate, allocateLike, heapArray } from '../create/allocate.js';
import { signal } from '../errstate.js';
import { warn } from '../host.js';
import { forEachBlock } from '../iterate/blocks.js';
import { forEachTile, type Run } from '../iterate/runs.js';
import { wasmEnabled } from '../memory/heap.js';
import type { Order } from '../typing/values.js';
import { broadcastStrides } from '../views/broadcast.js';
import { isStructured } from '../views/fields.js';
import { isAligned, isContiguous, mayOverlap, sameShape } from '../views/geometry.js';
import { inherit, plainViewOf, requireWritable } from '../views/view.js';
import { moveItems } from './move.js';
import { castRecords, hasGaps } from './records.js';
import { castSteps } from './steps.js';

/** Throws NumPy's `TypeError` unless the rule allows the cast. */
export function checkCast(from: DType, to: DType, casting: Casting, what = 'array data'): void {
  if (from === to || canCast(from, to, casting)) return;
  const show = (dtype: DType): string => (dtype.fieldList ? `dtype(${dtype})` : `dtype('${dtype}')`);
  throw new TypeError(`Cannot cast ${what} from ${show(from)} to ${show(to)} according to the rule '${casting}'`);
}

/** Runs `convert`, then signals the floating-point errors that it raised. */
export function signallingCast<T>(convert: () => T): T {
  const outer = takeFlags();
  try {
    const result = convert();
    signal(takeFlags(), 'cast');
    return result;
  } finally {
    takeFlags();
    raiseFlags(outer);
  }
}

/** An array's elements as one run, `stride` bytes apart. */
export function runOver(array: NDArray, stride: number): Run {
  return { memory: array.$storage.memory, address: addressOf(array), stride, rowStride: 0 };
}

function moveAll(target: NDArray, source: NDArray): void {
  const { size, itemsize } = target;
  const isFill = source.ndim === 0;
  if (
    size > 0 &&
    isContiguous(target) &&
    (isFill || (sameShape(source.$shape, target.$shape) && isContiguous(source)))
  ) {
    moveItems(source.dtype, runOver(source, isFill ? 0 : itemsize), runOver(target, itemsize), size);
    return;
  }
  forEachTile(target.$shape, [target, source], (runs, count, rows) =>
    moveItems(source.dtype, runs[1], runs[0], count, rows),
  );
}

/** Casts `source`, broadcast, into `target`, which does not overlap it. Flags are raised but not signalled. */
export function transfer(target: NDArray, source: NDArray): void {
  const [from, to] = [source.dtype, target.dtype];
  if (isStructured(from) || isStructured(to)) {
    if (from.key === to.key && !hasGaps(to)) moveAll(target, source);
    else castRecords(target, source);
    return;
  }
  const steps = castSteps(from, to);
  if (steps.length === 0) {
    moveAll(target, source);
    return;
  }
  if (from.kind === 'c' && 'iuf'.includes(to.kind)) {
    warn('Casting complex values to real discards the imaginary part', 'ComplexWarning');
  }
  // The block path does all steps but the last, which writes straight to the target.
  const last = steps[steps.length - 1];
  const operands = [
    { array: source, dtype: steps.length > 1 ? steps[steps.length - 2].to : from },
    { array: target, dtype: to, write: true },
  ];
  forEachBlock(target.$shape, operands, (blocks, count) => last.run(blocks[0], blocks[1], count));
}

/** The array without the leading axes of length one that it has beyond `ndim`, which assignment ignores. */
export function dropLeadingAxes(array: NDArray, ndim: number): NDArray {
  let extra = 0;
  while (array.ndim - extra > ndim && array.$shape[extra] === 1) extra++;
  return extra ? plainViewOf(array, array.$shape.slice(extra), array.$strides.slice(extra)) : array;
}

/** Whether a cast can throw part of the way through, as parsing text can. */
const mayFail = (from: DType, to: DType): boolean =>
  from !== to && (isStructured(to) || 'SUVOMm'.includes(from.kind)) && from.key !== to.key;

/** `target[...] = source`: broadcasts and casts unsafely. Overlap is harmless, and a cast that fails writes nothing. */
export function copyInto(target: NDArray, source: NDArray): void {
  requireWritable(target);
  source = dropLeadingAxes(source, target.ndim);
  const strides = broadcastStrides(source, target.$shape);
  const [from, to] = [source.dtype, target.dtype];
  if (mayOverlap(target, source)) {
    if (from === to && addressOf(source) === addressOf(target) && sameShape(strides, target.$strides)) return;
    source = converted(source, to);
  } else if (mayFail(from, to) || source.size < target.size) source = castTo(source, to);
  if (source.dtype === to) transfer(target, source);
  else signallingCast(() => transfer(target, source));
}

/** Fills a new array, of the same shape, from `source`. */
function filledFrom(target: NDArray, source: NDArray): NDArray {
  if (target.dtype === source.dtype) moveAll(target, source);
  else signallingCast(() => transfer(target, source));
  return target;
}

/** A plain copy in another dtype, which must have its length or unit. A sub-array dtype repeats each element. */
export function converted(array: NDArray, dtype: DType, order: Order = 'K'): NDArray {
  const result = allocateLike(array, dtype, order);
  const added = result.$shape.slice(array.ndim).map(() => 1);
  return filledFrom(
    result,
    added.length ? plainViewOf(array, [...array.$shape, ...added], [...array.$strides, ...added]) : array,
  );
}

/** A copy. That of a record array is a record array. */
export function copyOf(array: NDArray, order: Order = 'K'): NDArray {
  return inherit(converted(array, array.dtype, order), array);
}

const hasDType = (array: NDArray, dtype: DType): boolean => array.dtype === dtype || array.dtype.key === dtype.key;

/** The array in `dtype`: itself if it already is. */
export function castTo(array: NDArray, dtype: DType): NDArray {
  return hasDType(array, dtype) ? array : converted(array, dtype);
}

const isPacked = (array: NDArray, dtype: DType): boolean =>
  hasDType(array, dtype) && isContiguous(array) && isAligned(array);

/** The array in C order, aligned and in native `dtype`: itself if it already is, so do not write to it. */
export function contiguous(array: NDArray, dtype: DType = array.dtype): NDArray {
  return isPacked(array, dtype.native) ? array : filledFrom(allocate(array.$shape, dtype.native), array);
}

/** Whether kernels can reach the array where it is. */
export function inHeap(array: NDArray): boolean {
  return array.$storage.memory.isHeap && wasmEnabled();
}

/** Like {@link contiguous}, and in the heap; null when there is no Wasm or no room. */
export function toHeap(array: NDArray, dtype: DType = array.dtype): NDArray | null {
  if (inHeap(array) && isPacked(array, dtype.native)) return array;
  const copy = heapArray(array.$shape, dtype.native);
  return copy && filledFrom(copy, array);
}
