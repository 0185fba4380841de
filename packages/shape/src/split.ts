import {
  type ArrayInput,
  define,
  type Int,
  type Ints,
  NDArray,
  normalizeAxis,
  sliceAxis,
  toArray,
  toInteger,
  toIntegers,
  toResult,
} from '@ndlight/buffer/internal';
import { IndexError, type TypeTag, ValueError } from '@ndlight/dtype/internal';
import { layerAt } from './views.js';

/** The views that splitting an `A` gives. */
export type Pieces<A> = NDArray<A extends NDArray<infer D> ? D : TypeTag>[];

/** Splits along a fixed axis. */
export type FixedSplit = <A extends ArrayInput>(
  ary: A,
  indices_or_sections: Ints | { indices_or_sections: Ints },
) => Pieces<A>;

/** Splits along any axis, by default the first. */
export type Split = <A extends ArrayInput>(
  ary: A,
  indices_or_sections: Ints | { indices_or_sections: Ints; axis?: Int },
  axis?: Int | { axis?: Int },
) => Pieces<A>;

const MAX_SECTIONS = 2 ** 24;

function sectionStarts(length: number, sections: number, equal: boolean): number[] {
  if (sections <= 0 || sections > MAX_SECTIONS) {
    throw new ValueError(`the number of sections must be 1 to ${MAX_SECTIONS}, not ${sections}`);
  }
  const longer = length % sections;
  if (equal && longer)
    throw new ValueError(`array split does not result in an equal division: ${length} by ${sections}`);
  return Array.from({ length: sections }, (_, i) => i * Math.floor(length / sections) + Math.min(i, longer));
}

function splitAlong(a: NDArray, where: Ints, axis: Int, equal: boolean): NDArray[] {
  const length = a.$shape.at(toInteger(axis, 'axis'));
  if (length === undefined) throw new IndexError(`axis ${axis} is out of bounds for array of dimension ${a.ndim}`);
  const along = normalizeAxis(axis, a.ndim);
  const isCount = typeof where !== 'object' || (where instanceof NDArray && where.ndim === 0);
  const clip = (index: number): number => (index < 0 ? Math.max(index + length, 0) : Math.min(index, length));
  const starts = isCount
    ? sectionStarts(length, toInteger(where, 'sections'), equal)
    : [0, ...toIntegers(where, 'indices').map(clip)];
  return starts.map((start, i) => sliceAxis(a, along, start, Math.max(start, starts[i + 1] ?? length)));
}

function defineSplit(name: string, equal: boolean): Split {
  return define(name, ['ary', 'indices_or_sections', '=', 'axis'], (ary: ArrayInput, where: Ints, axis: Int = 0) =>
    splitAlong(toArray(ary), where, axis, equal),
  ) as Split;
}

function defineFixedSplit(name: string, axis: number, fewest: number): FixedSplit {
  return define(name, ['ary', 'indices_or_sections'], (ary: ArrayInput, where: Ints) => {
    const a = toArray(ary);
    if (a.ndim < fewest)
      throw new ValueError(`${name} only works on arrays of ${fewest} or more dimensions, not ${a.ndim}`);
    return splitAlong(a, where, Math.min(axis, a.ndim - 1), true);
  }) as FixedSplit;
}

/**
 * Cuts an array into views: at the given positions, or into a number of equal sections, which must divide the axis.
 *
 * @example
 * ```ts
 * np.split(np.arange(5), [1, 3]); // => [ array([0]), array([1, 2]), array([3, 4]) ]
 * ```
 */
export const split: Split = defineSplit('split', true);

/** Like `split`, but sections need not be equal: the first ones are longer by one. */
export const array_split: Split = defineSplit('array_split', false);

/** `split` along the first axis of an array of two or more dimensions. */
export const vsplit: FixedSplit = defineFixedSplit('vsplit', 0, 2);

/** `split` along the second axis, or along the only axis of a vector. */
export const hsplit: FixedSplit = defineFixedSplit('hsplit', 1, 1);

/** `split` along the third axis. */
export const dsplit: FixedSplit = defineFixedSplit('dsplit', 2, 3);

/** The views at each position of `axis`, without that axis; the reverse of `stack`. A vector gives its elements. */
export const unstack = define('unstack', ['x', '*', 'axis'], (x: ArrayInput, axis: Int = 0) => {
  const a = toArray(x);
  if (a.ndim === 0) throw new ValueError('Input array must be at least 1-d.');
  const along = normalizeAxis(axis, a.ndim);
  return Array.from({ length: a.$shape[along] }, (_, i) => toResult(layerAt(a, along, i)));
}) as <A extends ArrayInput>(x: A, keywords?: { axis?: Int }) => Pieces<A>;
