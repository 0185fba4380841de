import {
  type ArrayInput,
  broadcastTo,
  checkCast,
  copyOf,
  define,
  type Elementwise,
  type Loop,
  memoizeWeakly,
  type NDArray,
  passOver,
  requireWritable,
  runPass,
  scalarArray,
  singleStep,
  toArray,
  toResult,
  weakKind,
} from '@ndlight/buffer/internal';
import { type DType, finfo, realDType } from '@ndlight/dtype/internal';
import { type Extended, isNegative } from '@ndlight/scalars';
import { negative } from '@ndlight/ufunc/internal';
import { isMissing } from './missing.js';

type Float = number | Extended;

const replaceNonFinite: Loop = {
  scalar: (...[x, nan, above, below]: Float[]) => {
    if (typeof x === 'number' ? Number.isFinite(x) : x.isFinite()) return x;
    return isMissing(x) ? nan : isNegative(x) ? below : above;
  },
  vector: ([x, nan, above, below]) => [
    x.ne(x).select(nan, x.eq(Infinity).select(above, x.eq(-Infinity).select(below, x))),
  ],
};

const replacement = memoizeWeakly((dtype: DType) =>
  singleStep('nan_to_num', replaceNonFinite, new Array(5).fill(dtype), 4),
);

function toFill(value: ArrayInput, dtype: DType, shape: readonly number[]): NDArray {
  if (weakKind(value)) return scalarArray(value, dtype);
  const fill = toArray(value);
  checkCast(fill.dtype, dtype, 'same_kind');
  return broadcastTo(copyOf(fill), shape);
}

/**
 * Replaces NaN with 0 and infinities with the greatest finite numbers of the dtype, or with the values given, in each
 * part of a complex number. With `copy: false` it changes the array in place.
 *
 * @example
 * ```ts
 * np.nan_to_num([NaN, Infinity, 2], { posinf: 9 }); // => array([0., 9., 2.])
 * ```
 */
export const nan_to_num = define(
  'nan_to_num',
  ['x', '=', 'copy', 'nan', 'posinf', 'neginf'],
  (
    x: ArrayInput,
    copy: boolean | null = true,
    nan: ArrayInput = 0,
    posinf?: ArrayInput | null,
    neginf?: ArrayInput | null,
  ): Elementwise<'same'> => {
    const array = copy ? copyOf(toArray(x)) : toArray(x);
    if (!'fc'.includes(array.dtype.kind)) return toResult(array);
    requireWritable(array);
    const dtype = realDType(array.dtype.native);
    const greatest = toArray(finfo(dtype).max as ArrayInput, dtype);
    const fills = [nan, posinf ?? greatest, neginf ?? negative.array(greatest)].map((value) =>
      toFill(value, dtype, array.$shape),
    );
    for (const part of array.dtype.kind === 'c' ? [array.real, array.imag] : [array]) {
      const operands = [part, ...fills, part];
      runPass(passOver(replacement(dtype), operands), operands);
    }
    return toResult(array);
  },
);
