import {
  type ArgumentFor,
  type ArgumentsOf,
  type ArrayInput,
  allocate,
  describe,
  type ElementOf,
  elementsOf,
  type Int,
  type NDArray,
  reshaped,
  type Scalar,
  sizeOf,
  toArray,
  toInteger,
  toResult,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, finfo, IndexError, OverflowError, ValueError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { WORD } from '../math/words.js';
import { asCounts, indexArray } from '../sampling/draw.js';
import { drawIntegers } from '../sampling/integers.js';
import { type Domain, type Parameter, type Size, toParameterArray } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import { scaled32 } from '../variates/bounded.js';
import { floydSample, identityOrder, randomOrder, shuffleTail } from '../variates/permutations.js';
import type { Source } from '../variates/source.js';
import { compensatedSum, fillWeighted, fillWeightedDistinct } from '../variates/weighted.js';
import { type ItemTag, isCount } from './shuffle.js';

const WEIGHT: Domain = { has: (x) => x >= 0, description: 'non-negative' };

function toWeights(p: Parameter, population: number): Float64Array {
  const array = toParameterArray(p, 'p', WEIGHT);
  if (array.ndim !== 1 || array.size !== population) {
    throw new ValueError(`p must be a list of ${population}, not ${describe(array)}`);
  }
  const given = Array.isArray(p) ? builtin.float64 : toArray(p).dtype;
  const epsilon = given.kind === 'f' && given.itemsize < 8 ? Number(finfo(given).eps) : Number.EPSILON;
  const weights = elementsOf<Float64Array>(array);
  const sum = compensatedSum(weights, 0, population);
  if (!(Math.abs(sum - 1) <= Math.sqrt(epsilon))) throw new ValueError(`probabilities must sum to 1, not ${sum}`);
  return weights;
}

/** The stream depends on the method, so NumPy's thresholds choose between a partial shuffle and Floyd's sample. */
function distinctPositions(source: Source, population: number, count: number, shuffle: boolean): ArrayLike<number> {
  const { bits } = source;
  if (population > Number.MAX_SAFE_INTEGER) {
    throw new OverflowError(`the population must be below 2**53 when replace is false, not ${population}`);
  }
  if (population > 10000 && count > Math.floor(population / (shuffle ? 50 : 20))) {
    return shuffleTail(bits, identityOrder(population), population - count);
  }
  const sample = floydSample(population, count, (max) =>
    max < WORD ? scaled32(bits, max) : Number(drawIntegers(source, 0, max, null, undefined, true)),
  );
  return shuffle ? shuffleTail(bits, sample, 0) : sample;
}

interface Request {
  size?: Size;
  replace: boolean;
  p?: Parameter | null;
  shuffle?: boolean;
}

function drawPositions(source: Source, items: number | bigint, { size, replace, p, shuffle = true }: Request): NDArray {
  const shape = toShape(size ?? []);
  const [population, count] = [Number(items), sizeOf(shape)];
  if (population <= 0 && count > 0) throw new ValueError(`cannot choose from ${population} items`);
  const weights = p == null ? null : toWeights(p, population);
  if (replace && !weights) return drawIntegers(source, 0, items, shape, undefined, false) as NDArray;
  if (!replace && count > population) {
    throw new ValueError(`cannot take ${count} of ${population} items when replace is false`);
  }
  if (!weights && source.legacy) {
    return reshaped(indexArray(randomOrder(source.bits, population).subarray(0, count)), shape);
  }
  const positions = allocate(shape, builtin.float64);
  const out = elementsOf<Float64Array>(positions);
  if (weights) (replace ? fillWeighted : fillWeightedDistinct)(source, weights, out);
  else out.set(distinctPositions(source, population, count, shuffle));
  return asCounts(positions);
}

export function choose(source: Source, a: ArrayInput, axis: Int, request: Request): NDArray | Scalar {
  const finish = (result: NDArray): NDArray | Scalar => (request.size == null ? toResult(result) : result);
  if (isCount(a)) return finish(drawPositions(source, a, request));
  const array = toArray(a);
  if (array.ndim === 0 && 'iu'.includes(array.dtype.kind)) return choose(source, array.item() as bigint, axis, request);
  if (array.ndim === 0 || (source.legacy && array.ndim > 1)) {
    throw new ValueError(
      `a must be an integer or ${source.legacy ? '1-dimensional' : 'a sequence'}, not ${describe(a)}`,
    );
  }
  const along = toInteger(axis, 'axis');
  const population = array.$shape.at(along);
  if (population === undefined) throw new IndexError(`axis ${along} is out of range for ${describe(array)}`);

  return finish(takeArray(array, drawPositions(source, population, request), along < 0 ? along + array.ndim : along));
}

type Chosen<T, S> = [S] extends [undefined | null]
  ?
      | ElementOf<ItemTag<T>>
      | (T extends NDArray | readonly (readonly unknown[] | NDArray)[] ? NDArray<ItemTag<T>> : never)
  : NDArray<ItemTag<T>>;

/** A `choice` with optional parameters `N` of types `P`. */
export type Choice<N extends string[], P extends unknown[]> = <
  const A extends ArgumentsOf<['a', '=', ...N], [a: ArrayInput, ...P]> & readonly unknown[],
>(
  ...args: A
) => Chosen<ArgumentFor<'a', ['a', ...N], A>, ArgumentFor<'size', ['a', ...N], A>>;

/**
 * A sample of the slices of `a` along `axis`, or of `arange(a)` for an integer, with probabilities `p` if they are not
 * all equal. Without replacement, `shuffle: false` saves putting the sample in a random order.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).choice(10, 3, { replace: false }); // => array([5, 9, 6])
 * np.random.default_rng(0).choice(['heads', 'tails'], { p: [0.9, 0.1] }); // => 'heads'
 * ```
 */
export const choice = sampler(
  'choice',
  ['a', '=', 'size', 'replace', 'p', 'axis', 'shuffle'],
  (
    source,
    a: ArrayInput,
    size?: Size,
    replace: boolean = true,
    p?: Parameter | null,
    axis: Int = 0,
    shuffle: boolean = true,
  ) => choose(source, a, axis, { size, replace, p, shuffle }),
) as Choice<
  ['size', 'replace', 'p', 'axis', 'shuffle'],
  [size?: Size, replace?: boolean, p?: Parameter | null, axis?: Int, shuffle?: boolean]
>;
