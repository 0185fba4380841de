import { type DType, toDType } from '../dtype.js';
import type { DTypeLike } from '../parse/spec.js';
import type { TagOf } from '../type-tag.js';
import { query } from './query.js';

/**
 * Makes a dtype from any of NumPy's specs: a type string, a scalar type, a list of fields, `[base, shape]`,
 * `[base, fields]` or an object. With `align`, structures get a C compiler's padding. Dtypes never change, so `copy`
 * makes no difference.
 *
 * @example
 * ```ts
 * np.dtype('>i2'); // => dtype('>i2')
 * np.dtype([['id', 'u1'], ['pos', 'f4', [3]]]).itemsize; // => 13
 * np.dtype('u1, f8', { align: true }).itemsize; // => 16
 * ```
 */
export const dtype: <const Spec extends DTypeLike>(
  spec: Spec,
  align?: boolean | { align?: boolean; copy?: boolean },
  copy?: boolean,
) => DType<TagOf<Spec>> = query('dtype', ['dtype', '=', 'align', 'copy'], (spec: unknown, align: unknown) =>
  toDType(spec, Boolean(align)),
);
