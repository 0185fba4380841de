/* Sorting along the last axis, for any dtype: the layer between the public functions and the kernels. */
import {
  addressOf,
  allocate,
  copyInto,
  fromElements,
  heapArray,
  type NDArray,
  release,
  toHeap,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { take_along_axis } from '@ndlight/indexing';
import type { KeyType } from '../kernels/keys.js';
import { networkLength } from '../kernels/network.js';
import { refineKernel } from '../kernels/refine-order.js';
import { sortKernel } from '../kernels/sort-lanes.js';
import { type Ranks, reserveWorkspace } from '../kernels/workspace.js';
import { columnsOf, keyTypeOf } from './columns.js';
import { refinePlain, sortPlain } from './plain.js';

/** The length of the lanes, and their number. */
function laneCounts(shape: readonly number[]): [number, number] {
  return [shape[shape.length - 1], shape.slice(0, -1).reduce((count, size) => count * size, 1)];
}

function sortInHeap(a: NDArray, type: KeyType, ranks: Ranks): NDArray | null {
  const [length, lanes] = laneCounts(a.shape);
  const source = toHeap(a, a.dtype.native);
  const sorted = source && heapArray(a.shape, source.dtype);
  if (!sorted) return null;
  const holdsKeys = lanes === 1 && a.itemsize === 8;
  const space = reserveWorkspace(length, ranks, holdsKeys ? addressOf(sorted) : undefined);
  if (!space) return null;
  sortKernel(type)(networkLength(lanes, length))(addressOf(source), addressOf(sorted), lanes, length, ...space);
  return sorted;
}

function orderInHeap(shape: readonly number[], columns: () => Iterable<NDArray>, ranks: Ranks): NDArray | null {
  const [length, lanes] = laneCounts(shape);
  const [order, tied] = [heapArray(shape, builtin.int64), heapArray(shape, builtin.bool)];
  const space = order && tied && reserveWorkspace(length, ranks);
  if (!space) return null;
  let first = true;
  for (const column of columns()) {
    const source = heapArray(shape, column.dtype.native);
    if (!source) return null;
    copyInto(source, column);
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
    release(source);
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
export function sortLanes(a: NDArray, { ranks = null, fields = a.dtype.names, stable }: LaneSort = {}): NDArray {
  if (a.size === 0) return allocate(a.shape, a.dtype);
  const type = keyTypeOf(a.dtype);
  // Only among floats can equal elements be told apart: by the sign of a zero, or the payload of a NaN.
  if (type && !(stable && a.dtype.kind === 'f')) return sortInHeap(a, type, ranks) ?? sortPlain(a, a.shape[a.ndim - 1]);
  return take_along_axis(
    a,
    orderLanes(a.shape, () => columnsOf(a, fields), ranks),
    -1,
  );
}
