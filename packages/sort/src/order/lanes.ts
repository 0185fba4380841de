/* Sorting along the last axis, for any dtype: the layer between the public functions and the kernels. */
import {
  addressOf,
  allocate,
  fromElements,
  heapArray,
  type NDArray,
  release,
  sizeOf,
  toHeap,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { take_along_axis } from '@ndlight/indexing';
import { takeArray } from '@ndlight/indexing/internal';
import type { KeyType } from '../kernels/keys.js';
import { networkLength } from '../kernels/network.js';
import { refineKernel } from '../kernels/refine-order.js';
import { sortKernel } from '../kernels/sort-lanes.js';
import { WORD_SORT_LENGTH, wordSortKernel } from '../kernels/word-sort.js';
import { type Ranks, reserveWorkspace } from '../kernels/workspace.js';
import { columnsOf, keyTypeOf } from './columns.js';
import { refinePlain, sortPlain } from './plain.js';

/** The length of the lanes, which are not empty, and their number. */
function laneCounts(shape: readonly number[]): [number, number] {
  const length = shape[shape.length - 1];
  return [length, sizeOf(shape) / length];
}

function sortInHeap(a: NDArray, type: KeyType, ranks: Ranks): NDArray | null {
  const [length, lanes] = laneCounts(a.$shape);
  const source = toHeap(a);
  const sorted = source && heapArray(a.$shape, source.dtype);
  if (!sorted) return null;
  const inWords = a.itemsize === 4 && !ranks && length >= WORD_SORT_LENGTH;
  const space = reserveWorkspace(length, ranks, inWords || (lanes === 1 && a.itemsize === 8) ? sorted : undefined);
  if (!space) return null;
  const [from, to] = [addressOf(source), addressOf(sorted)];
  if (inWords) {
    const [sortLane, [, spare, counters]] = [wordSortKernel(type), space];
    for (let at = 0, bytes = 4 * length; at < lanes * bytes; at += bytes)
      sortLane(from + at, to + at, bytes, spare, counters);
  } else sortKernel(type)(networkLength(lanes, length))(from, to, lanes, length, ...space);
  return sorted;
}

function orderInHeap(shape: readonly number[], columns: () => Iterable<NDArray>, ranks: Ranks): NDArray | null {
  const [length, lanes] = laneCounts(shape);
  const [order, tied] = [heapArray(shape, builtin.int64), heapArray(shape, builtin.bool)];
  const space = order && tied && reserveWorkspace(length, ranks);
  if (!space) return null;
  let first = true;
  for (const column of columns()) {
    const source = toHeap(column);
    if (!source) return null;
    const refine = refineKernel(keyTypeOf(column.dtype) as KeyType)(networkLength(lanes, length));
    const anyTied = refine(
      addressOf(source),
      addressOf(order),
      addressOf(tied),
      lanes,
      length,
      Number(first),
      ...space,
    );
    if (source !== column) release(source);
    first = false;
    if (!anyTied) break;
  }
  return first ? null : order;
}

function orderPlain(shape: readonly number[], columns: Iterable<NDArray>): NDArray {
  const [length, lanes] = laneCounts(shape);
  const order = new Uint32Array(length * lanes).map((_, i) => i % length);
  const tied = new Uint8Array(order.length).fill(1);
  for (const column of columns) if (!refinePlain(column, order, tied, length)) break;
  return fromElements(order, shape, builtin.int64);
}

/** The indices that sort each lane of `shape` by `columns`, stably. With `ranks` they need only partition it. */
export function orderLanes(shape: readonly number[], columns: () => Iterable<NDArray>, ranks: Ranks = null): NDArray {
  if (shape.includes(0)) return allocate(shape, builtin.int64);
  return orderInHeap(shape, columns, ranks) ?? orderPlain(shape, columns());
}

/** How {@link sortLanes} sorts. */
export interface LaneSort {
  readonly ranks?: Ranks;
  readonly fields?: readonly string[] | null;
  readonly stable?: boolean;
}

/** A new array with each lane of `a` sorted, or partitioned at `ranks`. Its byte order may be the native one. */
export function sortLanes(a: NDArray, { ranks = null, fields, stable }: LaneSort = {}): NDArray {
  if (a.size === 0) return allocate(a.shape, a.dtype);
  const type = keyTypeOf(a.dtype);
  // Only among floats can equal elements be told apart: by the sign of a zero, or the payload of a NaN.
  if (type && !(stable && a.dtype.kind === 'f')) return sortInHeap(a, type, ranks) ?? sortPlain(a, a.shape[a.ndim - 1]);
  const order = orderLanes(a.shape, () => columnsOf(a, fields), ranks);
  return a.ndim === 1 ? takeArray(a, order, 0) : take_along_axis(a, order, -1);
}
