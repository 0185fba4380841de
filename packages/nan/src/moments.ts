import {
  type ArrayInput,
  allocateLike,
  broadcastTo,
  castTo,
  copyOf,
  copyWhere,
  memoizeWeakly,
  type NDArray,
  normalizeAxes,
  reshape,
  scalarArray,
  toArray,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, type DType, realDType, toDType } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import {
  add,
  defineMean,
  defineSpread,
  divideInPlace,
  fitsOnePass,
  leastOf,
  less_equal,
  logical_not,
  lostDegrees,
  type MeanKeywords,
  mapTerm,
  meanArray,
  reducedShape,
  reduceRow,
  rootInPlace,
  squaredDeviation,
  squaredMagnitudes,
  subtract,
  toMask,
  type VarianceKeywords,
  varArray,
  withTerm,
} from '@ndlight/ufunc/internal';
import { mayHoldNaN, orWhereMissing, presence } from './missing.js';
import { totalOfNumbers } from './totals.js';

const counting = memoizeWeakly((dtype: DType) => withTerm(() => presence(dtype)));
const summingSquares = memoizeWeakly((dtype: DType) => withTerm(() => orWhereMissing(squaredDeviation(dtype), 0)));

/** How many elements that are not NaN go into each total, as float64. */
function countNumbers(array: NDArray, { axis, keepdims, where }: MeanKeywords): NDArray {
  const dtype = array.dtype.char === 'e' ? builtin.float32 : array.dtype.native;
  const keywords = { axis, keepdims, where, dtype: builtin.int64 };
  const counts = toMask(where)
    ? reduceRow(add.row, mapTerm(array, presence(dtype)), keywords)
    : reduceRow(add.row, array, keywords, { reduction: counting(dtype) });
  return castTo(counts, builtin.float64);
}

/** A number as `x + 1j` and a NaN as 0, so that one complex sum gives both the total and the count. */
const tallying = memoizeWeakly((dtype: DType) =>
  withTerm((complex) => ({
    dtypes: [dtype, complex],
    loop: {
      scalar: (x: number) => (Number.isNaN(x) ? new Complex(0, 0) : new Complex(x, 1)),
      vector: ([x]) => {
        const isPresent = x.eq(x);
        return [x.and(isPresent), x.like(1).and(isPresent)];
      },
    },
  })),
);

/** float32 counts exactly up to here. */
const EXACT_SINGLE = 2 ** 24;

/** The totals of the elements that are not NaN and, as float64, their counts: in one pass where that is the same. */
function tally(array: NDArray, keywords: MeanKeywords): [totals: NDArray, counts: NDArray] {
  const { axis, dtype, out, keepdims, where } = keywords;
  const { native } = array.dtype;
  const isSingle = native === builtin.float32 && array.size <= EXACT_SINGLE;
  if (dtype != null || out || where !== undefined || !(isSingle || native === builtin.float64)) {
    return [totalOfNumbers(add.row, array, keywords), countNumbers(array, keywords)];
  }
  const complex = isSingle ? builtin.complex64 : builtin.complex128;
  const both = reduceRow(add.row, array, { axis, dtype: complex, keepdims }, { reduction: tallying(native) });
  return [copyOf(both.real), castTo(both.imag, builtin.float64)];
}

function requireInexact({ dtype, out }: MeanKeywords): void {
  const refuse = (what: string, given?: DType): void => {
    if (given && !'fc'.includes(given.kind))
      throw new TypeError(`If a is inexact, then ${what} must be inexact, not ${given}`);
  };
  refuse('dtype', dtype == null ? undefined : toDType(dtype));
  refuse('out', out?.dtype);
}

/** Divides in place. A count of zero or less gives NaN without an error, since the caller warns of it. */
function divideOrNaN(totals: NDArray, counts: NDArray, isShort: boolean): NDArray {
  if (isShort) copyWhere(counts, scalarArray(NaN, counts.dtype), less_equal.array(counts, 0));
  return divideInPlace(totals, counts);
}

function meanOfNumbers(a: ArrayInput, keywords: MeanKeywords = {}): NDArray {
  const array = toArray(a);
  if (!mayHoldNaN(array.dtype)) return meanArray(array, keywords);
  requireInexact(keywords);
  const [totals, counts] = tally(array, keywords);
  const isShort = leastOf(counts) === 0;
  if (isShort) warn('Mean of empty slice');
  return divideOrNaN(totals, counts, isShort);
}

/** Deviations keep the array's dtype, whatever that of the mean. */
function sumSquaredDeviations(array: NDArray, mean: NDArray, keywords: MeanKeywords): NDArray {
  const dtype = array.dtype.native;
  const axes = normalizeAxes(keywords.axis, array.ndim);
  const total = keywords.dtype == null ? keywords.out?.dtype : toDType(keywords.dtype);
  if (!toMask(keywords.where) && mean.dtype === dtype && fitsOnePass(array, axes, mean, dtype, total)) {
    const centres = broadcastTo(mean, reducedShape(array.$shape, axes, true));
    return reduceRow(
      add.row,
      array,
      { ...keywords, dtype: realDType(dtype) },
      { reduction: summingSquares(dtype), centres },
    );
  }
  const deviations = subtract.array(array, mean, { out: allocateLike(array, dtype), casting: 'unsafe' });
  copyWhere(deviations, scalarArray(0, dtype), logical_not.array(mapTerm(array, presence(dtype))));
  return reduceRow(add.row, squaredMagnitudes(deviations), keywords);
}

function varianceOfNumbers(a: ArrayInput, keywords: VarianceKeywords = {}): NDArray {
  const array = toArray(a);
  if (!mayHoldNaN(array.dtype)) return varArray(array, keywords);
  requireInexact(keywords);
  const ddof = lostDegrees(keywords);
  const { axis, dtype, out, keepdims, where } = keywords;
  const forMean = { axis, dtype, keepdims: true, where };
  const [totals, counts] = keywords.mean == null ? tally(array, forMean) : [null, countNumbers(array, forMean)];
  const fewest = leastOf(counts);
  const freedom = subtract.array(counts, ddof);
  const mean = totals ? divideOrNaN(totals, counts, fewest === 0) : toArray(keywords.mean);
  const squares = sumSquaredDeviations(array, mean, { axis, dtype, out, keepdims, where });
  if (fewest <= ddof) warn('Degrees of freedom <= 0 for slice.');
  return divideOrNaN(squares, reshape(freedom, squares.$shape), fewest <= ddof);
}

/**
 * The mean over the given axes, or over all, of the elements that are not NaN. With none it is NaN, with a warning.
 *
 * @example
 * ```ts
 * np.nanmean([[1, NaN], [3, 4]], { axis: 1 }); // => array([1. , 3.5])
 * ```
 */
export const nanmean = defineMean('nanmean', meanOfNumbers);

/** The variance of the elements that are not NaN. With no more of them than `ddof` it is NaN, with a warning. */
export const nanvar = defineSpread('nanvar', varianceOfNumbers);

/**
 * The standard deviation of the elements that are not NaN. With no more of them than `ddof` it is NaN, with a warning.
 *
 * @example
 * ```ts
 * np.nanstd([1, NaN, 3]); // => 1
 * ```
 */
export const nanstd = defineSpread('nanstd', (a, keywords) => rootInPlace(varianceOfNumbers(a, keywords), keywords));
