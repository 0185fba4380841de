import { memoize, type NDArray, toArray } from '@ndlight/buffer/internal';
import { toDType } from '@ndlight/dtype/internal';
import {
  add,
  defineRunning,
  defineTotal,
  multiply,
  type ReduceKeywords,
  type Row,
  reduceRow,
  toMask,
  withTerm,
} from '@ndlight/ufunc/internal';
import { elements, orWhereMissing, replaceNaN } from './missing.js';

const skippingNaN = memoize((identity: number) => withTerm((dtype) => orWhereMissing(elements(dtype), identity)));

/** Reduces with the row's identity in place of each NaN: inside the kernel, unless casting would lose the NaN first. */
export function totalOfNumbers(row: Row, array: NDArray, keywords: ReduceKeywords): NDArray {
  const identity = row.identity as number;
  const { kind } = array.dtype;
  const { dtype, out, where } = keywords;
  const total = dtype == null ? (out as NDArray | undefined)?.dtype?.kind : toDType(dtype).kind;
  const keepsNaN = (kind === 'f' || kind === 'c') && [undefined, kind, 'c'].includes(total);
  if (keepsNaN && !toMask(where)) return reduceRow(row, array, keywords, { reduction: skippingNaN(identity) });
  return reduceRow(row, replaceNaN(array, identity), keywords);
}

const runningOf = (name: string, row: () => Row): ReturnType<typeof defineRunning> =>
  defineRunning(name, row, (a) => replaceNaN(toArray(a), row().identity as number));

/**
 * The sum over the given axes, or over all, with NaN counted as 0. A slice that is all NaN sums to 0.
 *
 * @example
 * ```ts
 * np.nansum([[1, NaN], [3, 4]], { axis: 0 }); // => array([4., 4.])
 * ```
 */
export const nansum = defineTotal('nansum', (a, keywords) => totalOfNumbers(add.row, toArray(a), keywords));

/** The product over the given axes, or over all, with NaN counted as 1. */
export const nanprod = defineTotal('nanprod', (a, keywords) => totalOfNumbers(multiply.row, toArray(a), keywords));

/** The running sums along an axis, or along the flattened array, with NaN counted as 0. */
export const nancumsum = runningOf('nancumsum', () => add.row);

/** The running products along an axis, or along the flattened array, with NaN counted as 1. */
export const nancumprod = runningOf('nancumprod', () => multiply.row);
