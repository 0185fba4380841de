import { type DType, type DTypeLike, flexibleDType, MAX_DIMS, toDType, ValueError } from '@ndlight/dtype/internal';
import { describe, toInteger, toOrder } from '../arguments.js';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { converted } from '../cast/copy.js';
import { asPlain, hasOrder } from '../cast/functions.js';
import { define } from '../define.js';
import { signallingCast } from '../errstate.js';
import { checkDimensions, checkListLength } from '../limits.js';
import { callOut } from '../memory/lifetime.js';
import type { Typed } from '../typing/signature.js';
import type { Int, Order } from '../typing/values.js';
import { completeDType, isOpen } from '../values/discover.js';
import { fromValues, writerFor } from '../values/from-values.js';
import { asBlock } from '../values/nested.js';
import { toBoolean } from '../values/truth.js';
import { viewOf } from '../views/view.js';
import { allocate } from './allocate.js';

/** A `dtype` argument that may be left out. */
export const optionalDType = (spec: DTypeLike | undefined): DType | null => (spec == null ? null : toDType(spec));

/** The type code `'c'` takes longer strings apart, into an axis of single characters. */
function asCharacters(value: unknown): NDArray {
  const text = fromValues(value, flexibleDType('S', 0));
  return text.itemsize > 1
    ? viewOf(text, [...text.$shape, text.itemsize], [...text.$strides, 1], 0, toDType('c'))
    : text;
}

function build(
  value: unknown,
  spec: DTypeLike,
  copy: unknown,
  order: unknown,
  subok: boolean,
  ndmin = 0,
  ndmax?: number,
): NDArray {
  if (typeof copy === 'string') throw new ValueError(`copy must be true, false or null, not ${describe(copy)}`);
  const [wanted, layout] = [optionalDType(spec), toOrder<Order>(order, 'K')];
  const copies = copy === null ? null : toBoolean(copy);
  checkDimensions(ndmin);
  if (spec === 'c' && !asBlock(value, null)) value = asCharacters(value);
  const source = asBlock(value, wanted);
  const dtype = source && (wanted ? completeDType(source, wanted) : source.dtype);
  const shares = source && dtype?.key === source.dtype.key && (layout === 'A' || hasOrder(source, layout));
  if (copies === false && !shares) throw new ValueError('Unable to avoid copy while creating an array as requested');
  let result: NDArray;
  if (!source || !dtype) {
    result = fromValues(value, wanted, ndmax);
    if (layout === 'F' && result.ndim > 1) result = converted(result, result.dtype, 'F');
  } else if (shares && !copies) result = subok ? source : asPlain(source);
  else result = subok ? inherit(converted(source, dtype, layout), source) : converted(source, dtype, layout);
  if (ndmax !== undefined && result.ndim > ndmax)
    throw new ValueError(`the input has ${result.ndim} dimensions, more than ndmax=${ndmax}`);
  if (result.ndim >= ndmin) return result;
  const added = (filler: number): number[] => new Array(ndmin - result.ndim).fill(filler);
  return viewOf(
    result,
    [...added(1), ...result.$shape],
    [...added(layout === 'F' ? result.itemsize : result.nbytes), ...result.$strides],
  );
}

/**
 * A new array of nested lists, a typed array, a scalar or another array. Without a dtype, `number`s give float64 and
 * `bigint`s int64, whatever their values. Ragged lists are a `ValueError`, and an integer out of range an `OverflowError`.
 *
 * @example
 * ```ts
 * np.array([[1, 2], [3, 4]], 'int8'); // => array([[1, 2], [3, 4]], dtype=int8)
 * np.array([[1, 'a']], 'i4, U1'); // => array([(1, 'a')], dtype=[('f0', '<i4'), ('f1', '<U1')])
 * ```
 */
export const array = define(
  'array',
  ['object', '=', 'dtype', '*', 'copy', 'order', 'subok', 'ndmin', 'ndmax'],
  (
    object: unknown,
    dtype: DTypeLike = null,
    copy: boolean | null = true,
    order: Order | null = 'K',
    subok: boolean = false,
    ndmin: Int = 0,
    ndmax?: Int,
  ): Typed<'same'> => {
    const [least, most] = [toInteger(ndmin, 'ndmin'), ndmax === undefined ? undefined : toInteger(ndmax, 'ndmax')];
    if (most !== undefined && (most < least || most < 0 || most > MAX_DIMS)) {
      throw new ValueError(`ndmax must be from ndmin, ${least}, to ${MAX_DIMS}, not ${most}`);
    }
    return build(object, dtype, copy, order, subok, least, most);
  },
);

const defineConversion = (name: string, subok: boolean) =>
  define(
    name,
    ['a', '=', 'dtype', 'order', '*', 'copy'],
    (a: unknown, dtype: DTypeLike = null, order: Order | null = null, copy: boolean | null = null): Typed<'same'> =>
      build(a, dtype, copy, order, subok),
  );

/** Like {@link array}, but an array or a typed array is not copied unless it must be. */
export const asarray = defineConversion('asarray', false);

/** Like {@link asarray}, but a record array stays one. */
export const asanyarray = defineConversion('asanyarray', true);

/** The input in C order, with at least one dimension; not copied if it already is. */
export const ascontiguousarray = define(
  'ascontiguousarray',
  ['a', '=', 'dtype'],
  (a: unknown, dtype: DTypeLike = null): Typed<'same'> => build(a, dtype, null, 'C', false, 1),
);

/** The input in Fortran order, with at least one dimension; not copied if it already is. */
export const asfortranarray = define(
  'asfortranarray',
  ['a', '=', 'dtype'],
  (a: unknown, dtype: DTypeLike = null): Typed<'same'> => build(a, dtype, null, 'F', false, 1),
);

/** A copy, by default laid out like the input. */
export const copy = define(
  'copy',
  ['a', '=', 'order', 'subok'],
  (a: unknown, order: Order | null = 'K', subok: boolean = false): Typed<'same'> => build(a, null, true, order, subok),
);

/**
 * A 1-d array of what an iterable yields: `count` items, by default all.
 *
 * @example
 * ```ts
 * np.fromiter(new Set([3, 1]), 'int32'); // => array([3, 1], dtype=int32)
 * ```
 */
export const fromiter = define(
  'fromiter',
  ['iter', 'dtype', '=', 'count'],
  (iter: Iterable<unknown>, spec: DTypeLike, count: Int = -1): Typed<'float64'> => {
    const [dtype, wanted] = [toDType(spec), toInteger(count, 'count')];
    if (typeof iter?.[Symbol.iterator] !== 'function')
      throw new TypeError(`fromiter() needs an iterable, not ${describe(iter)}`);
    if (isOpen(dtype) && !dtype.timeUnit) throw new ValueError(`fromiter() needs the length of ${dtype}`);
    checkListLength(wanted);
    const items: unknown[] = [];
    callOut(() => {
      // Stepped by hand, since leaving a for-of early would close a generator that the caller may want to go on with.
      for (const iterator = iter[Symbol.iterator](); items.length !== wanted; ) {
        const next = iterator.next();
        if (next.done) break;
        checkListLength(items.push(next.value));
      }
    });
    if (items.length < wanted)
      throw new ValueError(`iterator too short: expected ${wanted} items, but it had ${items.length}`);
    if (isOpen(dtype)) return fromValues(items, dtype);
    const result = allocate([items.length], dtype);
    const write = writerFor(dtype);
    signallingCast(() => {
      for (const [i, value] of items.entries()) write(result, addressOf(result) + i * dtype.itemsize, value);
    });
    return result;
  },
);
