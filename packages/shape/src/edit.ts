import {
  type ArrayInput,
  allocate,
  arange,
  array,
  cellsOf,
  contiguous,
  copyInto,
  define,
  elementsOf,
  fromElements,
  type Int,
  inherit,
  moveaxis,
  NDArray,
  naturalOrder,
  normalizeAxis,
  ones,
  sliceAxis,
  type Typed,
  toArray,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { builtin, IndexError, ValueError } from '@ndlight/dtype/internal';
import { getArray, nonzero, Slice, set } from '@ndlight/indexing/internal';

/** Positions along an axis: an integer, a list or array of them, a slice, or a boolean mask. */
export type Positions = ArrayInput | Slice;

/** The array to edit, flat if there is no axis, and the axis. */
function resolve(arr: ArrayInput, axis: Int | null): [NDArray, number] {
  const a = toArray(arr);
  return axis === null ? [a.ravel(), 0] : [a, normalizeAxis(axis, a.ndim)];
}

/** The positions as an integer array, or as a mask if they were given as one. */
function toPositions(obj: Positions, length: number, failure: new (message: string) => Error): NDArray {
  if (typeof obj === 'string' || obj instanceof Slice) return getArray(arange(length), obj);
  return toIndexArray(obj, 'obj', failure);
}

/** The index that applies `item` to `axis`. */
const along = (axis: number, item: NDArray): (string | NDArray)[] => [...Array(axis).fill(':'), item];

/** The position that `index` names on an axis of `length`, where `last` is the highest allowed. */
function checkedPosition(index: unknown, axis: number, length: number, last: number): number {
  const position = Number(index) < 0 ? Number(index) + length : Number(index);
  if (position >= 0 && position <= last) return position;
  throw new IndexError(`index ${index} is out of bounds for axis ${axis} with size ${length}`);
}

/** A copy of `a` in which the `removed` entries from `start` give way to `added` entries that are not yet written. */
function spliced(a: NDArray, axis: number, start: number, removed: number, added: number): NDArray {
  const length = a.$shape[axis];
  const total = length - removed + added;
  const result = allocate(a.$shape.with(axis, total), a.dtype, naturalOrder(a));
  copyInto(sliceAxis(result, axis, 0, start), sliceAxis(a, axis, 0, start));
  copyInto(sliceAxis(result, axis, start + added, total), sliceAxis(a, axis, start + removed, length));
  return inherit(result, a);
}

/**
 * A copy without the entries at `obj` along `axis`; with no axis, of the flattened array.
 *
 * @example
 * ```ts
 * np.delete(np.arange(6), [0, 2]); // => array([1, 3, 4, 5])
 * np.delete(np.arange(6), '::2'); // => array([1, 3, 5])
 * ```
 */
export const deleteEntries = define(
  'delete',
  ['arr', 'obj', '=', 'axis'],
  (arr: ArrayInput, obj: Positions, axis: Int | null = null): Typed<'same'> => {
    const [a, dimension] = resolve(arr, axis);
    const length = a.$shape[dimension];
    const positions = toPositions(obj, length, IndexError);
    const isMask = positions.dtype.kind === 'b';
    if (isMask && (positions.ndim !== 1 || positions.size !== length)) {
      throw new ValueError(`a boolean obj to delete must be one-dimensional and match the axis length of ${length}`);
    }
    if (!isMask && positions.size === 1) {
      return spliced(a, dimension, checkedPosition(cellsOf(positions)[0], dimension, length, length - 1), 1, 0);
    }
    const kept = ones([length], builtin.bool);
    set(kept, positions, false);
    return getArray(a, ...along(dimension, kept));
  },
);

function insertRun(a: NDArray, axis: number, start: number, values: NDArray): NDArray {
  const count = values.$shape[axis];
  const result = spliced(a, axis, start, 0, count);
  copyInto(sliceAxis(result, axis, start, start + count), values);
  return result;
}

/** Where each new entry lands: further along than its position by the number of those that go in before it. */
function landingsOf(positions: Float64Array, length: number): Float64Array {
  if (positions.every((position, i) => i === 0 || positions[i - 1] <= position))
    return positions.map((position, i) => position + i);
  const earlier = new Uint32Array(length + 2);
  for (const position of positions) earlier[position + 1]++;
  for (let i = 1; i < earlier.length; i++) earlier[i] += earlier[i - 1];
  return positions.map((position) => position + earlier[position]++);
}

function insertScattered(a: NDArray, axis: number, positions: Float64Array, values: NDArray): NDArray {
  const landings = landingsOf(positions, a.$shape[axis]);
  const fresh = fromElements(landings, [landings.length], builtin.int64);
  const total = a.$shape[axis] + landings.length;
  const old = ones([total], builtin.bool);
  set(old, fresh, false);
  const result = allocate(a.$shape.with(axis, total), a.dtype, naturalOrder(a));
  set(result, ...along(axis, fresh), values);
  set(result, ...along(axis, old), a);
  return inherit(result, a);
}

/**
 * A copy with `values`, cast to the array's dtype, put before the positions `obj` along `axis`; with no axis, in the
 * flattened array. One position takes all the values; several take one each.
 *
 * @example
 * ```ts
 * np.insert(np.arange(4), [1, 3], [10, 30]); // => array([ 0, 10, 1, 2, 30, 3])
 * ```
 */
export const insert = define(
  'insert',
  ['arr', 'obj', 'values', '=', 'axis'],
  (arr: ArrayInput, obj: Positions, values: ArrayInput, axis: Int | null = null): Typed<'same'> => {
    const [a, dimension] = resolve(arr, axis);
    const length = a.$shape[dimension];
    // NumPy uses one position as a slice bound and several as an index, and each has its own error.
    const given = toPositions(obj, length, obj instanceof NDArray && obj.size > 1 ? IndexError : TypeError);
    const isMask = given.dtype.kind === 'b';
    if (given.ndim > 1 || (isMask && given.ndim === 0)) {
      throw new ValueError(`obj to insert must be one-dimensional or an integer, not ${given.ndim}-d ${given.dtype}`);
    }
    const indices = elementsOf<Float64Array>(contiguous(isMask ? nonzero(given)[0] : given, builtin.float64));
    const positions = indices.map((index) => checkedPosition(index, dimension, length, length));
    const entries = array(values, { dtype: a.dtype, copy: null, ndmin: a.ndim });
    if (positions.length !== 1) return insertScattered(a, dimension, positions, entries);
    return insertRun(a, dimension, positions[0], given.ndim === 0 ? moveaxis(entries, 0, dimension) : entries);
  },
);
