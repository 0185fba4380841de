import { builtin, type DType, type DTypeLike, flexibleDType, isUnsized, toDType } from '@ndlight/dtype/internal';
import { toOrder, toShape } from '../arguments.js';
import type { NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { copyInto } from '../cast/copy.js';
import { define } from '../define.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Ints, Order } from '../typing/values.js';
import { assignable } from '../values/from-values.js';
import { toArray, weakKind } from '../values/to-array.js';
import { allocate, allocateZeros, type Layout, layoutAfter } from './allocate.js';
import { optionalDType } from './array.js';

type Maker = (shape: readonly number[], dtype: DType, layout: Layout) => NDArray;

/** Text of no stated length holds one character. */
const sized = (dtype: DType): DType =>
  isUnsized(dtype) && dtype.kind !== 'V' ? flexibleDType(dtype.kind as 'S', 1) : dtype;

/** The value to fill with, which is cast rather than assigned: so NaN may go into an integer, and 1 into raw bytes. */
function fillValue(value: unknown, dtype: DType): NDArray {
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  if ('biuf'.includes(dtype.kind) && !isWhole) return toArray(value);
  if ('MmV'.includes(dtype.kind) && !dtype.hasobject && weakKind(value)) {
    return toArray(value, Number.isSafeInteger(value) ? builtin.int64 : null);
  }
  return assignable(value, dtype, Infinity);
}

const filledWith =
  (value: unknown): Maker =>
  (shape, dtype, layout) => {
    const array = allocate(shape, dtype, layout);
    copyInto(array, fillValue(value, array.dtype));
    return array;
  };

const makeOnes = filledWith(1);

function ofShape(make: Maker, shape: unknown, dtype: DType, order: unknown): NDArray {
  return make(toShape(shape), sized(dtype), toOrder(order, 'C', ['C', 'F']));
}

function like(make: Maker, a: unknown, spec: DTypeLike, order: unknown, subok: boolean, dims: unknown): NDArray {
  const array = toArray(a);
  const shape = dims === null ? array.$shape : toShape(dims);
  const result = make(
    shape,
    sized(optionalDType(spec) ?? array.dtype),
    layoutAfter(array, toOrder<Order>(order, 'K'), shape),
  );
  return subok ? inherit(result, array) : result;
}

const defineOfShape = (name: string, make: Maker) =>
  define(
    name,
    ['shape', '=', 'dtype', 'order'],
    (shape: Ints, dtype: DTypeLike = builtin.float64, order: 'C' | 'F' | null = 'C'): Typed<'float64'> =>
      ofShape(make, shape, toDType(dtype), order),
  );

const defineLike = (name: string, make: Maker) =>
  define(
    name,
    ['a', '=', 'dtype', 'order', 'subok', 'shape'],
    (
      a: ArrayInput,
      dtype: DTypeLike = null,
      order: Order | null = 'K',
      subok: boolean = true,
      shape: Ints | null = null,
    ): Typed<'same'> => like(make, a, dtype, order, subok, shape),
  );

/** A new array whose elements hold whatever the memory held. Write each before reading it. */
export const empty = defineOfShape('empty', allocate);

/**
 * A new array of zeros, float64 unless a dtype is given.
 *
 * @example
 * ```ts
 * np.zeros([2, 2], 'int8'); // => array([[0, 0], [0, 0]], dtype=int8)
 * ```
 */
export const zeros = defineOfShape('zeros', allocateZeros);

/** A new array of ones, float64 unless a dtype is given. */
export const ones = defineOfShape('ones', makeOnes);

/** Like {@link empty}, with the shape, dtype and layout of another array. */
export const empty_like = defineLike('empty_like', allocate);

/** Zeros with the shape, dtype and layout of another array. */
export const zeros_like = defineLike('zeros_like', allocateZeros);

/** Ones with the shape, dtype and layout of another array. */
export const ones_like = defineLike('ones_like', makeOnes);

/**
 * A new array filled with a value, or with an array that broadcasts to it. The dtype is by default the value's.
 *
 * @example
 * ```ts
 * np.full([3], 7); // => array([7., 7., 7.])
 * ```
 */
export const full = define(
  'full',
  ['shape', 'fill_value', '=', 'dtype', 'order'],
  (shape: Ints, value: unknown, dtype: DTypeLike = null, order: 'C' | 'F' | null = 'C'): Typed<'second'> =>
    ofShape(filledWith(value), shape, optionalDType(dtype) ?? toArray(value).dtype, order),
);

/** Like {@link full}, with the shape, dtype and layout of another array. */
export const full_like = define(
  'full_like',
  ['a', 'fill_value', '=', 'dtype', 'order', 'subok', 'shape'],
  (
    a: ArrayInput,
    value: unknown,
    dtype: DTypeLike = null,
    order: Order | null = 'K',
    subok: boolean = true,
    shape: Ints | null = null,
  ): Typed<'same'> => like(filledWith(value), a, dtype, order, subok, shape),
);
