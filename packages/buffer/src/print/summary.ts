import type { NDArray } from '../array/ndarray.js';
import { viewOf } from '../views/view.js';
import type { PrintOptions } from './options.js';

/** What is shown of one axis: `count` items, and an ellipsis before item `gap`, if that is not -1. */
export interface ShownAxis {
  readonly count: number;
  readonly gap: number;
}

/** The elements of `a` that are printed, as a view that lists them in C order, and their arrangement. */
export function summarize(a: NDArray, { threshold, edgeitems }: PrintOptions): { view: NDArray; axes: ShownAxis[] } {
  const edge = a.size > threshold ? edgeitems : Infinity;
  const shape: number[] = [];
  const strides: number[] = [];
  let shift = 0;
  const axes = a.$shape.map((length, axis): ShownAxis => {
    const stride = a.$strides[axis];
    if (length <= 2 * edge) {
      shape.push(length);
      strides.push(stride);
      return { count: length, gap: -1 };
    }
    if (edge === 0) {
      // NumPy shows the last item even then.
      shift += (length - 1) * stride;
      shape.push(1);
      strides.push(stride);
      return { count: 1, gap: 0 };
    }
    // The two ends are a new axis of length two.
    shape.push(2, edge);
    strides.push((length - edge) * stride, stride);
    return { count: 2 * edge, gap: edge };
  });
  return { view: viewOf(a, shape, strides, shift), axes };
}
