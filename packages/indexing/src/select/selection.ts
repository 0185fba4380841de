import {
  allocateZeros,
  cellsOf,
  checkIndex,
  describe,
  NDArray,
  plainViewOf,
  resolveSlice,
  sizeOf,
  stridesForShape,
  toIndexArray,
  toInteger,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, IndexError, MAX_DIMS } from '@ndlight/dtype/internal';
import { expandText, finite, invalidIndex } from '../items/parse.js';
import { type Bound, Ellipsis, Slice } from '../items/slice.js';
import { truePositions } from './masks.js';
import { type AxisIndex, offsetsOf } from './offsets.js';
import { unravel } from './unravel.js';

/** The elements that an index names. */
export interface Selection {
  /** The axes that no index array consumes, from the element that offsets count from. */
  rest: NDArray;
  /** The byte offset of each position in the index arrays, or null for a basic index, which selects `rest` itself. */
  offsets: NDArray | null;
  /** How many axes of `rest` come before those of `offsets`. */
  split: number;
}

type Item = number | Slice | typeof Ellipsis | null | NDArray;

/** The shape of the selected elements. */
export function selectedShape({ rest, offsets, split }: Selection): readonly number[] {
  return offsets ? [...rest.$shape.slice(0, split), ...offsets.$shape, ...rest.$shape.slice(split)] : rest.$shape;
}

function toItem(item: unknown): Item {
  if (Number.isInteger(item) || item === null || item === Ellipsis || item instanceof Slice) return item as Item;
  if (typeof item === 'bigint') return Number(item);
  const isArrayLike = item instanceof NDArray || Array.isArray(item) || ArrayBuffer.isView(item);
  if (!isArrayLike && typeof item !== 'boolean') throw invalidIndex(describe(item));
  return toIndexArray(item, 'arrays used as indices', IndexError);
}

const isMask = (item: Item): item is NDArray => item instanceof NDArray && item.dtype.kind === 'b';

/** An index's items, checked against the number of axes. */
export function toItems(array: NDArray, index: readonly unknown[]): Item[] {
  const items = expandText(index).map(toItem);
  if (items.indexOf(Ellipsis) !== items.lastIndexOf(Ellipsis)) {
    throw new IndexError("an index can only have a single ellipsis ('...')");
  }
  const used = axesUsed(items);
  if (used > array.ndim) {
    throw new IndexError(`too many indices for array: array is ${array.ndim}-dimensional, but ${used} were indexed`);
  }
  return items;
}

/** How many axes the items name. */
export function axesUsed(items: readonly Item[]): number {
  let used = 0;
  for (const item of items) if (item !== null && item !== Ellipsis) used += isMask(item) ? item.ndim : 1;
  return used;
}

const isInteger = (item: unknown): boolean =>
  typeof item === 'object'
    ? item instanceof NDArray && item.ndim === 0 && 'iu'.includes(item.dtype.kind)
    : typeof item === 'bigint' || Number.isInteger(item);

/** The byte offset of the one element that an integer for each axis names, or null for any other index. */
export function elementOffset(array: NDArray, items: readonly unknown[]): number | null {
  const { $shape: shape, $strides: strides } = array;
  if (items.length !== shape.length) return null;
  for (let axis = 0; axis < shape.length; axis++) if (!isInteger(items[axis])) return null;
  let offset = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const item = items[axis];
    const index = typeof item === 'number' ? item : toInteger(item, 'an index');
    offset += checkIndex(index, shape[axis], axis) * strides[axis];
  }
  return offset;
}

const toBound = (bound: Bound): number | null =>
  bound === null ? null : typeof bound === 'boolean' ? Number(bound) : finite(toInteger(bound, 'a slice index'));

function checkMask(array: NDArray, mask: NDArray, axis: number): void {
  for (const [i, length] of mask.$shape.entries()) {
    const own = array.$shape[axis + i];
    if (length === own || (length === 0 && mask.ndim === 1)) continue;
    throw new IndexError(
      `boolean index did not match indexed array along axis ${axis + i}; size of axis is ${own} but size of corresponding boolean axis is ${length}`,
    );
  }
}

function axisIndices(array: NDArray, item: NDArray, axis: number): AxisIndex[] {
  const along = (positions: NDArray, i: number): AxisIndex => ({
    positions,
    axis: axis + i,
    length: array.$shape[axis + i],
    stride: array.$strides[axis + i],
  });
  if (item.dtype.kind !== 'b') return [along(item, 0)];
  if (item.ndim > 0) return unravel(truePositions(item), item.$shape).map(along);
  return [{ positions: allocateZeros([Number(cellsOf(item)[0])], builtin.int64), axis, length: 1, stride: 0 }];
}

function offsetsOfArrays(array: NDArray, arrays: readonly [item: NDArray, axis: number][]): NDArray {
  const [[first, axis]] = arrays;
  if (arrays.length === 1 && first.dtype.kind === 'b') {
    // A lone mask over evenly spaced elements needs no coordinates.
    const covered = plainViewOf(array, first.$shape, array.$strides.slice(axis, axis + first.ndim));
    const strides = stridesForShape(covered, [covered.size]);
    if (strides) return truePositions(first, builtin.int32, strides[0]);
  }
  return offsetsOf(arrays.flatMap(([item, at]) => axisIndices(array, item, at)));
}

/** Applies an index's items. Every position is checked here, before anything is read or written. */
export function select(array: NDArray, items: readonly Item[]): Selection {
  const { $shape: lengths, $strides: steps } = array;
  const shape: number[] = [];
  const strides: number[] = [];
  const arrays: [NDArray, number][] = [];
  let [axis, shift, split, previous] = [0, 0, -1, -1];
  const keepAxes = (count: number): void => {
    for (; count > 0; count--, axis++) {
      shape.push(lengths[axis]);
      strides.push(steps[axis]);
    }
  };
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item === Ellipsis) keepAxes(lengths.length - axesUsed(items));
    else if (item === null) {
      shape.push(1);
      strides.push(0);
    } else if (item instanceof Slice) {
      const step = toBound(item.step) ?? 1;
      const [first, count] = resolveSlice(lengths[axis], toBound(item.start), toBound(item.stop), step);
      shift += first * steps[axis];
      shape.push(count);
      strides.push(count > 1 ? steps[axis] * step + 0 : steps[axis]);
      axis++;
    } else {
      // Index arrays, and integers beside them, keep their place if they are adjacent, and otherwise go first.
      split = split < 0 ? shape.length : previous === i - 1 ? split : 0;
      previous = i;
      if (typeof item === 'number') shift += checkIndex(item, lengths[axis], axis) * steps[axis];
      else arrays.push([item, axis]);
      if (isMask(item)) checkMask(array, item, axis);
      axis += axesUsed([item]);
    }
  }
  keepAxes(lengths.length - axis);
  const most = sizeOf(shape) === 1 ? MAX_DIMS - 1 : MAX_DIMS;
  if (arrays.length > most) throw new IndexError(`this index may hold at most ${most} arrays, not ${arrays.length}`);
  const offsets = arrays.length ? offsetsOfArrays(array, arrays) : null;
  const ndim = shape.length + (offsets?.ndim ?? 0);
  if (ndim > MAX_DIMS)
    throw new IndexError(`an array has at most ${MAX_DIMS} dimensions, but this index gives ${ndim}`);
  return { rest: viewOf(array, shape, strides, shift), offsets, split };
}
