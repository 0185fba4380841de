import {
  type ArrayInput,
  castTo,
  define,
  formatShape,
  type Int,
  type NDArray,
  type Typed,
  toArray,
  toCount,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { type Arrange, arrangeCopy, arrangeInPlace, indicesAlong } from './along-axis.js';
import { type SortKind, wantsStable } from './arguments.js';
import { columnsOf, type FieldOrder, orderedFields } from './order/columns.js';
import { orderLanes, sortLanes } from './order/lanes.js';

const SORT_PARAMETERS = ['a', '=', 'axis', 'kind', 'order', '*', 'stable'] as const;

const sorter =
  (kind: SortKind | null, order: FieldOrder, stable: boolean | null): Arrange =>
  (lanes) =>
    sortLanes(lanes, { stable: wantsStable(kind, stable), fields: orderedFields(lanes.dtype, order) });

/**
 * A copy of `a` sorted along `axis`, or flattened and sorted if that is `null`. NaN and NaT go last, strings order by
 * code point, complex numbers by their real part first, and records by the fields in `order`, then by the rest.
 *
 * @example
 * ```ts
 * np.sort([3, NaN, 1, 2]); // => array([ 1., 2., 3., nan])
 * np.sort([[4, 1], [2, 3]], { axis: 0 }).tolist(); // => [ [ 2, 1 ], [ 4, 3 ] ]
 * ```
 */
export const sort = define(
  'sort',
  SORT_PARAMETERS,
  (
    a: ArrayInput,
    axis: Int | null = -1,
    kind: SortKind | null = null,
    order: FieldOrder = null,
    stable: boolean | null = null,
  ): Typed<'same'> => arrangeCopy(toArray(a), axis, sorter(kind, order, stable)),
);

/** Sorts `a` along `axis` in place, in the order of {@link sort}. If an error is thrown, `a` is unchanged. */
export const sortInPlace = define(
  'sort',
  SORT_PARAMETERS,
  (
    a: NDArray,
    axis: Int = -1,
    kind: SortKind | null = null,
    order: FieldOrder = null,
    stable: boolean | null = null,
  ): void => arrangeInPlace(a, axis, sorter(kind, order, stable)),
);

/**
 * The indices that would {@link sort} `a`. Equal elements keep their order, whatever `kind` is.
 *
 * @example
 * ```ts
 * np.argsort([30, 10, 20, 10]); // => array([1, 3, 2, 0])
 * ```
 */
export const argsort = define(
  'argsort',
  SORT_PARAMETERS,
  (
    a: ArrayInput,
    axis: Int | null = -1,
    kind: SortKind | null = null,
    order: FieldOrder = null,
    stable: boolean | null = null,
  ): Typed<'int64'> => {
    wantsStable(kind, stable);
    return indicesAlong(toArray(a), axis, (lanes) => {
      const fields = orderedFields(lanes.dtype, order);
      return orderLanes(lanes.shape, columnsOf(lanes, fields));
    });
  },
);

function toKeys(keys: ArrayInput | readonly ArrayInput[]): NDArray[] {
  if (Array.isArray(keys)) return keys.map((key) => toArray(key));
  const stack = toArray(keys);
  const [[count = 0, ...shape], [step, ...strides]] = [stack.shape, stack.strides];
  return Array.from({ length: count }, (_, i) => viewOf(stack, shape, strides, i * step));
}

/**
 * The indices that sort by several keys of one shape, stably. The *last* key decides first.
 *
 * @example
 * ```ts
 * np.lexsort([[2, 1, 1], ['b', 'b', 'a']]); // => array([2, 1, 0])
 * ```
 */
export const lexsort = define(
  'lexsort',
  ['keys', '=', 'axis'],
  (keys: ArrayInput | readonly ArrayInput[], axis: Int = -1): Typed<'int64'> => {
    const arrays = toKeys(keys).reverse();
    if (arrays.length === 0) throw new TypeError('lexsort needs at least one key');
    const shapes = new Set(arrays.map((key) => formatShape(key.shape)));
    if (shapes.size > 1) throw new ValueError(`keys must have the same shape, not ${[...shapes].join(' and ')}`);
    function* columns(): Generator<NDArray> {
      for (const key of arrays) yield* columnsOf(key.ndim ? key.swapaxes(axis, -1) : key.ravel());
    }
    const indices = indicesAlong(arrays[0], axis, (lanes) => orderLanes(lanes.shape, columns()));
    return arrays[0].ndim ? indices : (toCount(indices.reshape([])) as NDArray);
  },
);

/** `a` sorted along its last axis, as complex numbers: by the real part, then by the imaginary part. */
export const sort_complex = define('sort_complex', ['a'], (a: ArrayInput): NDArray => {
  const sorted = arrangeCopy(toArray(a), -1, sortLanes);
  const { kind, char } = sorted.dtype;
  if (kind === 'c') return sorted;
  if (char === 'g') return castTo(sorted, builtin.clongdouble);
  return castTo(sorted, 'bhBH'.includes(char) ? builtin.complex64 : builtin.complex128);
});
