import {
  type ArrayInput,
  allocateZeros,
  castTo,
  concatenate,
  define,
  describe,
  type NDArray,
  type ShapedLike,
  toArray,
  toChoice,
  toCount,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { max, min } from '@ndlight/ufunc';
import { toVector } from './arguments.js';
import { bisectNumbers, ELEMENTS_PER_NEEDLE } from './kernels/bisect.js';
import { columnsOf, keyTypeOf } from './order/columns.js';
import { orderLanes } from './order/lanes.js';
import { newPositions, wordsOf } from './positions.js';
import { bisectPlain, type Side } from './twins/bisect.js';

/** Sorts needles and haystack together. The sort is stable, so which of them comes first decides the side. */
function searchByMerging(sorted: NDArray, needles: NDArray, side: Side): NDArray {
  const joined = concatenate(side === 'left' ? [needles, sorted] : [sorted, needles]);
  const order = wordsOf(orderLanes(joined.shape, columnsOf(joined)));
  const [places, words] = newPositions(needles.shape);
  const [start, count] = [side === 'left' ? 0 : sorted.size, needles.size];
  for (let i = 0, passed = 0; i < order.length; i += 2) {
    const needle = order[i] - start;
    if (needle >= 0 && needle < count) words[2 * needle] = passed;
    else passed++;
  }
  return places;
}

/** Bisects for all needles at once. Each step compares by sorting pairs of a needle and an element. */
function searchByHalving(sorted: NDArray, needles: NDArray, side: Side): NDArray {
  const [places, words] = newPositions(needles.shape);
  const [probes, probeWords] = newPositions(needles.shape);
  const length = sorted.size;
  for (let step = 2 ** Math.floor(Math.log2(length)); step >= 1; step /= 2) {
    for (let i = 0; i < words.length; i += 2) probeWords[i] = Math.min(words[i] + step, length) - 1;
    const elements = takeArray(sorted, probes, 0);
    const pairs = concatenate(side === 'left' ? [needles, elements] : [elements, needles]).reshape([2, -1]).T;
    const order = wordsOf(orderLanes(pairs.shape, columnsOf(pairs)));
    for (let i = 0; i < words.length; i += 2)
      if (order[2 * i] === Number(side === 'left')) words[i] = probeWords[i] + 1;
  }
  return places;
}

/** {@link searchsorted} for arrays, with an int64 array as its result. */
export function insertionPoints(haystack: NDArray, values: NDArray, side: Side): NDArray {
  const dtype = promoteTypes(haystack.dtype, values.dtype);
  if (haystack.size === 0 || values.size === 0) return allocateZeros(values.shape, builtin.int64);
  const [needles, type] = [castTo(values, dtype.native), keyTypeOf(dtype)];
  // Numbers and strings compare across dtypes, so a few needles cost no cast of the haystack.
  if (type) return bisectNumbers(dtype.timeUnit ? castTo(haystack, dtype) : haystack, needles, type, side);
  const many = needles.size * ELEMENTS_PER_NEEDLE >= haystack.size && needles.size > 4;
  if (!many && dtype.kind === haystack.dtype.kind && 'SU'.includes(dtype.kind))
    return bisectPlain(haystack, needles, side);
  const sorted = castTo(haystack, dtype);
  if ('fO'.includes(dtype.kind) || (!many && 'SU'.includes(dtype.kind))) return bisectPlain(sorted, needles, side);
  return (many ? searchByMerging : searchByHalving)(sorted, needles.ravel(), side).reshape(needles.shape);
}

function applySorter(a: NDArray, sorter: ArrayInput): NDArray {
  const order = toIndexArray(sorter, 'sorter');
  if (order.ndim !== 1) throw new TypeError(`sorter must be 1-d, not ${describe(order)}`);
  toVector(order, 'sorter', a.size);
  const stray = a.size ? [min(order), max(order)].map(Number).find((index) => index < 0 || index >= a.size) : undefined;
  if (stray !== undefined) throw new ValueError(`sorter index ${stray} is out of bounds for size ${a.size}`);
  return takeArray(a, order, 0);
}

/**
 * Where each of `v` would go in the sorted vector `a`: before its equals, or after them with `side: 'right'`. If `a` is
 * not sorted, `sorter` gives the indices that sort it.
 *
 * @example
 * ```ts
 * np.searchsorted([10, 20, 30], 20); // => 1
 * np.searchsorted([10, 20, 30], [5, 20, 99], 'right'); // => array([0, 2, 3])
 * ```
 */
export const searchsorted = define(
  'searchsorted',
  ['a', 'v', '=', 'side', 'sorter'],
  (a: ArrayInput, v: ArrayInput, side: Side = 'left', sorter: ArrayInput | null = null): ShapedLike<'v', 'index'> => {
    if (typeof side !== 'string') throw new TypeError(`side must be a string, not ${describe(side)}`);
    toChoice(side, ['left', 'right'], 'side');
    const haystack = toVector(a, 'a');
    return toCount(insertionPoints(sorter === null ? haystack : applySorter(haystack, sorter), toArray(v), side));
  },
);
