import { type NDArray, sliceAxis, viewOf } from '@ndlight/buffer/internal';

/** A view of `a` with `before` axes of length 1 in front of its own, and `after` behind them. */
export function withUnitAxes(a: NDArray, before: number, after = 0): NDArray {
  if (before <= 0 && after <= 0) return a;
  const ones = (count: number): number[] => Array(Math.max(count, 0)).fill(1);
  return a.reshape([...ones(before), ...a.$shape, ...ones(after)]);
}

/** A view of `a` that runs backwards along `axes`. */
export function reversed(a: NDArray, axes: readonly number[]): NDArray {
  const strides = a.strides;
  let shift = 0;
  for (const axis of axes) {
    if (a.size > 0) shift += strides[axis] * (a.$shape[axis] - 1);
    strides[axis] = 0 - strides[axis];
  }
  return viewOf(a, a.shape, strides, shift);
}

/** The view of `a` at `position` along `axis`, without that axis. */
export function layerAt(a: NDArray, axis: number, position: number): NDArray {
  return viewOf(a, a.$shape.toSpliced(axis, 1), a.$strides.toSpliced(axis, 1), position * a.$strides[axis]);
}

/** The view of the box of `shape` whose first element is at `corner`. */
export function boxAt(a: NDArray, corner: readonly number[], shape: readonly number[]): NDArray {
  return shape.reduce((box, length, axis) => sliceAxis(box, axis, corner[axis], corner[axis] + length), a);
}

/** The view of `a` at the `index`th position, in C order, of its first `depth` axes. */
export function nthInner(a: NDArray, depth: number, index: number): NDArray {
  let shift = 0;
  for (let axis = depth - 1, rest = index; axis >= 0; axis--) {
    shift += (rest % a.$shape[axis]) * a.$strides[axis];
    rest = Math.floor(rest / a.$shape[axis]);
  }
  return viewOf(a, a.$shape.slice(depth), a.$strides.slice(depth), shift);
}
