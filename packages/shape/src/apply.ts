import {
  type ArrayInput,
  allocate,
  callOut,
  copyInto,
  define,
  expand_dims,
  formatShape,
  type Int,
  type Ints,
  moveaxis,
  type NDArray,
  normalizeAxis,
  requireFunction,
  sizeOf,
  type TagOfInput,
  toArray,
  toIntegers,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { nthInner } from './views.js';

/** `apply_along_axis`, whose callback sees the dtype of `arr`. */
export interface ApplyAlongAxis {
  <A extends ArrayInput>(
    func1d: (lane: NDArray<TagOfInput<A>>) => unknown,
    ...rest: [axis: Int, arr: A] | [axis: Int, keywords: { arr: A }] | [keywords: { axis: Int; arr: A }]
  ): NDArray;
  <A extends ArrayInput, Args extends unknown[]>(
    func1d: (lane: NDArray<TagOfInput<A>>, ...args: NoInfer<Args>) => unknown,
    axis: Int,
    arr: A,
    ...args: Args
  ): NDArray;
}

/**
 * Calls `func1d` on each vector along `axis`, followed by any further arguments. The axes of its results take the place
 * of `axis`; the first result sets their dtype and shape.
 *
 * @example
 * ```ts
 * np.apply_along_axis((row) => np.flip(row), 1, np.arange(4).reshape(2, 2)); // => array([[1, 0], [3, 2]])
 * ```
 */
export const apply_along_axis = define(
  'apply_along_axis',
  ['func1d', 'axis', 'arr', '...args'],
  (func1d: (lane: NDArray, ...args: never[]) => unknown, axis: Int, arr: ArrayInput, args: unknown[]): NDArray => {
    requireFunction(func1d, 'apply_along_axis');
    const a = toArray(arr);
    const along = normalizeAxis(axis, a.ndim);
    const lanes = moveaxis(a, along, -1);
    const outer = lanes.$shape.slice(0, -1);
    const count = sizeOf(outer);
    if (count === 0) throw new ValueError(`Cannot apply_along_axis over the empty shape ${formatShape(outer)}`);
    const apply = (i: number): ArrayInput =>
      callOut(() => func1d(nthInner(lanes, outer.length, i), ...(args as never[]))) as ArrayInput;
    const first = toArray(apply(0));
    const results = allocate([...outer, ...first.$shape], first.dtype);
    for (let i = 0; i < count; i++) {
      copyInto(nthInner(results, outer.length, i), i === 0 ? first : toArray(apply(i), first.dtype));
    }
    const axesFrom = (start: number): number[] => first.$shape.map((_, i) => start + i);
    return moveaxis(results, axesFrom(outer.length), axesFrom(along));
  },
) as ApplyAlongAxis;

/**
 * Calls `func(array, axis)` for each of `axes` in turn, on the result of the call before. An axis that `func` drops
 * comes back with length 1.
 */
export const apply_over_axes = define(
  'apply_over_axes',
  ['func', 'a', 'axes'],
  (func: (array: NDArray, axis: number) => unknown, a: ArrayInput, axes: Ints): NDArray =>
    toIntegers(axes, 'axes').reduce((current, axis) => {
      const along = normalizeAxis(axis, current.ndim);
      const result = toArray(callOut(() => func(current, along)) as ArrayInput);
      if (result.ndim === current.ndim) return result;
      if (result.ndim === current.ndim - 1) return expand_dims(result, along);
      throw new ValueError(`func turned ${current.ndim} dimensions into ${result.ndim}; it may drop only one`);
    }, toArray(a)),
);
