import {
  type ArrayInput,
  castTo,
  define,
  inherit,
  type NDArray,
  type Typed,
  toArray,
  viewOf,
} from '@ndlight/buffer/internal';

/** A byte order: swapped, little-endian, big-endian, native, or left as it is. */
export type ByteOrder = 'S' | 'swap' | '<' | 'little' | '>' | 'big' | '=' | 'native' | '|' | 'I';

/**
 * A view that reads the same bytes in another order, swapped by default, so the values change. It mends an array that
 * was read in the wrong order.
 *
 * @example
 * ```ts
 * np.newbyteorder(np.array([256], '<i2')); // => array([1], dtype='>i2')
 * ```
 */
export const newbyteorder = define(
  'newbyteorder',
  ['a', '=', 'new_order'],
  (a: ArrayInput, new_order: ByteOrder = 'S'): Typed<'same'> => {
    const array = toArray(a);
    return viewOf(array, array.shape, array.strides, 0, array.dtype.newbyteorder(new_order));
  },
);

const reordered = (array: NDArray, order: ByteOrder): NDArray =>
  inherit(castTo(array, array.dtype.newbyteorder(order)), array);

/**
 * The same values stored in the given byte order, in every field: `a` itself if they already are, else a copy.
 *
 * @example
 * ```ts
 * [...np.to_byteorder(np.array([1], 'i2'), '>').tobytes()]; // => [ 0, 1 ]
 * ```
 */
export const to_byteorder = define(
  'to_byteorder',
  ['a', 'order'],
  (a: ArrayInput, order: ByteOrder): Typed<'same'> => reordered(toArray(a), order),
);

/**
 * The same values in native byte order, in every field: `a` itself if they already are, else a copy.
 *
 * @example
 * ```ts
 * np.to_native(np.array([1, 2], '>i2')); // => array([1, 2], dtype=int16)
 * ```
 */
export const to_native = define('to_native', ['a'], (a: ArrayInput): Typed<'same'> => reordered(toArray(a), '='));

/** Whether the native byte order is little-endian, which in ndlight it always is. */
export const little_endian: boolean = true;
