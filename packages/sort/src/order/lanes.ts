/* Sorting along the last axis, for any dtype: the layer between the public functions and the kernels. */
import { allocate, heapArray, inHeap, type NDArray, release } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { take_along_axis } from '@ndlight/indexing';
import { takeArray } from '@ndlight/indexing/internal';
import type { KeyType } from '../kernels/keys.js';
import { refineKernel } from '../kernels/refine-order.js';
import { sortNumbers } from '../kernels/sort-lanes.js';
import { methodFor, type Ranks } from '../kernels/workspace.js';
import { startOrder } from '../twins/order.js';
import { columnsOf, type Fields, keyTypeOf } from './columns.js';

/** The indices that sort each lane of `shape` by `columns`, stably. With `ranks` they need only partition it. */
export function orderLanes(shape: readonly number[], columns: Iterable<NDArray>, ranks: Ranks = null): NDArray {
  if (shape.includes(0)) return allocate(shape, builtin.int64);
  const [order, tied] = [builtin.int64, builtin.bool].map((dtype) => heapArray(shape, dtype) ?? allocate(shape, dtype));
  const length = shape[shape.length - 1];
  const method = methodFor(order.size / length, length, ranks);
  let first = true;
  for (const column of columns) {
    const twins = refineKernel(keyTypeOf(column.dtype) as KeyType)(method);
    const anyTied = twins.pick(order.size, inHeap(order) && inHeap(tied))(column, order, tied, first, ranks);
    first = false;
    if (!anyTied) break;
  }
  if (first) startOrder(order, tied);
  release(tied);
  return order;
}

/** How {@link sortLanes} sorts. */
export interface LaneSort {
  readonly ranks?: Ranks;
  readonly fields?: Fields;
  readonly stable?: boolean;
}

/** A new array with each lane of `a` sorted, or partitioned at `ranks`. Its byte order may be the native one. */
export function sortLanes(a: NDArray, { ranks = null, fields, stable }: LaneSort = {}): NDArray {
  if (a.size === 0) return allocate(a.shape, a.dtype);
  // Only among floats can equal elements be told apart: by the sign of a zero, or the payload of a NaN.
  if (keyTypeOf(a.dtype) && !(stable && a.dtype.kind === 'f')) return sortNumbers(a, ranks);
  const order = orderLanes(a.shape, columnsOf(a, fields), ranks);
  return a.ndim === 1 ? takeArray(a, order, 0) : take_along_axis(a, order, -1);
}
