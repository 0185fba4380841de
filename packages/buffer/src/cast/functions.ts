import {
  builtin,
  type Casting,
  checkCasting,
  type DType,
  type DTypeLike,
  promoteWeak,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import type { Extended, ExtendedComplex } from '@ndlight/scalars';
import { describe, toOrder } from '../arguments.js';
import { NDArray } from '../array/ndarray.js';
import { inherit } from '../array/records.js';
import { requireWritable } from '../array/write-gate.js';
import { define } from '../define.js';
import { errorState, withErrorState } from '../errstate.js';
import type { Typed } from '../typing/signature.js';
import type { ArrayInput, Order } from '../typing/values.js';
import { cellsOf } from '../values/cells.js';
import { completeDType } from '../values/discover.js';
import { toArray, weakKind } from '../values/to-array.js';
import { isContiguous } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';
import { checkCast, converted, copyInto } from './copy.js';
import { copyWhere } from './masked.js';

/** The keywords of `astype`. */
export interface AstypeOptions {
  order?: Order;
  casting?: Casting | 'same_value';
  subok?: boolean;
  copy?: boolean;
}

/** Whether the array needs no copy to be in `order`. */
export function hasOrder(array: NDArray, order: Order): boolean {
  if (order === 'A') return isContiguous(array) || isContiguous(array, 'F');
  return order === 'K' || isContiguous(array, order);
}

/** The array as a plain `NDArray`: itself, or a view if it is a record array. */
export function asPlain(array: NDArray): NDArray {
  return array.constructor === NDArray ? array : plainViewOf(array, array.$shape, array.$strides);
}

/** Casts between numeric dtypes, and throws if that changes a value. */
function convertedExactly(array: NDArray, spec: DType, order: Order): NDArray {
  if (![array.dtype, spec].every(({ kind }) => 'biufc'.includes(kind))) {
    throw new ValueError(`'same_value' casting is only for numeric dtypes, not ${array.dtype} to ${spec}`);
  }
  const quiet = { ...errorState(), over: 'ignore', under: 'ignore', invalid: 'ignore' } as const;
  const result = withErrorState(quiet, () => converted(array, spec, order));
  // The widest complex type holds every number exactly.
  const [before, after] = [array, result].map(
    (values) => cellsOf(converted(values, builtin.clongdouble)) as ExtendedComplex[],
  );
  const same = (a: Extended, b: Extended): boolean => (a.isNaN() ? b.isNaN() : a.compare(b) === 0);
  const changed = before.findIndex(({ re, im }, i) => !same(re, after[i].re) || !same(im, after[i].im));
  if (changed >= 0)
    throw new ValueError(`could not cast 'same_value' from ${array.dtype} to ${spec}: element ${changed} would change`);
  return result;
}

/**
 * The array in another dtype, cast as C does: floats truncate and integers wrap. `casting` can refuse lossy casts.
 *
 * @example
 * ```ts
 * np.astype(np.array([1.9, 300]), 'uint8'); // => array([ 1, 44], dtype=uint8)
 * ```
 */
export const astype = define(
  'astype',
  ['x', 'dtype', '=', 'order', 'casting', 'subok', 'copy'],
  (
    x: ArrayInput,
    spec: DTypeLike,
    order: Order | null = 'K',
    casting: Casting | 'same_value' = 'unsafe',
    subok: boolean = true,
    copy: boolean = true,
  ): Typed<'same'> => {
    const array = toArray(x);
    const layout = toOrder<Order>(order, 'K');
    const dtype = completeDType(array, toDType(spec));
    if (casting === 'same_value') return convertedExactly(array, dtype, layout);
    checkCast(array.dtype, dtype, checkCasting(casting));
    if (!copy && dtype.key === array.dtype.key && hasOrder(array, layout)) return subok ? array : asPlain(array);
    const result = converted(array, dtype, layout);
    return subok ? inherit(result, array) : result;
  },
);

/** A list of whole numbers is integers where the destination needs those. */
function toSource(src: ArrayInput, target: DType): NDArray {
  const array = toArray(src);
  const needsIntegers = 'iu'.includes(target.kind) && Array.isArray(src) && array.dtype === builtin.float64;
  return needsIntegers && src.flat(Infinity).every((item) => weakKind(item) === 'i')
    ? toArray(src, builtin.int64)
    : array;
}

/** Copies `src`, broadcast, into `dst`, wherever `where` is true. */
export const copyto = define(
  'copyto',
  ['dst', 'src', '=', 'casting', 'where'],
  (dst: NDArray, src: ArrayInput, casting: Casting = 'same_kind', where: ArrayInput = true): undefined => {
    if (!(dst instanceof NDArray)) throw new TypeError(`copyto() writes to an array, not to ${describe(dst)}`);
    requireWritable(dst);
    const weak = 'biufc'.includes(dst.dtype.kind) ? weakKind(src) : null;
    const source = weak ? toArray(src, promoteWeak(dst.dtype.native, weak)) : toSource(src, dst.dtype);
    checkCast(
      source.dtype,
      weak ? dst.dtype.native : dst.dtype,
      checkCasting(casting),
      source.ndim ? 'array data' : 'scalar',
    );
    if (where === true) copyInto(dst, source);
    else {
      if (where instanceof NDArray) checkCast(where.dtype, builtin.bool, 'safe');
      copyWhere(dst, source, toArray(where, builtin.bool));
    }
  },
);
