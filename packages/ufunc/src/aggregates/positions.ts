import {
  type ArrayInput,
  accessorFor,
  allocate,
  checkCast,
  contiguous,
  define,
  firstCell,
  forEachLane,
  type Int,
  type NDArray,
  normalizeAxis,
  ownerInForm,
  packedForm,
  type Reduced,
  ravel,
  toArray,
  toBoolean,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { plainPlan } from '../driver/loop-choice.js';
import { reducedShape } from '../reduce/arrangement.js';
import { locate } from '../reduce/locate.js';
import { into, toReductionOutput } from '../reduce/reduce.js';
import type { Row } from '../row.js';
import { greater, less, maximum, minimum, not_equal } from '../table/index.js';

/** Finds a position in each lane along an axis that is not empty, and keeps the axis with a length of one. */
export type Finder = (array: NDArray, axis: number) => NDArray;

type Predicate = (a: unknown, b: unknown) => boolean;

/** Walks each lane with the scalar comparison `order`. The first NaN or NaT wins. */
function compareAlong(order: Row, array: NDArray, axis: number): NDArray {
  const dtype = array.dtype.native;
  if (dtype.kind === 'V') throw new TypeError(`data type ${dtype} is not ordered`);
  const [isAhead, differs] = [order, not_equal.row].map((row) => plainPlan(row, dtype).loop.scalar as Predicate);
  const isMissing = (cell: unknown): boolean => dtype.kind !== 'O' && differs(cell, cell);
  const { read } = accessorFor(array.dtype);
  const length = array.$shape[axis];
  const positions = allocate(reducedShape(array.$shape, [axis], true), builtin.int64);
  forEachLane([array, positions], axis, ([{ memory, address, stride }, target]) => {
    let best = read(memory, address);
    let position = 0;
    for (let i = isMissing(best) ? length : 1; i < length; i++) {
      const cell = read(memory, address + i * stride);
      const isFinal = isMissing(cell);
      if (isFinal || isAhead(cell, best)) [best, position] = [cell, i];
      if (isFinal) break;
    }
    target.memory.i64[target.address / 8] = BigInt(position);
  });
  return positions;
}

function findExtreme(extreme: Row, order: Row, array: NDArray, axis: number): NDArray {
  return (array.size > 0 && locate(extreme, array, axis)?.positions) || compareAlong(order, array, axis);
}

/** The first greatest element of each lane. */
export const findMaximum: Finder = (array, axis) => findExtreme(maximum.row, greater.row, array, axis);
/** The first least element of each lane. */
export const findMinimum: Finder = (array, axis) => findExtreme(minimum.row, less.row, array, axis);

/** Makes a public function that gives the position that `find` chooses. */
export const definePosition = (name: string, find: Finder) =>
  define(
    name,
    ['a', '=', 'axis', 'out', '*', 'keepdims'],
    (a: ArrayInput, axis?: Int | null, out?: NDArray | null, keepdims = false): Reduced<'index'> => {
      const given = toArray(a);
      const isFlat = axis == null || given.ndim === 0;
      const array: NDArray = isFlat && given.ndim !== 1 ? ravel(given) : given;
      const along = normalizeAxis(axis ?? 0, array.ndim);
      if (array.$shape[along] === 0) throw new ValueError(`attempt to get ${name} of an empty sequence`);
      const shape = isFlat
        ? toBoolean(keepdims)
          ? given.$shape.map(() => 1)
          : []
        : reducedShape(given.$shape, [along], toBoolean(keepdims));
      if (shape.length === 0 && out == null) return Number(firstCell(find(array, along)));
      const output = toReductionOutput(name, out, shape);
      if (output) checkCast(output.dtype, builtin.int64, 'safe');
      return into(output, ownerInForm(contiguous(find(array, along)), packedForm(shape, builtin.int64)));
    },
  );

/**
 * The position of the first greatest element along an axis, or as a `number` in the flattened array. A NaN counts as
 * greatest, and an empty axis is a `ValueError`.
 *
 * @example
 * ```ts
 * np.argmax([[1, 5], [7, 2]]); // => 2
 * np.argmax([[1, 5], [7, 2]], { axis: 1 }); // => array([1, 0])
 * ```
 */
export const argmax = definePosition('argmax', findMaximum);

/** The position of the first least element along an axis, or as a `number` in the flattened array. A NaN counts as least. */
export const argmin = definePosition('argmin', findMinimum);
