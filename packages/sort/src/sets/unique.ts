import {
  type ArrayInput,
  castTo,
  define,
  type Either,
  elementsOf,
  type Int,
  moveaxis,
  type NDArray,
  namedTuple,
  normalizeAxis,
  sliceAxis,
  type TagOfInput,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import { flatnonzero } from '@ndlight/indexing';
import { countTrue, takeArray } from '@ndlight/indexing/internal';
import { isnan } from '@ndlight/ufunc';
import { columnsOf, rowColumns } from '../order/columns.js';
import { orderLanes, sortLanes } from '../order/lanes.js';
import { groupNumbers, groupSizes, groupStarts } from './groups.js';

type Positions = NDArray<'int64'>;

/** A function that gives a named tuple: the distinct `values`, and then arrays with these `Names`. */
type UniqueWith<Names extends string[]> = <X extends ArrayInput>(
  x: X,
) => [NDArray<TagOfInput<X>>, ...{ [I in keyof Names]: Positions }] & { values: NDArray<TagOfInput<X>> } & Record<
    Names[number],
    Positions
  >;

/** What to find besides the distinct items, and whether NaNs count as one. */
interface Wanted {
  readonly index?: boolean;
  readonly inverse?: boolean;
  readonly counts?: boolean;
  readonly equalNan?: boolean;
}

/** Joins the NaNs, which end a sorted vector, into one group. */
function mergeMissing(sorted: NDArray, starts: NDArray): void {
  const { size, dtype } = sorted;
  if (size === 0 || !'fcmM'.includes(dtype.kind) || !isnan.array(sliceAxis(sorted, 0, size - 1, size)).item()) return;
  const first = (elementsOf(isnan.array(sorted)) as Uint8Array).indexOf(1);
  (elementsOf(starts) as Uint8Array).fill(0, first + 1);
}

/** The distinct items along the first axis of `a`, followed by the parts that are wanted, in NumPy's order. */
export function distinct(a: NDArray, { index, inverse, counts, equalNan }: Wanted): NDArray[] {
  const [length] = a.shape;
  const columns = a.ndim === 1 ? columnsOf : rowColumns;
  const order = index || inverse || a.ndim > 1 ? orderLanes([length], columns(a)) : null;
  const sorted = order ? takeArray(a, order, 0) : sortLanes(a);
  const starts = groupStarts(length, columns(sorted));
  if (equalNan && a.ndim === 1) mergeMissing(sorted, starts);
  if (!order && !counts && countTrue(starts) === length) return [castTo(sorted, a.dtype)];
  const firsts = flatnonzero(starts);
  const parts = [castTo(firsts.size === length ? sorted : takeArray(sorted, firsts, 0), a.dtype)];
  if (order && index) parts.push(takeArray(order, firsts, 0));
  if (order && inverse) parts.push(groupNumbers(order, starts));
  if (counts) parts.push(groupSizes(firsts, length));
  return parts;
}

function distinctElements(a: NDArray, wanted: Wanted): NDArray[] {
  const parts = distinct(a.ravel(), wanted);
  const position = wanted.index ? 2 : 1;
  if (wanted.inverse) parts[position] = parts[position].reshape(a.shape);
  return parts;
}

function distinctSlices(a: NDArray, axis: number, wanted: Wanted): NDArray[] {
  if (a.ndim > 1 && a.dtype.hasobject) throw new TypeError(`unique takes no axis for dtype ${a.dtype}`);
  const [slices, ...rest] = distinct(moveaxis(a, axis, 0), wanted);
  return [moveaxis(slices, 0, axis), ...rest];
}

/**
 * The distinct elements of `ar`, or its distinct slices along `axis`, always sorted. With any `return_…` the result is
 * a list that goes on with the first index of each, the indices that rebuild `ar`, and the counts. NaNs count as one
 * element unless `equal_nan` is false; slices that hold NaN are never equal.
 *
 * @example
 * ```ts
 * np.unique([3, 1, 3, 2]); // => array([1., 2., 3.])
 * const [values, counts] = np.unique(['b', 'a', 'b'], { return_counts: true });
 * counts; // => array([1, 2])
 * ```
 */
export const unique = define(
  'unique',
  ['ar', '=', 'return_index', 'return_inverse', 'return_counts', 'axis', '*', 'equal_nan', 'sorted'],
  (
    ar: ArrayInput,
    index: boolean = false,
    inverse: boolean = false,
    counts: boolean = false,
    axis: Int | null = null,
    equalNan: boolean = true,
    _sorted: boolean = true,
  ): Either<`return_${'index' | 'inverse' | 'counts'}`, [Typed<'same'>, ...Positions[]], Typed<'same'>> => {
    const a = toArray(ar);
    const wanted = { index, inverse, counts, equalNan };
    const parts = axis === null ? distinctElements(a, wanted) : distinctSlices(a, normalizeAxis(axis, a.ndim), wanted);
    return parts.length === 1 ? parts[0] : (parts as [NDArray, ...Positions[]]);
  },
);

/** The distinct `values` of `x` with their first `indices`, `inverse_indices` and `counts`. Each NaN stands alone. */
export const unique_all = define('unique_all', ['x'], (x: ArrayInput) => {
  const [values, indices, inverse_indices, counts] = distinctElements(toArray(x), {
    index: true,
    inverse: true,
    counts: true,
  });
  return namedTuple({ values, indices, inverse_indices, counts });
}) as UniqueWith<['indices', 'inverse_indices', 'counts']>;

/** The distinct `values` of `x` and their `counts`. Each NaN stands alone. */
export const unique_counts = define('unique_counts', ['x'], (x: ArrayInput) => {
  const [values, counts] = distinctElements(toArray(x), { counts: true });
  return namedTuple({ values, counts });
}) as UniqueWith<['counts']>;

/** The distinct `values` of `x` and the `inverse_indices` that rebuild it. Each NaN stands alone. */
export const unique_inverse = define('unique_inverse', ['x'], (x: ArrayInput) => {
  const [values, inverse_indices] = distinctElements(toArray(x), { inverse: true });
  return namedTuple({ values, inverse_indices });
}) as UniqueWith<['inverse_indices']>;

/** The distinct values of `x`, sorted. Each NaN stands alone. */
export const unique_values = define(
  'unique_values',
  ['x'],
  (x: ArrayInput): Typed<'same'> => distinctElements(toArray(x), {})[0],
);
