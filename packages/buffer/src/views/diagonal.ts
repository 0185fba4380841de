import { ValueError } from '@ndlight/dtype/internal';
import { normalizeAxis, toInteger } from '../arguments.js';
import type { NDArray } from '../array/ndarray.js';
import type { Int } from '../typing/values.js';
import { viewOf } from './view.js';

/** A view in which a diagonal of two axes takes their place, as the last axis. */
export function diagonalView(array: NDArray, offset: Int, axis1: Int, axis2: Int): NDArray {
  const { $shape: shape, $strides: strides, ndim } = array;
  if (ndim < 2) throw new ValueError(`a diagonal requires an array of at least two dimensions, not ${ndim}`);
  const [rows, columns] = [normalizeAxis(axis1, ndim, 'axis1'), normalizeAxis(axis2, ndim, 'axis2')];
  if (rows === columns) throw new ValueError(`axis1 and axis2 cannot be the same, and both are ${rows}`);
  const above = toInteger(offset, 'offset');
  const [firstRow, firstColumn] = [Math.max(-above, 0), Math.max(above, 0)];
  const length = Math.max(0, Math.min(shape[rows] - firstRow, shape[columns] - firstColumn));
  const others = (dims: readonly number[]): number[] => dims.filter((_, axis) => axis !== rows && axis !== columns);
  const shift = length ? firstRow * strides[rows] + firstColumn * strides[columns] : 0;
  return viewOf(array, [...others(shape), length], [...others(strides), strides[rows] + strides[columns]], shift);
}
