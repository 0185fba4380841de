import {
  type ArrayInput,
  castTo,
  define,
  type Either,
  formatShape,
  type NDArray,
  sameShape,
  toArray,
  toChoice,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { absolute, add, divide, frexp, greater_equal, ldexp, less_equal, logical_and, maximum } from '@ndlight/ufunc';
import { numberOf, trim } from '../arrays.js';
import { differences } from '../calculus/diff.js';
import { evenEdges, itemsOf, type Span, spanOf, toBins, widthOf } from './edges.js';
import { type BinEstimator, ESTIMATORS } from './estimators.js';
import { extremesOf } from './extremes.js';
import { meetAsFloats, slotsOf, sumsInDoubles, tally } from './tally.js';
import { countUniform } from './uniform.js';

/** A number of equal bins, their edges, or the name of a rule for their number. */
export type Bins = ArrayInput | BinEstimator;

function countInto(values: NDArray, edges: NDArray, weights: NDArray | null, even: boolean): NDArray {
  const uniform = even && edges.dtype.kind === 'f' && edges.itemsize <= 8 && (!weights || sumsInDoubles(weights));
  // As in NumPy, int64 and uint64 are compared as doubles, at the last edge too.
  const compared = meetAsFloats(values, edges) ? castTo(values, builtin.float64) : values;
  const totals =
    (uniform && countUniform(values, edges, weights)) ||
    trim(tally(slotsOf(compared, edges), edges.size + 1, weights), 0, 1, 1).copy();
  return weights ? castTo(totals, weights.dtype) : totals;
}

const isWithin = (values: NDArray, [low, high]: readonly ArrayInput[]): NDArray =>
  logical_and.array(greater_equal.array(values, low), less_equal.array(values, high));

/** The ends of `range` as given, if doubles could put some of these 64-bit integers on the wrong side of one. */
function exactEnds(values: NDArray, range: ArrayInput): ArrayInput[] | null {
  if (!'iu'.includes(values.dtype.kind) || values.itemsize < 8) return null;
  const ends = itemsOf(range) ?? [];
  return ends.some((end) => Math.abs(numberOf(end)) > Number.MAX_SAFE_INTEGER) ? ends : null;
}

/** Long doubles and their span, scaled by a power of two to where the estimators' doubles can follow. */
function nearOne(values: NDArray, span: Span): [NDArray, Span] {
  const [, power] = frexp(maximum.reduceArray(absolute.array(values), { axis: null })) as unknown as [unknown, number];
  const scaled = (a: ArrayInput): NDArray => ldexp.array(toArray(a, builtin.longdouble), -power);
  return [scaled(values), [scaled(span[0]), scaled(span[1])]];
}

function estimateCount(name: BinEstimator, data: NDArray, range: Span): number {
  if (data.size === 0) return 1;
  const [values, span] = data.dtype.char === 'g' ? nearOne(data, range) : [data, range];
  const width = ESTIMATORS[name]({
    values,
    size: values.size,
    spread: widthOf(extremesOf(values)),
    countInto: (count) => countInto(values, evenEdges(span, count, values), null, true),
  });
  if (!width) return 1;
  return Math.ceil(widthOf(span) / ('iu'.includes(values.dtype.kind) ? Math.max(width, 1) : width));
}

/** The edges that `bins` asks for, and whether they are evenly spaced by construction. */
function chooseEdges(values: NDArray, bins: Bins, range: ArrayInput | null, weighted: boolean): [NDArray, boolean] {
  if (typeof bins !== 'string') {
    const given = toBins(bins, 'bins');
    return typeof given === 'number' ? [evenEdges(spanOf(values, range), given, values), true] : [given, false];
  }
  const name = toChoice(bins, Object.keys(ESTIMATORS) as BinEstimator[], 'bins');
  if (weighted) throw new TypeError(`bins '${name}' does not support weights`);
  const span = spanOf(values, range);
  const inside = range === null ? values : getArray(values, isWithin(values, exactEnds(values, range) ?? span));
  return [evenEdges(span, estimateCount(name, inside, span), values), true];
}

function flatten(input: ArrayInput, weightsInput: ArrayInput | null): [NDArray, NDArray | null] {
  const a = toArray(input);
  const weights = weightsInput === null ? null : toArray(weightsInput);
  if (weights && !sameShape(weights.shape, a.shape)) {
    throw new ValueError(`weights must have shape ${formatShape(a.shape)}, not ${formatShape(weights.shape)}`);
  }
  if (a.dtype.kind !== 'b') return [a.ndim === 1 ? a : a.ravel(), weights?.ravel() ?? null];
  warn('Converting input from bool to uint8 for a histogram');
  return flatten(castTo(a, builtin.uint8), weights);
}

/**
 * Counts all of `a` into bins, and gives `[counts, edges]`. A bin includes its left edge, and the last its right edge
 * too. Values outside `range` are left out, as is NaN, which is an error if the range has to be found. With `density`
 * the result integrates to 1.
 *
 * @example
 * ```ts
 * const [counts, edges] = np.histogram([1, 2, 2, 4], { bins: 3 });
 * counts; // => array([1, 2, 1])
 * edges; // => array([1., 2., 3., 4.])
 * ```
 */
export const histogram = define(
  'histogram',
  ['a', '=', 'bins', 'range', 'density', 'weights'],
  (
    a: ArrayInput,
    bins: Bins = 10,
    range: ArrayInput | null = null,
    density: boolean | null = null,
    weights: ArrayInput | null = null,
  ): Either<'density' | 'weights', [totals: NDArray, edges: NDArray], [counts: NDArray<'int64'>, edges: NDArray]> => {
    const [values, amounts] = flatten(a, weights);
    const [edges, even] = chooseEdges(values, bins, range, amounts !== null);
    const ends = even && range !== null ? exactEnds(values, range) : null;
    const inside = ends && isWithin(values, ends);
    const counts = inside
      ? countInto(getArray(values, inside), edges, amounts && getArray(amounts, inside), even)
      : countInto(values, edges, amounts, even);
    if (!density) return [counts, edges];
    const widths = castTo(differences(edges, 0), builtin.float64);
    return [divide.array(divide.array(counts, widths), add.reduceArray(counts)), edges];
  },
);

/** The edges that {@link histogram} would use, without the counting. */
export const histogram_bin_edges = define(
  'histogram_bin_edges',
  ['a', '=', 'bins', 'range', 'weights'],
  (a: ArrayInput, bins: Bins = 10, range: ArrayInput | null = null, weights: ArrayInput | null = null): NDArray =>
    chooseEdges(flatten(a, weights)[0], bins, range, weights !== null)[0],
);
