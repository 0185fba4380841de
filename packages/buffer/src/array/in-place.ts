import { isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { toShape } from '../arguments.js';
import { copyInto } from '../cast/copy.js';
import { allocateZeros } from '../create/allocate.js';
import { define } from '../define.js';
import { keep } from '../memory/lifetime.js';
import type { Ints } from '../typing/values.js';
import { isContiguous, naturalOrder } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';
import { completeShape, stridesForShape } from '../views/reshape.js';
import { formatShape, packedStrides, sizeOf } from './dims.js';
import { formOf } from './form.js';
import { type NDArray, recarray, redescribe } from './ndarray.js';
import { asRecarray } from './records.js';

/** The arguments of a method that takes its integers either in a list or spread out, with them in a list. */
export function gatherIntegers(args: unknown[]): unknown[] {
  const count = isPlainObject(args.at(-1)) ? args.length - 1 : args.length;
  return count > 1 ? [args.slice(0, count), ...args.slice(count)] : args;
}

/** Makes `array` describe the same elements as `other`. */
export function become(array: NDArray, other: NDArray): void {
  redescribe(array, other.$form, other.$storage, other.$offset);
  if (array instanceof recarray) asRecarray(array);
}

export function setShape(array: NDArray, given: unknown): void {
  const shape = completeShape(given, array.size);
  const strides = stridesForShape(array, shape);
  if (!strides) throw new TypeError(`cannot take shape ${formatShape(shape)} in place; use reshape() to make a copy`);
  redescribe(array, formOf(array.dtype, shape, strides));
}

// `refcheck` guards against dangling views, and here there are none: a view keeps the memory that it had.
export const resize = define(
  'resize',
  ['a', '=', 'new_shape', 'refcheck'],
  (array: NDArray, dims: Ints | null = null): undefined => {
    if (dims === null) return;
    const shape = toShape(dims);
    const order = naturalOrder(array);
    if (!isContiguous(array, order)) throw new ValueError('resize only works on single-segment arrays');
    if (sizeOf(shape) === array.size) {
      become(array, plainViewOf(array, shape, packedStrides(shape, array.itemsize, order)));
      return;
    }
    if (array.base !== null) throw new ValueError('cannot resize this array: it does not own its data');
    const resized = keep(allocateZeros(shape, array.dtype, order));
    const head = (whole: NDArray): NDArray =>
      plainViewOf(whole, [Math.min(array.size, resized.size)], [array.itemsize]);
    copyInto(head(resized), head(array));
    become(array, resized);
  },
);
