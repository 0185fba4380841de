import {
  type ArrayInput,
  checkBounds,
  checkSize,
  define,
  formatShape,
  type Ints,
  inherit,
  type NDArray,
  normalizeAxis,
  packedStrides,
  plainViewOf,
  type Typed,
  toArray,
  toIntegers,
  toShape,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

function stridedView(
  a: NDArray,
  shape: number[],
  strides: readonly number[],
  subok: boolean,
  writeable: boolean,
): NDArray {
  checkSize(shape, 0);
  checkBounds(shape, strides, a.itemsize, a.$offset, a.$storage.byteLength);
  const view = plainViewOf(a, shape, strides);
  if (!writeable) view.$writable = false;
  return subok ? inherit(view, a) : view;
}

/**
 * A view from the first element of `x` with any shape and byte strides. Unlike NumPy's, it throws a `ValueError` if an
 * element would lie outside the memory that `x` is a view of.
 *
 * @example
 * ```ts
 * np.lib.stride_tricks.as_strided(np.arange(3), [2, 2], [8, 8]); // => array([[0, 1], [1, 2]])
 * np.lib.stride_tricks.as_strided(np.arange(3), [4], [8]); // throws ValueError
 * ```
 */
export const as_strided = define(
  'as_strided',
  ['x', '=', 'shape', 'strides', 'subok', 'writeable'],
  (
    x: ArrayInput,
    shape: Ints | null = null,
    strides: Ints | null = null,
    subok: boolean = false,
    writeable: boolean = true,
  ): Typed<'same'> => {
    const a = toArray(x);
    const lengths = toShape(shape ?? a.$shape);
    const inherited = a.flags.c_contiguous ? packedStrides(lengths, a.itemsize) : a.$strides;
    const steps = toIntegers(strides ?? inherited, 'a stride');
    if (steps.length !== lengths.length) {
      throw new ValueError(`strides ${formatShape(steps)} must be as long as shape ${formatShape(lengths)}`);
    }
    return stridedView(a, lengths, steps, subok, writeable);
  },
);

/**
 * A view of every window of `window_shape` that fits, sliding along `axis` or along all axes. The window's axes come
 * last. Windows overlap, so the view is read-only unless `writeable`.
 *
 * @example
 * ```ts
 * np.lib.stride_tricks.sliding_window_view(np.arange(4), 3); // => array([[0, 1, 2], [1, 2, 3]])
 * ```
 */
export const sliding_window_view = define(
  'sliding_window_view',
  ['x', 'window_shape', '=', 'axis', '*', 'subok', 'writeable'],
  (
    x: ArrayInput,
    window_shape: Ints,
    axis: Ints | null = null,
    subok: boolean = false,
    writeable: boolean = false,
  ): Typed<'same'> => {
    const a = toArray(x);
    const window = toShape(window_shape);
    const axes =
      axis === null ? [...a.$shape.keys()] : toIntegers(axis, 'axis').map((each) => normalizeAxis(each, a.ndim));
    if (axes.length !== window.length) {
      throw new ValueError(`window_shape ${formatShape(window)} must have a length for each of ${axes.length} axes`);
    }
    const { shape, strides } = a;
    for (const [i, along] of axes.entries()) {
      if (window[i] > shape[along]) {
        throw new ValueError(
          `window shape ${formatShape(window)} cannot be larger than input array shape ${formatShape(a.$shape)}`,
        );
      }
      shape[along] -= window[i] - 1;
      strides.push(strides[along]);
    }
    return stridedView(a, [...shape, ...window], strides, subok, writeable);
  },
);
