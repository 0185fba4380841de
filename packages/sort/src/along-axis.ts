import {
  allocateLike,
  copyInto,
  type Int,
  type NDArray,
  normalizeAxis,
  requireWritable,
} from '@ndlight/buffer/internal';

/** Makes a new array from the lanes along the last axis of its argument. */
export type Arrange = (lanes: NDArray) => NDArray;

/** `a` with `axis` and its last axis exchanged. */
const swapWithLast = (a: NDArray, axis: number): NDArray => (axis === a.ndim - 1 ? a : a.swapaxes(axis, -1));

/** Arranges a copy of `a` along `axis`, or flat if that is `null`. The copy keeps the dtype and the memory order. */
export function arrangeCopy(input: NDArray, axis: Int | null, arrange: Arrange): NDArray {
  const a = axis === null ? input.ravel() : input;
  const along = normalizeAxis(axis ?? 0, a.ndim);
  const arranged = arrange(swapWithLast(a, along));
  if (along === a.ndim - 1 && arranged.dtype === a.dtype && (a.ndim === 1 || a.flags.c_contiguous)) return arranged;
  const result = allocateLike(a);
  copyInto(swapWithLast(result, along), arranged);
  return result;
}

export function arrangeInPlace(a: NDArray, axis: Int, arrange: Arrange): void {
  const lanes = swapWithLast(a, normalizeAxis(axis, a.ndim));
  requireWritable(a);
  copyInto(lanes, arrange(lanes));
}

/** The indices that `order` finds along `axis`, in C order. A 0-d array counts as a list of one. */
export function indicesAlong(input: NDArray, axis: Int | null, order: Arrange): NDArray {
  const a = axis === null || input.ndim === 0 ? input.ravel() : input;
  const along = normalizeAxis(axis ?? 0, a.ndim);
  const indices = order(swapWithLast(a, along));
  return along === a.ndim - 1 ? indices : indices.swapaxes(along, -1).copy('C');
}
