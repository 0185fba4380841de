import { ValueError } from '@ndlight/dtype/internal';
import { toIntegers, toOrder } from '../arguments.js';
import { formatShape, packedStrides, sizeOf } from '../array/dims.js';
import { formOf } from '../array/form.js';
import { type NDArray, redescribe } from '../array/ndarray.js';
import { copyOf } from '../cast/copy.js';
import { define } from '../define.js';
import { checkDimensions } from '../limits.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Ints, Order } from '../typing/values.js';
import { toArray } from '../values/to-array.js';
import { axesByStride, isContiguous, naturalOrder } from './geometry.js';
import { permuteAxes, reverseAxes, viewOf } from './view.js';

/** A shape for `size` elements, with its one negative dimension worked out. */
export function completeShape(given: unknown, size: number): number[] {
  const shape = toIntegers(given, 'a dimension');
  checkDimensions(shape.length);
  const known = shape.filter((length) => length >= 0);
  if (shape.length - known.length > 1)
    throw new ValueError(`can only specify one unknown dimension: ${formatShape(shape)}`);
  const complete = shape.map((length) => (length < 0 ? size / sizeOf(known) : length));
  if (sizeOf(complete) !== size || !complete.every(Number.isSafeInteger)) {
    throw new ValueError(`cannot reshape array of size ${size} into shape ${formatShape(shape)}`);
  }
  return complete;
}

/** Strides that read the array in C order under a new shape, or null if there are none. */
export function stridesForShape(array: NDArray, shape: readonly number[]): number[] | null {
  if (isContiguous(array)) return packedStrides(shape, array.itemsize);
  const strides = shape.slice();
  // Walk from the innermost axis, cutting each evenly spaced stretch of old axes into new ones.
  let old = array.ndim - 1;
  let [left, stride] = [1, array.itemsize];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    while (left % shape[axis] !== 0) {
      while (array.$shape[old] === 1) old--;
      if (left === 1) stride = array.$strides[old];
      else if (array.$strides[old] !== stride * left) return null;
      left *= array.$shape[old--];
    }
    strides[axis] = stride;
    stride *= shape[axis];
    left /= shape[axis];
  }
  return strides;
}

/** The array under a shape of the same size, in C order: a view if possible, else a copy. */
export function reshaped(array: NDArray, shape: readonly number[]): NDArray {
  const strides = stridesForShape(array, shape);
  return strides
    ? viewOf(array, shape, strides)
    : viewOf(copyOf(array, 'C'), shape, packedStrides(shape, array.itemsize));
}

/**
 * The same elements under a new shape, of which one dimension may be -1: a view where the strides allow, else a copy.
 *
 * @example
 * ```ts
 * np.reshape(np.arange(6), [2, -1]); // => array([[0, 1, 2], [3, 4, 5]])
 * ```
 */
export const reshape = define(
  'reshape',
  ['a', 'shape', '=', 'order', '*', 'copy'],
  (a: ArrayInput, shape: Ints, order: Order | null = 'C', copy: boolean | null = null): Typed<'same'> => {
    let array = toArray(a);
    const target = completeShape(shape, array.size);
    const given = toOrder(order, 'C', ['C', 'F', 'A']);
    const fortran = (given === 'A' ? naturalOrder(array) : given) === 'F';
    if (fortran) array = reverseAxes(array);
    if (fortran) target.reverse();
    if (copy === false && !stridesForShape(array, target)) {
      throw new ValueError(`Unable to avoid creating a copy while reshaping to ${formatShape(target)}`);
    }
    const result = reshaped(copy ? copyOf(array, 'C') : array, target);
    return fortran ? reverseAxes(result) : result;
  },
);

/** The array with its axes arranged so that C order reads it in `order`. */
export function inReadingOrder(array: NDArray, order: unknown): NDArray {
  const given = toOrder<Order>(order, 'C');
  if (given === 'K') return isContiguous(array) ? array : permuteAxes(array, axesByStride(array));
  return (given === 'A' ? naturalOrder(array) : given) === 'F' ? reverseAxes(array) : array;
}

/** The elements as a contiguous 1-d array: a view if they already are contiguous in that order. */
export const ravel = define('ravel', ['a', '=', 'order'], (a: ArrayInput, order: Order | null = 'C'): Typed<'same'> => {
  const array = inReadingOrder(toArray(a), order);
  return viewOf(isContiguous(array) ? array : copyOf(array, 'C'), [array.size], [array.itemsize]);
});

export const flatten = define('flatten', ['a', '=', 'order'], (array: NDArray, order: Order | null = 'C'): NDArray => {
  const copy = copyOf(inReadingOrder(array, order), 'C');
  redescribe(copy, formOf(copy.dtype, [array.size], [array.itemsize]));
  return copy;
});
