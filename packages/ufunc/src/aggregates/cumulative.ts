import {
  type ArrayInput,
  allocate,
  copyInto,
  define,
  type Int,
  type NDArray,
  normalizeAxis,
  ravel,
  sliceAxis,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import { type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { accumulateRow } from '../reduce/accumulate.js';
import { reduceRow, toReductionOutput } from '../reduce/reduce.js';
import { reductionPlan } from '../reduce/resolve.js';
import type { Row } from '../row.js';
import { add, multiply } from '../table/index.js';

/** Running totals along `axis`, or along the flattened array. */
function runningTotals(
  row: Row,
  a: ArrayInput,
  axis?: Int | null,
  dtype?: DTypeLike | null,
  out?: NDArray | null,
): NDArray {
  const array = toArray(a);
  return accumulateRow(row, axis == null || array.ndim === 0 ? ravel(array) : array, axis ?? 0, dtype, out);
}

/** Makes a public function of running totals, of the array as `prepare` gives it. */
export const defineRunning = (name: string, row: () => Row, prepare: (a: ArrayInput) => NDArray = toArray) =>
  define(
    name,
    ['a', '=', 'axis', 'dtype', 'out'],
    (a: ArrayInput, axis?: Int | null, dtype?: DTypeLike | null, out?: NDArray | null): Typed<'sum'> =>
      runningTotals(row(), prepare(a), axis, dtype, out),
  );

const standardTotalsOf =
  (rowOf: () => Row) =>
  (
    x: ArrayInput,
    axis?: Int | null,
    dtype?: DTypeLike | null,
    out?: NDArray | null,
    include_initial = false,
  ): Typed<'sum'> => {
    const row = rowOf();
    const given = toArray(x);
    const array: NDArray = given.ndim === 0 ? ravel(given) : given;
    if (axis == null && array.ndim > 1)
      throw new ValueError(`an array of ${array.ndim} dimensions needs an axis argument`);
    if (!include_initial) return runningTotals(row, array, axis, dtype, out);
    const along = normalizeAxis(axis ?? 0, array.ndim);
    const shape = array.$shape.map((length, position) => (position === along ? length + 1 : length));
    const result =
      toReductionOutput(row.name, out, shape) ??
      allocate(shape, reductionPlan(row, 'accumulate', array.dtype, dtype).dtypes[0]);
    accumulateRow(row, array, along, dtype, sliceAxis(result, along, 1, null));
    copyInto(
      sliceAxis(result, along, 0, 1),
      reduceRow(row, sliceAxis(result, along, 0, 0), { axis: along, keepdims: true }),
    );
    return result;
  };

const STANDARD = ['x', '*', 'axis', 'dtype', 'out', 'include_initial'] as const;

/**
 * The running sums along an axis, or along the flattened array. Small integers are summed in 64 bits.
 *
 * @example
 * ```ts
 * np.cumsum([[1, 2], [3, 4]]); // => array([ 1., 3., 6., 10.])
 * ```
 */
export const cumsum = defineRunning('cumsum', () => add.row);

/** The running products along an axis, or along the flattened array. Integers are multiplied in 64 bits and wrap. */
export const cumprod = defineRunning('cumprod', () => multiply.row);

/** Like {@link cumsum}, but several dimensions need an `axis`, and `include_initial` puts a 0 first. */
export const cumulative_sum = define(
  'cumulative_sum',
  STANDARD,
  standardTotalsOf(() => add.row),
);

/** Like {@link cumprod}, but several dimensions need an `axis`, and `include_initial` puts a 1 first. */
export const cumulative_prod = define(
  'cumulative_prod',
  STANDARD,
  standardTotalsOf(() => multiply.row),
);
