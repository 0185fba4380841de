import {
  type ArrayInput,
  broadcastTo,
  castTo,
  checkCast,
  concatenate,
  define,
  type Either,
  type Int,
  type NDArray,
  normalizeAxis,
  type Typed,
  toArray,
  toIndexArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { not_equal, subtract } from '@ndlight/ufunc';
import { trim } from '../arrays.js';

/** Each element minus the one before it along `axis`; for booleans, whether they differ. */
export const differences = (a: NDArray, axis: number): NDArray =>
  (a.dtype.kind === 'b' ? not_equal : subtract).array(trim(a, axis, 1, 0), trim(a, axis, 0, 1));

export function axisToDifference(axis: Int, a: NDArray): number {
  if (a.ndim === 0) throw new ValueError('cannot take differences of a 0-d array');
  return normalizeAxis(axis, a.ndim);
}

const isWhole = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isWhole) : Number.isSafeInteger(value);

/** Values to join to `a`. Whole numbers beside integers or time spans are integers, as they would be in Python. */
function toPadding(value: ArrayInput, a: NDArray): NDArray {
  return 'ium'.includes(a.dtype.kind) && isWhole(value) ? toIndexArray(value, 'the values to add') : toArray(value);
}

/**
 * The `n`th differences along `axis`, after joining `prepend` and `append` to its ends. Booleans give whether neighbours
 * differ, dates give time spans, and unsigned integers wrap round.
 *
 * @example
 * ```ts
 * np.diff([1, 4, 9, 16]); // => array([3., 5., 7.])
 * np.diff([1, 4, 9, 16], 2); // => array([2., 2.])
 * ```
 */
export const diff = define(
  'diff',
  ['a', '=', 'n', 'axis', 'prepend', 'append'],
  (
    a: ArrayInput,
    n: Int = 1,
    axis: Int = -1,
    prepend?: ArrayInput,
    append?: ArrayInput,
  ): Either<'prepend' | 'append', NDArray, Typed<'difference'>> => {
    const [data, order] = [toArray(a), toInteger(n, 'n')];
    if (order === 0) return data;
    if (order < 0) throw new ValueError(`n must be non-negative, not ${order}`);
    const along = axisToDifference(axis, data);
    const end = (value?: ArrayInput): NDArray[] => {
      if (value === undefined) return [];
      const padding = toPadding(value, data);
      return [
        padding.ndim
          ? padding
          : broadcastTo(
              padding,
              data.shape.map((size, i) => (i === along ? 1 : size)),
            ),
      ];
    };
    const pieces = [...end(prepend), data, ...end(append)];
    let result = pieces.length > 1 ? concatenate(pieces, along) : data;
    for (let left = Math.min(order, result.shape[along] + 1); left > 0; left--) result = differences(result, along);
    return result;
  },
);

/** The differences between neighbours in the flattened `ary`, between `to_begin` and `to_end`, which must suit its dtype. */
export const ediff1d = define(
  'ediff1d',
  ['ary', '=', 'to_end', 'to_begin'],
  (ary: ArrayInput, toEnd: ArrayInput | null = null, toBegin: ArrayInput | null = null): Typed<'difference'> => {
    const flat = toArray(ary).ravel();
    const steps = subtract.array(trim(flat, 0, 1, 0), trim(flat, 0, 0, 1));
    const end = (value: ArrayInput | null, what: string): NDArray[] => {
      if (value === null) return [];
      const padding = toPadding(value, steps);
      checkCast(padding.dtype, steps.dtype, 'same_kind', what);
      return [castTo(padding.ravel(), steps.dtype)];
    };
    const pieces = [...end(toBegin, 'to_begin'), steps, ...end(toEnd, 'to_end')];
    return pieces.length > 1 ? castTo(concatenate(pieces), flat.dtype.kind === 'M' ? steps.dtype : flat.dtype) : steps;
  },
);
