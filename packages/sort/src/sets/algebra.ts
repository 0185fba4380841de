import {
  type ArrayInput,
  concatenate,
  define,
  type Either,
  elementsOf,
  type NDArray,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import { flatnonzero } from '@ndlight/indexing';
import { getArray, takeArray } from '@ndlight/indexing/internal';
import { logical_not, subtract } from '@ndlight/ufunc';
import { columnsOf } from '../order/columns.js';
import { orderLanes, sortLanes } from '../order/lanes.js';
import { groupStarts } from './groups.js';
import { membership } from './isin.js';
import { distinct } from './unique.js';

/** The flat elements of `input` without repeats, and with `index` their first positions, unless it had none. */
function toSet(input: ArrayInput, assumeUnique: boolean, index = false): NDArray[] {
  const flat = toArray(input).ravel();
  return assumeUnique ? [flat] : distinct(flat, { index, equalNan: true });
}

/** The positions in a sorted vector that repeat the one before. */
const repeatsIn = (sorted: NDArray): NDArray =>
  flatnonzero(logical_not.array(groupStarts(sorted.size, columnsOf(sorted))));

/**
 * The sorted values that are in both arrays. With `return_indices`, a list of those and of their first flat positions in
 * each array.
 *
 * @example
 * ```ts
 * np.intersect1d([1, 3, 4, 3], [3, 1, 2]); // => array([1., 3.])
 * ```
 */
export const intersect1d = define(
  'intersect1d',
  ['ar1', 'ar2', '=', 'assume_unique', 'return_indices'],
  (
    ar1: ArrayInput,
    ar2: ArrayInput,
    assumeUnique: boolean = false,
    returnIndices: boolean = false,
  ): Either<'return_indices', [Typed<'common'>, Typed<'int64'>, Typed<'int64'>], Typed<'common'>> => {
    const [first, firstOrigins] = toSet(ar1, assumeUnique, returnIndices);
    const [second, secondOrigins] = toSet(ar2, assumeUnique, returnIndices);
    const joined = concatenate([first, second]);
    const order = returnIndices ? orderLanes(joined.shape, columnsOf(joined)) : null;
    const sorted = order ? takeArray(joined, order, 0) : sortLanes(joined);
    const inSecond = repeatsIn(sorted);
    const inFirst = subtract.array(inSecond, 1);
    const common = takeArray(sorted, inFirst, 0);
    if (!order) return common;
    const traced = (places: NDArray, start: number, origins?: NDArray): NDArray => {
      const positions = subtract.array(takeArray(order, places, 0), start);
      return origins ? takeArray(origins, positions, 0) : positions;
    };
    return [common, traced(inFirst, 0, firstOrigins), traced(inSecond, first.size, secondOrigins)];
  },
);

/** The sorted values that are in either array. */
export const union1d = define(
  'union1d',
  ['ar1', 'ar2'],
  (ar1: ArrayInput, ar2: ArrayInput): Typed<'common'> =>
    toSet(concatenate([toArray(ar1).ravel(), toArray(ar2).ravel()]), false)[0],
);

/** The sorted values of `ar1` that are not in `ar2`. With `assume_unique` they keep their order. */
export const setdiff1d = define(
  'setdiff1d',
  ['ar1', 'ar2', '=', 'assume_unique'],
  (ar1: ArrayInput, ar2: ArrayInput, assumeUnique: boolean = false): Typed<'same'> => {
    const [values] = toSet(ar1, assumeUnique);
    return getArray(values, logical_not.array(membership(values, toArray(ar2).ravel())));
  },
);

/** The sorted values that are in just one of the arrays. */
export const setxor1d = define(
  'setxor1d',
  ['ar1', 'ar2', '=', 'assume_unique'],
  (ar1: ArrayInput, ar2: ArrayInput, assumeUnique: boolean = false): Typed<'common'> => {
    const sorted = sortLanes(concatenate([toSet(ar1, assumeUnique)[0], toSet(ar2, assumeUnique)[0]]));
    const alone = groupStarts(sorted.size, columnsOf(sorted));
    const marks = elementsOf(alone) as Uint8Array;
    for (let i = 1; i < marks.length; i++) marks[i - 1] &= marks[i];
    return getArray(sorted, alone);
  },
);
