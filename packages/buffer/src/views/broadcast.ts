import { ValueError } from '@ndlight/dtype/internal';
import { toShape } from '../arguments.js';
import type { NDArray } from '../array/ndarray.js';
import { checkSize } from '../create/allocate.js';
import { define } from '../define.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Ints } from '../typing/values.js';
import { toArray } from '../values/to-array.js';
import { formatShape, sameShape } from './geometry.js';
import { inherit, plainViewOf } from './view.js';

/** The shape that all these broadcast to. */
export function broadcastShapes(shapes: readonly (readonly number[])[]): number[] {
  let ndim = 0;
  for (const shape of shapes) ndim = Math.max(ndim, shape.length);
  const result: number[] = [];
  for (let axis = 0; axis < ndim; axis++) {
    let common = 1;
    for (const shape of shapes) {
      const own = axis - ndim + shape.length;
      const length = own < 0 ? 1 : shape[own];
      if (common === 1) common = length;
      else if (length !== 1 && length !== common) {
        throw new ValueError(
          `operands could not be broadcast together with shapes ${shapes.map(formatShape).join(' ')}`,
        );
      }
    }
    result.push(common);
  }
  return result;
}

/** The array's strides when it is repeated to fill `shape`. */
export function broadcastStrides(array: NDArray, shape: readonly number[]): readonly number[] {
  if (sameShape(array.$shape, shape)) return array.$strides;
  const added = shape.length - array.ndim;
  if (added < 0 || array.$shape.some((length, axis) => length !== 1 && length !== shape[axis + added])) {
    throw new ValueError(
      `could not broadcast input array from shape ${formatShape(array.$shape)} into shape ${formatShape(shape)}`,
    );
  }
  return shape.map((_, axis) => (axis < added || array.$shape[axis - added] === 1 ? 0 : array.$strides[axis - added]));
}

/** The array repeated to fill `shape`: itself if it already does, else a read-only view. */
export function broadcastTo(array: NDArray, shape: readonly number[]): NDArray {
  return sameShape(array.$shape, shape) ? array : repeatingView(array, shape);
}

function repeatingView(array: NDArray, shape: readonly number[]): NDArray {
  checkSize(shape, 0);
  const view = plainViewOf(array, shape, broadcastStrides(array, shape));
  view.$writable = false;
  return view;
}

/**
 * A read-only view that repeats an array to fill a shape.
 *
 * @example
 * ```ts
 * np.broadcast_to(np.arange(2), [2, 2]); // => array([[0, 1], [0, 1]])
 * ```
 */
export const broadcast_to = define(
  'broadcast_to',
  ['array', 'shape', '=', 'subok'],
  (a: ArrayInput, shape: Ints, subok: boolean = false): Typed<'same'> => {
    const array = toArray(a);
    const view = repeatingView(array, toShape(shape));
    return subok ? inherit(view, array) : view;
  },
);

/** The arrays as views of one common shape. Those that repeat elements are read-only. */
export const broadcast_arrays = define(
  'broadcast_arrays',
  ['...args', 'subok'],
  (args: ArrayInput[], subok: boolean = false): NDArray[] => {
    const arrays = args.map((arg) => toArray(arg));
    const shape = broadcastShapes(arrays.map((array) => array.$shape));
    return arrays.map((array) => (subok ? inherit(broadcastTo(array, shape), array) : broadcastTo(array, shape)));
  },
);

/** The shape that arrays of these shapes broadcast to. */
export const broadcast_shapes = define('broadcast_shapes', ['...args'], (shapes: Ints[]): number[] =>
  broadcastShapes(shapes.map(toShape)),
);
