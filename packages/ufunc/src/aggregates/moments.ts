import {
  type ArrayInput,
  broadcastTo,
  castTo,
  define,
  firstCell,
  type Ints,
  isInexact,
  type NDArray,
  normalizeAxes,
  type Reduced,
  toArray,
  warn,
} from '@ndlight/buffer/internal';
import {
  builtin,
  type DType,
  type DTypeLike,
  promoteTypes,
  realDType,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { toMask } from '../driver/operands.js';
import { reducedShape } from '../reduce/arrangement.js';
import { finish, type ReduceKeywords, reduceRow } from '../reduce/reduce.js';
import { add, divide, maximum, minimum, sqrt, subtract } from '../table/index.js';
import { fitsOnePass, squaredMagnitudes, summingSquares } from './deviation.js';

/** The keywords of a mean. */
export interface MeanKeywords extends Omit<ReduceKeywords, 'initial' | 'out'> {
  readonly out?: NDArray | null;
}

/** The keywords of a variance. */
export interface VarianceKeywords extends MeanKeywords {
  /** The divisor is the number of elements less this. */
  readonly ddof?: number | bigint;
  /** Another name for `ddof`. */
  readonly correction?: number | bigint;
  /** The mean, with its reduced axes kept, if it is known already. */
  readonly mean?: ArrayInput | null;
}

/** How many elements go into each total, as float64. */
function countItems(array: NDArray, { axis, keepdims, where }: MeanKeywords): NDArray {
  const axes = normalizeAxes(axis, array.ndim);
  const mask = toMask(where);
  if (mask)
    return reduceRow(add.row, broadcastTo(mask, array.$shape), { axis: axes, keepdims, dtype: builtin.float64 });
  return toArray(axes.reduce((count, each) => count * array.$shape[each], 1));
}

/** The least of some counts. */
export function leastOf(counts: NDArray): number {
  const least =
    counts.size === 1 ? counts : reduceRow(minimum.row, counts, { initial: Infinity, dtype: builtin.float64 });
  return Number(firstCell(least));
}

/** Divides totals by counts in place, so that they keep their dtype. */
export function divideInPlace(totals: NDArray, counts: NDArray): NDArray {
  const divisor = totals.dtype.kind === 'm' ? castTo(counts, builtin.int64) : counts;
  return divide.array(totals, divisor, { out: totals, casting: isInexact(totals.dtype) ? undefined : 'unsafe' });
}

const workingDType = (array: NDArray, dtype?: DTypeLike | null): DType | null =>
  dtype != null ? toDType(dtype) : 'biu'.includes(array.dtype.kind) ? builtin.float64 : null;

/** Booleans and short integers have the same sum as int64, in which kernels add them much faster. */
function sumForMean(array: NDArray, { axis, out, keepdims, where }: MeanKeywords, dtype: DType | null): NDArray {
  const isShort = 'biu'.includes(array.dtype.kind) && array.itemsize <= 2 && dtype === builtin.float64 && !out;
  const total = reduceRow(add.row, array, { axis, dtype: isShort ? builtin.int64 : dtype, out, keepdims, where });
  return isShort ? castTo(total, dtype) : total;
}

/** `mean`, as an array even when it has no dimensions. */
export function meanArray(a: ArrayInput, keywords: MeanKeywords = {}): NDArray {
  const array = toArray(a);
  const counts = countItems(array, keywords);
  if (leastOf(counts) === 0) warn('Mean of empty slice');
  const isHalf = keywords.dtype == null && array.dtype.char === 'e';
  const dtype = isHalf ? builtin.float32 : workingDType(array, keywords.dtype);
  const result = divideInPlace(sumForMean(array, keywords, dtype), counts);
  return isHalf && !keywords.out ? castTo(result, builtin.float16) : result;
}

/** `ddof`, under either of its names. */
export function lostDegrees({ ddof = 0, correction }: VarianceKeywords): number {
  const given = correction ?? ddof;
  if (correction != null && Number(ddof) !== 0)
    throw new ValueError("ddof and correction can't be provided simultaneously.");
  if (typeof given === 'string' || Number.isNaN(Number(given)))
    throw new TypeError(`ddof must be a number, not ${given}`);
  return Number(given);
}

function sumSquaredDeviations(
  array: NDArray,
  centre: NDArray,
  keywords: MeanKeywords & { dtype: DType | null },
): NDArray {
  const { axis, dtype, out, where } = keywords;
  const axes = normalizeAxes(axis, array.ndim);
  if (array.dtype.timeUnit) throw new TypeError(`the variance of ${array.dtype} is not defined`);
  const deviation = promoteTypes(array.dtype, centre.dtype);
  if (toMask(where) || !fitsOnePass(array, axes, centre, deviation, dtype ?? out?.dtype)) {
    return reduceRow(add.row, squaredMagnitudes(subtract.array(array, centre)), keywords);
  }
  const centres = broadcastTo(centre, reducedShape(array.$shape, axes, true));
  return reduceRow(
    add.row,
    array,
    { axis, dtype: realDType(deviation), out, keepdims: keywords.keepdims },
    { reduction: summingSquares(deviation), centres },
  );
}

/** `var`, as an array even when it has no dimensions. */
export function varArray(a: ArrayInput, keywords: VarianceKeywords = {}): NDArray {
  const array = toArray(a);
  const { axis, out, keepdims, where } = keywords;
  const ddof = lostDegrees(keywords);
  const counts = countItems(array, keywords);
  const isShort = leastOf(counts) <= ddof;
  if (isShort) warn('Degrees of freedom <= 0 for slice');
  const dtype = workingDType(array, keywords.dtype);
  const forMean = { axis, keepdims: true, where };
  const centre =
    keywords.mean == null
      ? divideInPlace(sumForMean(array, forMean, dtype), countItems(array, forMean))
      : toArray(keywords.mean);
  const squares = sumSquaredDeviations(array, centre, { axis, dtype, out, keepdims, where });
  const freedom = ddof === 0 ? counts : subtract.array(counts, ddof);
  return divideInPlace(squares, isShort ? maximum.array(freedom, 0) : freedom);
}

/** The square root of a variance, in its place. */
export function rootInPlace(variance: NDArray, { out }: MeanKeywords = {}): NDArray {
  // NumPy casts a single root back to the dtype that was asked for.
  const castsBack = variance.ndim === 0 && !out && !isInexact(variance.dtype);
  return sqrt.array(variance, { out: variance, casting: castsBack ? 'unsafe' : undefined });
}

/** Makes a public mean. */
export const defineMean = (name: string, compute: typeof meanArray) =>
  define(
    name,
    ['a', '=', 'axis', 'dtype', 'out', 'keepdims', '*', 'where'],
    (
      a: ArrayInput,
      axis?: Ints | null,
      dtype?: DTypeLike | null,
      out?: NDArray | null,
      keepdims?: boolean,
      where?: ArrayInput,
    ): Reduced<'mean'> => finish(compute(a, { axis, dtype, out, keepdims, where }), out),
  );

/**
 * The arithmetic mean over the given axes, or over all. Integers give float64; the mean of nothing is NaN, with a warning.
 *
 * @example
 * ```ts
 * np.mean([[1, 2], [3, 4]], { axis: 1 }); // => array([1.5, 3.5])
 * ```
 */
export const mean = defineMean('mean', meanArray);

/** Makes a public variance or standard deviation. */
export const defineSpread = (name: string, compute: typeof varArray) =>
  define(
    name,
    ['a', '=', 'axis', 'dtype', 'out', 'ddof', 'keepdims', '*', 'where', 'mean', 'correction'],
    (
      a: ArrayInput,
      axis?: Ints | null,
      dtype?: DTypeLike | null,
      out?: NDArray | null,
      ddof?: number | bigint,
      keepdims?: boolean,
      where?: ArrayInput,
      mean?: ArrayInput | null,
      correction?: number | bigint,
    ): Reduced<'magnitude'> => finish(compute(a, { axis, dtype, out, ddof, keepdims, where, mean, correction }), out),
  );

/**
 * The variance over the given axes, or over all: the sum of `|x - mean|²`, divided by the count less `ddof`.
 *
 * @example
 * ```ts
 * np.var([1, 2, 3, 4]); // => 1.25
 * ```
 */
export const variance = defineSpread('var', varArray);

/**
 * The standard deviation over the given axes, or over all: the root of the variance. `ddof: 1` gives that of a sample.
 *
 * @example
 * ```ts
 * np.std([2, 4, 6], { ddof: 1 }); // => 2
 * ```
 */
export const std = defineSpread('std', (a, keywords) => rootInPlace(varArray(a, keywords), keywords));
