import { ValueError } from '@ndlight/dtype/internal';
import { formatShape, sameShape } from '../array/dims.js';
import type { Form } from '../array/form.js';
import type { NDArray } from '../array/ndarray.js';
import { checkSize } from '../limits.js';
import { plainViewOf } from './plain-view.js';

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

/** The strides of an array of this form when it is repeated to fill `shape`. */
export function broadcastStrides({ shape: own, strides }: Form, shape: readonly number[]): readonly number[] {
  if (sameShape(own, shape)) return strides;
  const added = shape.length - own.length;
  if (added < 0 || own.some((length, axis) => length !== 1 && length !== shape[axis + added])) {
    throw new ValueError(
      `could not broadcast input array from shape ${formatShape(own)} into shape ${formatShape(shape)}`,
    );
  }
  return shape.map((_, axis) => (axis < added || own[axis - added] === 1 ? 0 : strides[axis - added]));
}

/** The array repeated to fill `shape`: itself if it already does, else a read-only view. */
export function broadcastTo(array: NDArray, shape: readonly number[]): NDArray {
  return sameShape(array.$shape, shape) ? array : repeatingView(array, shape);
}

/** A read-only view that repeats the array to fill `shape`. */
export function repeatingView(array: NDArray, shape: readonly number[]): NDArray {
  checkSize(shape, 0);
  const view = plainViewOf(array, shape, broadcastStrides(array.$form, shape));
  view.$writable = false;
  return view;
}
