import {
  type ArrayInput,
  allocateLike,
  define,
  inherit,
  requireWritable,
  swapInto,
  type Typed,
  toArray,
  toBoolean,
} from '@ndlight/buffer/internal';

/**
 * Reverses the bytes of every number, and keeps the dtype, so the values change. Each field of a record, part of a
 * complex number and character of text is swapped by itself. With `inplace`, `a` is changed and returned.
 *
 * @example
 * ```ts
 * np.byteswap(np.array([1, 256], 'i2')); // => array([256, 1], dtype=int16)
 * ```
 */
export const byteswap = define(
  'byteswap',
  ['a', '=', 'inplace'],
  (a: ArrayInput, inplace: boolean = false): Typed<'same'> => {
    const array = toArray(a);
    const target = toBoolean(inplace) ? array : inherit(allocateLike(array, array.dtype, 'A'), array);
    requireWritable(target);
    swapInto(target, array);
    return target;
  },
);
