import {
  type ArrayInput,
  allocate,
  arange,
  broadcastShapes,
  broadcastTo,
  castTo,
  checkCast,
  copyInto,
  define,
  deliver,
  describe,
  type Int,
  NDArray,
  normalizeAxis,
  plainViewOf,
  reshaped,
  type Typed,
  toArray,
  toIndexArray,
  viewOf,
  weakKind,
} from '@ndlight/buffer/internal';
import { builtin, type DType, IndexError, promoteAll, promoteWeak, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '../get.js';
import { truePositions, truthOf } from '../select/masks.js';
import { type AxisIndex, type Mode, offsetsOf, toMode } from '../select/offsets.js';
import type { Selection } from '../select/selection.js';
import { gather, scatter } from '../select/transfer.js';
import { requireTarget } from '../set.js';
import { checkCoordinates } from './coordinates.js';

export const flattened = (array: NDArray): NDArray => reshaped(array, [array.size]);

const along = (array: NDArray, axis: number, positions: NDArray): AxisIndex => ({
  positions,
  axis,
  length: array.$shape[axis],
  stride: array.$strides[axis],
});

/** The elements at these positions on one axis. */
export function selectOnAxis(array: NDArray, positions: NDArray, axis: number, mode: Mode): Selection {
  const others = (dims: readonly number[]): number[] => dims.filter((_, i) => i !== axis);
  const rest = viewOf(array, others(array.$shape), others(array.$strides));
  return { rest, offsets: offsetsOf([along(array, axis, positions)], mode), split: axis };
}

/** `take` for integer `positions` and an axis counted from the front. The result stays an array when it has no axes. */
export function takeArray(array: NDArray, positions: NDArray, axis: number, mode: Mode = 'raise'): NDArray {
  return gather(selectOnAxis(array, positions, axis, mode));
}

/** NumPy works in a copy of `out` that has the array's dtype, so it is `out` that must cast safely. */
function deliverTaken(taken: NDArray, out: NDArray | null): NDArray {
  if (out instanceof NDArray) checkCast(out.dtype, taken.dtype, 'safe');
  return deliver(taken, out, 'unsafe') as NDArray;
}

function withAxis(a: ArrayInput, axis: Int | null): [NDArray, number] {
  const given = toArray(a);
  const array = axis === null || given.ndim === 0 ? flattened(given) : given;
  return [array, normalizeAxis(axis ?? 0, array.ndim)];
}

/**
 * The elements at `indices` along an axis, by default of the flattened array. A single index gives a plain value.
 *
 * @example
 * ```ts
 * np.take(np.arange(10, 15), [0, -1, 7], { mode: 'wrap' }); // => array([10, 14, 12])
 * ```
 */
export const take = define(
  'take',
  ['a', 'indices', '=', 'axis', 'out', 'mode'],
  (
    a: ArrayInput,
    indices: ArrayInput,
    axis: Int | null = null,
    out: NDArray | null = null,
    mode: Mode = 'raise',
  ): Typed<'same'> => {
    const [array, at] = withAxis(a, axis);
    return deliverTaken(takeArray(array, toIndexArray(indices, 'indices'), at, toMode(mode)), out);
  },
);

/** The slices along an axis, by default of the flattened array, where a 1-d condition holds. */
export const compress = define(
  'compress',
  ['condition', 'a', '=', 'axis', 'out'],
  (condition: ArrayInput, a: ArrayInput, axis: Int | null = null, out: NDArray | null = null): Typed<'second'> => {
    const mask = toArray(condition);
    if (mask.ndim !== 1) throw new ValueError(`condition must be a 1-d array, not ${describe(mask)}`);
    const [array, at] = withAxis(a, axis);
    return deliverTaken(takeArray(array, truePositions(truthOf(mask)), at), out);
  },
);

/** The elements of the flattened array where the flattened condition holds. */
export const extract = define(
  'extract',
  ['condition', 'arr'],
  (condition: ArrayInput, arr: ArrayInput): Typed<'second'> =>
    takeArray(flattened(toArray(arr)), truePositions(truthOf(toArray(condition))), 0),
);

/** One element for each of `positions`, which say where it is on `axis`; on the other axes it is where they are. */
function selectAlongAxis(array: NDArray, positions: NDArray, axis: number, mode: Mode): Selection {
  const indices = array.$shape.map((length, i) => {
    if (i === axis) return along(array, i, positions);
    const shape = array.$shape.map((_, other) => (other === i ? length : 1));
    return along(array, i, reshaped(arange(length), shape));
  });
  return { rest: viewOf(array, [], []), offsets: offsetsOf(indices, mode), split: 0 };
}

function matchingIndices(array: NDArray, indices: ArrayInput, axis: Int | null): Selection {
  const positions = toIndexArray(indices, 'indices', IndexError);
  if (axis === null && positions.ndim !== 1) throw new ValueError('when axis is null, indices must have one dimension');
  const at = normalizeAxis(axis ?? 0, array.ndim);
  if (positions.dtype.kind === 'b') throw new IndexError('indices must be an integer array, not a boolean one');
  if (positions.ndim !== array.ndim) {
    throw new ValueError(
      `indices and arr must have the same number of dimensions, not ${positions.ndim} and ${array.ndim}`,
    );
  }
  return selectAlongAxis(array, positions, at, 'raise');
}

/**
 * Looks up each 1-d slice of `indices` in the matching slice of the array, as the results of `argsort` need.
 *
 * @example
 * ```ts
 * np.take_along_axis(np.int32([[10, 30, 20], [60, 40, 50]]), [[1], [0]], 1).tolist(); // => [ [ 30 ], [ 60 ] ]
 * ```
 */
export const take_along_axis = define(
  'take_along_axis',
  ['arr', 'indices', '=', 'axis'],
  (arr: ArrayInput, indices: ArrayInput, axis: Int | null = -1): Typed<'same'> =>
    gather(matchingIndices(axis === null ? flattened(toArray(arr)) : toArray(arr), indices, axis)),
);

/** Runs `change` on the array as one axis, through a copy if its strides allow no such view. */
export function changeFlat(array: NDArray, change: (flat: NDArray) => void): void {
  const flat = flattened(array);
  change(flat);
  if (flat.$storage !== array.$storage) copyInto(array, reshaped(flat, array.$shape));
}

/** Assigns to the elements that {@link take_along_axis} would read. */
export const put_along_axis = define(
  'put_along_axis',
  ['arr', 'indices', 'values', 'axis'],
  (arr: NDArray, indices: ArrayInput, values: ArrayInput, axis: Int | null): undefined => {
    requireTarget(arr, 'put_along_axis');
    const change = (target: NDArray): void => scatter(matchingIndices(target, indices, axis), values);
    if (axis === null) changeFlat(arr, change);
    else change(arr);
  },
);

/** As in NumPy, an integer that fits 64 bits is cast to a narrower dtype, and so wraps. */
function plainChoice(choice: ArrayInput, dtype: DType): NDArray {
  return 'iu'.includes(dtype.kind) ? toArray(BigInt(choice as number)) : toArray(choice, dtype);
}

/** The choices as one array, with a first axis that runs over them. */
function stackChoices(choices: ArrayInput): NDArray {
  if (!Array.isArray(choices)) return toArray(choices);
  if (choices.length === 0) throw new ValueError('choices must not be empty');
  const weak = choices.map(weakKind).filter((kind) => kind !== null);
  if (weak.length === choices.length) return toArray(choices);
  const given = choices.map((choice) => (weakKind(choice) ? choice : toArray(choice)));
  const strong = given.filter((choice) => choice instanceof NDArray).map((array) => array.dtype);
  const dtype = weak.reduce(promoteWeak, promoteAll(strong));
  const arrays = given.map((choice) => (choice instanceof NDArray ? choice : plainChoice(choice, dtype)));
  const stack = allocate([arrays.length, ...broadcastShapes(arrays.map((array) => array.$shape))], dtype);
  for (const [i, array] of arrays.entries()) copyInto(getArray(stack, i), array);
  return stack;
}

/**
 * For each element of `a`, the element at the same place in the choice that it names. All are broadcast together.
 *
 * @example
 * ```ts
 * np.choose([1, 0, 1], [[1, 2, 3], [10, 20, 30]]); // => array([10., 2., 30.])
 * ```
 */
export const choose = define(
  'choose',
  ['a', 'choices', '=', 'out', 'mode'],
  (a: ArrayInput, choices: ArrayInput, out: NDArray | null = null, mode: Mode = 'raise'): Typed<'second'> => {
    const [stack, rule] = [stackChoices(choices), toMode(mode)];
    if (stack.ndim === 0) throw new TypeError(`choices must be a sequence, not ${describe(choices)}`);
    const given = castTo(toIndexArray(a, 'a'), builtin.int64);
    const shape = broadcastShapes([given.$shape, stack.$shape.slice(1)]);
    const [count] = stack.$shape;
    if (rule === 'raise') checkCoordinates(given, count, 'invalid entry in choice array');
    const { $strides: strides } = broadcastTo(
      plainViewOf(stack, stack.$shape.slice(1), stack.$strides.slice(1)),
      shape,
    );
    const choicesFirst = plainViewOf(stack, [count, ...shape], [stack.$strides[0], ...strides]);
    const picked = gather(selectAlongAxis(choicesFirst, given, 0, rule));
    return deliver(reshaped(picked, shape), out, 'unsafe') as NDArray;
  },
);
