import {
  type ArrayInput,
  allocateZeros,
  broadcastShapes,
  castTo,
  converted,
  define,
  describe,
  forEachBlock,
  type Int,
  type Ints,
  NDArray,
  reshaped,
  sizeOf,
  toArray,
  toCount,
  toIndexArray,
  toIntegers,
  toOrder,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { truePositions } from '../select/masks.js';
import { type Mode, toMode } from '../select/offsets.js';
import { unravel } from '../select/unravel.js';
import { readInt64, writeInt64 } from '../select/words.js';

type Positions = NDArray<'int64'>;

/** Throws unless every coordinate is at least zero and below `length`. */
export function checkCoordinates(coordinates: NDArray, length: number, problem: string): void {
  forEachBlock(coordinates.$shape, [{ array: coordinates, dtype: builtin.int64 }], ([{ memory, address }], count) => {
    for (let i = 0, words = memory.i32; i < count; i++) {
      const value = readInt64(words, address / 4 + 2 * i);
      if (value < 0 || value >= length) throw new ValueError(`${problem}: ${value} is not in [0, ${length})`);
    }
  });
}

function toDims(value: unknown): number[] {
  const dims = toIntegers(value, 'a dimension');
  if (dims.some((length) => length < 0) || sizeOf(dims) > 2 ** 63) {
    throw new ValueError(
      `invalid dimensions (${dims.join(', ')}): they must not be negative or hold over 2^63 elements`,
    );
  }
  return dims;
}

/** `flat = flat * length + coordinate`, in place. */
function appendAxis(flat: NDArray, coordinates: NDArray, length: number, mode: Mode): void {
  if (flat.size > 0 && length === 0) throw new ValueError('cannot ravel coordinates into a shape with no elements');
  if (flat.size > 0 && mode === 'raise') checkCoordinates(coordinates, length, 'invalid entry in coordinates array');
  const operands = [
    { array: coordinates, dtype: builtin.int64 },
    { array: flat, dtype: builtin.int64, read: true, write: true },
  ];
  forEachBlock(flat.$shape, operands, ([source, target], count) => {
    const [given, words] = [source.memory.i32, target.memory.i32];
    for (let i = 0, from = source.address / 4, to = target.address / 4; i < count; i++, from += 2, to += 2) {
      const value = readInt64(given, from);
      const inRange = mode === 'wrap' ? ((value % length) + length) % length : Math.min(Math.max(value, 0), length - 1);
      const position = readInt64(words, to) * length + inRange;
      if (!Number.isSafeInteger(position) || (mode === 'wrap' && !Number.isSafeInteger(value))) {
        throw new ValueError('a flat index is beyond the limit of 2^53');
      }
      writeInt64(words, to, position);
    }
  });
}

/**
 * The flat positions of coordinates, given as one array for each axis.
 *
 * @example
 * ```ts
 * np.ravel_multi_index([[0, 2], [1, 3]], [3, 4]); // => array([ 1, 11])
 * ```
 */
export const ravel_multi_index = define(
  'ravel_multi_index',
  ['multi_index', 'dims', '=', 'mode', 'order'],
  (
    index: readonly ArrayInput[] | NDArray,
    dims: Ints,
    mode: Mode | readonly Mode[] = 'raise',
    order: 'C' | 'F' = 'C',
  ): Positions | number => {
    const lengths = toDims(dims);
    if (!Array.isArray(index) && !(index instanceof NDArray)) {
      throw new TypeError(`multi_index must be a sequence, not ${describe(index)}`);
    }
    const coordinates = [...index].map((item) => toIndexArray(item, 'indices'));
    const modes = Array.isArray(mode) ? mode.map(toMode) : lengths.map(() => toMode(mode));
    for (const [name, list] of [
      ['multi_index', coordinates],
      ['mode', modes],
    ] as const) {
      if (list.length !== lengths.length)
        throw new ValueError(`${name} must have ${lengths.length} items, not ${list.length}`);
    }
    const flat = allocateZeros(broadcastShapes(coordinates.map((array) => array.$shape)), builtin.int64);
    const axes = [...lengths.keys()];
    if (toOrder(order, 'C', ['C', 'F']) === 'F') axes.reverse();
    for (const axis of axes) appendAxis(flat, coordinates[axis], lengths[axis], modes[axis]);
    return toCount(flat) as Positions | number;
  },
);

interface UnravelIndex {
  (indices: number | bigint, shape: Ints, order?: 'C' | 'F' | { order?: 'C' | 'F' }): number[];
  (indices: Exclude<ArrayInput, Int> | NDArray, shape: Ints, order?: 'C' | 'F' | { order?: 'C' | 'F' }): Positions[];
  (indices: ArrayInput, options: { shape: Ints; order?: 'C' | 'F' }): (Positions | number)[];
}

/**
 * The coordinates of flat positions, as one array, or one number, for each axis.
 *
 * @example
 * ```ts
 * np.unravel_index(7, [3, 4]); // => [ 1, 3 ]
 * ```
 */
export const unravel_index = define(
  'unravel_index',
  ['indices', 'shape', '=', 'order'],
  (indices: ArrayInput, shape: Ints, order: 'C' | 'F' = 'C'): (NDArray | number)[] => {
    const [positions, dims] = [toIndexArray(indices, 'indices'), toDims(shape)];
    if (dims.length === 0 && positions.ndim > 0)
      throw new ValueError('multiple indices are not supported for 0-d arrays');
    const isFortran = toOrder(order, 'C', ['C', 'F']) === 'F';
    checkCoordinates(positions, Math.min(sizeOf(dims), 2 ** 53), 'a flat index is out of bounds');
    const coordinates = unravel(converted(positions, builtin.int64, 'C'), isFortran ? dims.reverse() : dims).map(
      toCount,
    );
    return isFortran ? coordinates.reverse() : coordinates;
  },
) as UnravelIndex;

/**
 * Turns 1-d indices into an open mesh, which selects their cross product.
 *
 * @example
 * ```ts
 * np.arange(12).reshape(3, 4).get(...np.ix_([0, 2], [1, 3])); // => array([[ 1, 3], [ 9, 11]])
 * ```
 */
export const ix_ = define('ix_', ['...args'], (args: ArrayInput[]): NDArray[] =>
  args.map((arg, axis) => {
    let array = toArray(arg);
    if (array.ndim !== 1) throw new ValueError(`a cross index must be 1-dimensional, not ${describe(array)}`);
    if (array.dtype.kind === 'b') array = truePositions(array);
    else if (Array.isArray(arg) && arg.every(Number.isInteger)) array = castTo(array, builtin.int64);
    return reshaped(
      array,
      args.map((_, other) => (other === axis ? array.size : 1)),
    );
  }),
);
