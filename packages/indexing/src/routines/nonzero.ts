import { type ArrayInput, allocate, copyInto, define, type NDArray, toArray } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '../get.js';
import { countTrue, truePositions, truthOf } from '../select/masks.js';
import { unravel } from '../select/unravel.js';

type Positions = NDArray<'int64'>;

/**
 * The positions of the elements that are not zero, as one array for each axis.
 *
 * @example
 * ```ts
 * np.nonzero([[0, 3], [4, 0]]); // => [ array([0, 1]), array([1, 0]) ]
 * ```
 */
export const nonzero = define('nonzero', ['a'], (a: ArrayInput): Positions[] => {
  const mask = truthOf(toArray(a));
  if (mask.ndim === 0) throw new ValueError('nonzero() cannot take a 0-d array; use atleast_1d first');
  return unravel(truePositions(mask), mask.$shape) as Positions[];
});

/** The positions, in the flattened array, of the elements that are not zero. */
export const flatnonzero = define(
  'flatnonzero',
  ['a'],
  (a: ArrayInput): Positions => truePositions(truthOf(toArray(a))) as Positions,
);

/** The positions of the elements that are not zero, one to a row. */
export const argwhere = define('argwhere', ['a'], (a: ArrayInput): Positions => {
  const mask = truthOf(toArray(a));
  const rows = allocate([countTrue(mask), mask.ndim], builtin.int64, 'F');
  if (mask.ndim > 0) for (const [axis, column] of nonzero(mask).entries()) copyInto(getArray(rows, ':', axis), column);
  return rows as Positions;
});
