import {
  type ArrayInput,
  copyInto,
  copyOf,
  deliver,
  describe,
  type Int,
  moveaxis,
  type NDArray,
  naturalOrder,
  normalizeAxis,
  requireWritable,
  reshaped,
  reverseAxes,
  type TagOfInput,
  type Typed,
  type TypedArray,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { type TypeTag, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { indexArray } from '../sampling/draw.js';
import { sampler } from '../sampling/sampler.js';
import { identityOrder, randomOrder, shuffleItems } from '../variates/permutations.js';
import type { Source } from '../variates/source.js';

/** What can be shuffled in place. */
export type Shuffled = NDArray | TypedArray | unknown[];

/** The dtype of the items of a population, which an integer stands for as it does in `arange`. */
export type ItemTag<T> = Extract<T extends number | bigint ? 'int64' : TagOfInput<T>, TypeTag>;

function reordered(source: Source, array: NDArray, axis: number): NDArray {
  return takeArray(array, indexArray(randomOrder(source.bits, array.$shape[axis])), axis);
}

export function shuffleInPlace(source: Source, x: Shuffled, axis: Int): undefined {
  if (Array.isArray(x)) {
    if (toInteger(axis, 'axis') !== 0) throw new ValueError(`a list can only be shuffled on axis 0, not ${axis}`);
    const items = x.slice();
    randomOrder(source.bits, x.length).forEach((from, to) => {
      x[to] = items[from];
    });
    return;
  }
  const array = toArray(x);
  if (array.ndim === 0) throw new TypeError(`cannot shuffle ${describe(x)}`);
  const along = normalizeAxis(axis, array.ndim);
  requireWritable(array, 'the array');
  if (array.size === 0) return;
  copyInto(array, reordered(source, array, along));
}

export const isCount = (x: unknown): x is number | bigint => typeof x === 'bigint' || Number.isInteger(x);

export function permutationOf(source: Source, x: ArrayInput, axis: Int): NDArray {
  if (isCount(x)) return indexArray(randomOrder(source.bits, Math.max(0, Number(x))));
  const array = toArray(x);
  return reordered(source, array, normalizeAxis(axis, array.ndim));
}

/**
 * Shuffles an array, a typed array or a list in place. The slices along `axis` move whole.
 *
 * @example
 * ```ts
 * const cards = ['J', 'Q', 'K', 'A'];
 * np.random.default_rng(0).shuffle(cards);
 * cards; // => [ 'K', 'J', 'Q', 'A' ]
 * ```
 */
export const shuffle = sampler('shuffle', ['x', '=', 'axis'], (source, x: Shuffled, axis: Int = 0): undefined =>
  shuffleInPlace(source, x, axis),
);

/**
 * A shuffled copy of an array, or of `arange(x)` for an integer.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).permutation(5); // => array([2, 4, 3, 0, 1])
 * ```
 */
export const permutation = sampler('permutation', ['x', '=', 'axis'], (source, x: ArrayInput, axis: Int = 0) =>
  permutationOf(source, x, axis),
) as <T extends ArrayInput>(x: T | { x: T; axis?: Int }, axis?: Int | { axis?: Int }) => NDArray<ItemTag<T>>;

/** Shuffles each run of `length` elements, in C order, by itself. */
function shuffleRuns(source: Source, array: NDArray, length: number): void {
  const order = identityOrder(array.size);
  for (let at = 0; at < order.length; at += length) shuffleItems(source.bits, order.subarray(at, at + length));
  copyInto(array, reshaped(takeArray(reshaped(array, [order.length]), indexArray(order), 0), array.$shape));
}

/** A copy in which every lane along `axis` is shuffled by itself, or without an axis, all the elements together. */
export const permuted = sampler(
  'permuted',
  ['x', '*', 'axis', 'out'],
  (source, x: ArrayInput, axis?: Int | null, out?: NDArray | null): Typed<'same'> => {
    const array = toArray(x);
    if (axis == null && array.ndim === 0) throw new TypeError(`cannot shuffle ${describe(x)}`);
    const along = axis == null ? null : normalizeAxis(axis, array.ndim);
    const result = out == null ? copyOf(array) : (deliver(array, out, 'safe') as NDArray);
    if (along !== null) shuffleRuns(source, moveaxis(result, along, -1), result.$shape[along]);
    else shuffleRuns(source, naturalOrder(result) === 'F' ? reverseAxes(result) : result, result.size);
    return result;
  },
);
