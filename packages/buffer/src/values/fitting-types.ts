import { builtin, type DType, numericDType, promoteAll, type ScalarType } from '@ndlight/dtype/internal';
import { type Complex, type Float, nonFiniteText } from '@ndlight/scalars';
import { describe } from '../arguments.js';
import { define } from '../define.js';
import { errorState, withErrorState } from '../errstate.js';
import type { ArrayInput } from '../typing/values.js';
import { cellsOf } from './cells.js';
import { asBlock } from './nested.js';
import { toArray, weakKind } from './to-array.js';

/** The magnitudes below which NumPy deems a value to fit floats of 2, 4 and 8 bytes. */
const FLOAT_RANGES = [65000, 3.4e38, 1.7e308];

function smallestInteger(value: bigint): DType {
  const fits = (size: number): boolean => (value < 0n ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) === value;
  return numericDType(value < 0n ? 'i' : 'u', [1, 2, 4, 8].find(fits) ?? 0) ?? builtin.object;
}

function smallestInexact({ re, im }: Complex, widest: DType): DType {
  const range = FLOAT_RANGES.findIndex((limit) => Math.max(Math.abs(re), Math.abs(im)) < limit);
  const size = widest.kind === 'f' ? 2 << range : Math.max(4 << range, 8);
  return range < 0 || size > widest.itemsize ? widest : (numericDType(widest.kind, size) as DType);
}

/**
 * The smallest dtype of a scalar's kind that holds its magnitude; for an array with dimensions, its own dtype.
 * A whole number counts as an integer.
 *
 * @example
 * ```ts
 * np.min_scalar_type(-260); // => dtype('int16')
 * np.min_scalar_type(3.1); // => dtype('float16')
 * ```
 */
export const min_scalar_type = define('min_scalar_type', ['a'], (a: unknown): DType => {
  if (weakKind(a) === 'i') return smallestInteger(BigInt(a as number));
  const array = toArray(a);
  const { kind, native } = array.dtype;
  if (array.ndim > 0 || !'iufc'.includes(kind)) return array.dtype;
  const [cell] = cellsOf(array);
  if ('iu'.includes(kind)) return smallestInteger(BigInt(cell as number));
  if (kind === 'f' && nonFiniteText(cell as Float)) return builtin.float16;
  const [value] = withErrorState({ ...errorState(), over: 'ignore', under: 'ignore' }, () =>
    cellsOf(toArray(array, builtin.complex128)),
  );
  return smallestInexact(value as Complex, native);
});

/** The float or complex scalar type that can stand for all these arrays. Integers count as `float64`. */
export function common_type(...arrays: ArrayInput[]): ScalarType {
  const dtypes = arrays.map((array) => {
    const dtype = asBlock(array, null)?.dtype;
    if (!dtype || !'iufcm'.includes(dtype.kind)) {
      throw new TypeError(`can't get common type for non-numeric array: ${describe(array)}`);
    }
    return 'fc'.includes(dtype.kind) ? dtype : builtin.float64;
  });
  return promoteAll([builtin.float16, ...dtypes]).type;
}

/** The code in `typeset` of the smallest type that holds those of `typechars` that are in it, or else `default`. */
export const mintypecode = define(
  'mintypecode',
  ['typechars', '=', 'typeset', 'default'],
  (typechars: string | readonly unknown[], typeset: string = 'GDFgdf', fallback: string = 'd'): string => {
    const codes = Array.from(typechars as Iterable<unknown>, (item) =>
      typeof item === 'string' ? item : toArray(item).dtype.char,
    );
    const present = [...'GDFgdfQqLlIiHhBb?'].filter((code) => codes.includes(code) && String(typeset).includes(code));
    return present.includes('F') && present.includes('d') ? 'D' : (present[0] ?? fallback);
  },
);
