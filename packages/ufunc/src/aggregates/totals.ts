import {
  type ArrayInput,
  allocateZeros,
  castTo,
  define,
  fieldView,
  type Ints,
  type NDArray,
  type Reduced,
  toArray,
  toCount,
} from '@ndlight/buffer/internal';
import { builtin, type DTypeLike } from '@ndlight/dtype/internal';
import { finish, type ReduceKeywords, reduceRow, withTerm } from '../reduce/reduce.js';
import type { Row } from '../row.js';
import { add, logical_and, logical_or, maximum, minimum, multiply, subtract } from '../table/index.js';

type Reducer = (a: ArrayInput, keywords: ReduceKeywords) => NDArray;

const truthOf =
  (row: () => Row) =>
  (a: ArrayInput, axis?: Ints | null, out?: NDArray | null, keepdims?: boolean, where?: ArrayInput): Reduced<'bool'> =>
    finish(reduceRow(row(), a, { axis, dtype: builtin.bool, out, keepdims, where }), out);

const TRUTH = ['a', '=', 'axis', 'out', 'keepdims', '*', 'where'] as const;

/** Makes a public sum or product. */
export const defineTotal = (name: string, reduce: Reducer) =>
  define(
    name,
    ['a', '=', 'axis', 'dtype', 'out', 'keepdims', 'initial', 'where'],
    (
      a: ArrayInput,
      axis?: Ints | null,
      dtype?: DTypeLike | null,
      out?: NDArray | null,
      keepdims?: boolean,
      initial?: unknown,
      where?: ArrayInput,
    ): Reduced<'sum'> => finish(reduce(a, { axis, dtype, out, keepdims, initial, where }), out),
  );

/**
 * The sum over the given axes, or over all. Floats are added pairwise, booleans and small integers as 64-bit integers,
 * and the sum of nothing is 0.
 *
 * @example
 * ```ts
 * np.sum([[1, 2], [3, 4]]); // => 10
 * np.sum([[1, 2], [3, 4]], { axis: 0 }); // => array([4., 6.])
 * ```
 */
export const sum = defineTotal('sum', (a, keywords) => reduceRow(add.row, a, keywords));

/** The product over the given axes, or over all. Integers are multiplied in 64 bits and wrap; that of nothing is 1. */
export const prod = defineTotal('prod', (a, keywords) => reduceRow(multiply.row, a, keywords));

/** Makes a public minimum or maximum. */
export const defineExtreme = (name: string, reduce: Reducer) =>
  define(
    name,
    ['a', '=', 'axis', 'out', 'keepdims', 'initial', 'where'],
    (
      a: ArrayInput,
      axis?: Ints | null,
      out?: NDArray | null,
      keepdims?: boolean,
      initial?: unknown,
      where?: ArrayInput,
    ): Reduced<'same'> => finish(reduce(a, { axis, out, keepdims, initial, where }), out),
  );

/**
 * The greatest element over the given axes, or over all; NaN if there is one. An empty axis is a `ValueError` unless
 * `initial` is given.
 *
 * @example
 * ```ts
 * np.max([[1, 5], [7, 2]], { axis: 1 }); // => array([5., 7.])
 * ```
 */
export const max = defineExtreme('max', (a, keywords) => reduceRow(maximum.row, a, keywords));

/** The least element over the given axes, or over all; NaN if there is one. An empty axis needs `initial`. */
export const min = defineExtreme('min', (a, keywords) => reduceRow(minimum.row, a, keywords));

/**
 * Whether any element over the given axes is true, which NaN is. It is false of nothing.
 *
 * @example
 * ```ts
 * np.any(np.greater([1, 5], 3)); // => true
 * ```
 */
export const any = define(
  'any',
  TRUTH,
  truthOf(() => logical_or.row),
);

/** Whether every element over the given axes is true, which NaN is. It is true of nothing. */
export const all = define(
  'all',
  TRUTH,
  truthOf(() => logical_and.row),
);

/** The greatest element less the least, over the given axes. It keeps the dtype, so small integers may wrap. */
export const ptp = define(
  'ptp',
  ['a', '=', 'axis', 'out', 'keepdims'],
  (a: ArrayInput, axis?: Ints | null, out?: NDArray | null, keepdims?: boolean): Reduced<'same'> => {
    const array = toArray(a);
    const [high, low] = [maximum, minimum].map(({ row }) => reduceRow(row, array, { axis, keepdims }));
    return finish(subtract.array(high, low, { out }), out);
  },
);

const countingTruths = withTerm(() => ({
  loop: { scalar: (truth: boolean) => truth, vector: (parts) => parts },
  dtypes: [builtin.bool, builtin.bool],
}));

/** The array, or for times and records their truth. A record is true if any of its fields is. */
function countable(array: NDArray): NDArray {
  const { fieldList } = array.dtype;
  if (!fieldList) return array.dtype.timeUnit ? castTo(array, builtin.bool) : array;
  return fieldList.reduce(
    (truth: NDArray, field) => {
      const values = countable(fieldView(array, field));
      const axis = [...values.$shape.keys()].slice(array.ndim);
      return logical_or.array(truth, reduceRow(logical_or.row, values, { axis, dtype: builtin.bool }));
    },
    allocateZeros(array.$shape, builtin.bool),
  );
}

/**
 * How many elements over the given axes are not zero, false or empty. Over all axes it is a `number`.
 *
 * @example
 * ```ts
 * np.count_nonzero([[0, 1, 7], [3, 0, NaN]]); // => 4
 * ```
 */
export const count_nonzero = define(
  'count_nonzero',
  ['a', '=', 'axis', '*', 'keepdims'],
  (a: ArrayInput, axis?: Ints | null, keepdims?: boolean): Reduced<'index'> => {
    const keywords = { axis, keepdims, dtype: builtin.int64 };
    return toCount(reduceRow(add.row, countable(toArray(a)), keywords, { reduction: countingTruths }));
  },
);
