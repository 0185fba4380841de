import { toShape } from '../arguments.js';
import type { NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { define } from '../define.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Ints } from '../typing/values.js';
import { toArray } from '../values/to-array.js';
import { broadcastShapes, broadcastTo, repeatingView } from './broadcasting.js';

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
