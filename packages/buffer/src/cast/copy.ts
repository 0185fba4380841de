import { type Casting, canCast, type DType, isStructured } from '@ndlight/dtype/internal';
import { sameShape } from '../array/dims.js';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { requireWritable } from '../array/write-gate.js';
import { passInForms } from '../compute/pass.js';
import { allocate, allocateLike, heapArray, layoutAfter, packedForm } from '../create/allocate.js';
import { signallingCast } from '../errstate.js';
import { computeInto, produce, runPass } from '../fusion/defer.js';
import { wasmEnabled } from '../memory/heap.js';
import type { Order } from '../typing/values.js';
import { broadcastStrides } from '../views/broadcasting.js';
import { isAligned, isContiguous, mayOverlap } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';
import { castingFrom, castsInLoop } from './numeric.js';
import { castSteps, warnOfCast } from './steps.js';
import { moveAll, transfer } from './transfer.js';

/** Throws NumPy's `TypeError` unless the rule allows the cast. */
export function checkCast(from: DType, to: DType, casting: Casting, what = 'array data'): void {
  if (from === to || canCast(from, to, casting)) return;
  const show = (dtype: DType): string => (dtype.fieldList ? `dtype(${dtype})` : `dtype('${dtype}')`);
  throw new TypeError(`Cannot cast ${what} from ${show(from)} to ${show(to)} according to the rule '${casting}'`);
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

/** Whether a cast is one for the map kernel, and so can fuse with the steps around it. */
const isComputed = (from: DType, to: DType): boolean => castsInLoop(from, to) && castSteps(from, to).length > 0;

function castInto(target: NDArray, source: NDArray): void {
  const from = source.$dtype;
  const to = target.$dtype;
  if (isComputed(from, to)) {
    warnOfCast(from, to);
    runPass(passInForms(castingFrom(from)(to), source.$form, target.$form), [source, target]);
  } else signallingCast(() => transfer(target, source));
}

/** Whether assigning one array to the other, which it overlaps, would change nothing. */
function isSelfAssignment(target: NDArray, source: NDArray): boolean {
  const isSamePlace =
    source.$storage.memory.buffer === target.$storage.memory.buffer && addressOf(source) === addressOf(target);
  const strides = broadcastStrides(source.$form, target.$shape);
  return isSamePlace && source.$dtype === target.$dtype && sameShape(strides, target.$strides);
}

/** `target[...] = source`: broadcasts and casts unsafely. Overlap is harmless, and a cast that fails writes nothing. */
export function copyInto(target: NDArray, source: NDArray): void {
  requireWritable(target);
  const to = target.$dtype;
  if (source.$shape.length > target.$shape.length) source = dropLeadingAxes(source, target.ndim);
  if (mayOverlap(target, source)) {
    if (isSelfAssignment(target, source)) return;
    source = converted(source, to);
  } else if (source.$dtype !== to) {
    // A misfit is reported ahead of any fault of the cast.
    broadcastStrides(source.$form, target.$shape);
    if (mayFail(source.$dtype, to) || source.size < target.size) source = castTo(source, to);
  }
  if (source.$dtype !== to) castInto(target, source);
  else if (!computeInto(target, source)) transfer(target, source);
}

/** Fills a new array, of the same shape, from `source`. */
function filledFrom(target: NDArray, source: NDArray): NDArray {
  if (target.dtype === source.dtype) moveAll(target, source);
  else castInto(target, source);
  return target;
}

/** A plain copy in another dtype, which must have its length or unit. A sub-array dtype repeats each element. */
export function converted(array: NDArray, dtype: DType, order: Order = 'K'): NDArray {
  const from = array.$dtype;
  if (from !== dtype && isComputed(from, dtype)) {
    const form = packedForm(array.$shape, dtype, layoutAfter(array, order, array.$shape));
    warnOfCast(from, dtype);
    return produce(passInForms(castingFrom(from)(dtype), array.$form, form), [array]);
  }
  const result = allocateLike(array, dtype, order);
  if (result.ndim === array.ndim) return filledFrom(result, array);
  const added = result.$shape.slice(array.ndim).map(() => 1);
  return filledFrom(result, plainViewOf(array, [...array.$shape, ...added], [...array.$strides, ...added]));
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
