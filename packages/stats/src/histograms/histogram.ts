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
import { add, divide, greater_equal, less_equal, logical_and } from '@ndlight/ufunc';
import { trim } from '../arrays.js';
import { differences } from '../calculus/diff.js';
import { evenEdges, type Span, spanOf, toBins, widthOf } from './edges.js';
import { type BinEstimator, ESTIMATORS } from './estimators.js';
import { extremesOf } from './extremes.js';
import { slotsOf, sumsInDoubles, tally } from './tally.js';
import { countUniform } from './uniform.js';

/** A number of equal bins, their edges, or the name of a rule for their number. */
export type Bins = ArrayInput | BinEstimator;

function countInto(values: NDArray, edges: NDArray, weights: NDArray | null, even: boolean): NDArray {
  const uniform = even && edges.dtype.kind === 'f' && edges.itemsize <= 8 && (!weights || sumsInDoubles(weights));
  const totals =
    (uniform && countUniform(values, edges, weights)) ||
    trim(tally(slotsOf(values, edges), edges.size + 1, weights), 0, 1, 1).copy();
  return weights ? castTo(totals, weights.dtype) : totals;
}

function estimateCount(name: BinEstimator, values: NDArray, span: Span): number {
  if (values.size === 0) return 1;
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
  const inside =
    range === null
      ? values
      : getArray(values, logical_and.array(greater_equal.array(values, span[0]), less_equal.array(values, span[1])));
  return [evenEdges(span, estimateCount(name, inside, span), values), true];
}

function flatten(input: ArrayInput, weightsInput: ArrayInput | null): [NDArray, NDArray | null] {
  const a = toArray(input);
  const weights = weightsInput === null ? null : toArray(weightsInput);
  if (weights && !sameShape(weights.shape, a.shape)) {
    throw new ValueError(`weights must have shape ${formatShape(a.shape)}, not ${formatShape(weights.shape)}`);
  }
  if (a.dtype.kind !== 'b') return [a.ndim === 1 ? a : a.ravel(), weights?.ravel() ?? null];
  warn('Converting input from bool to uint8 ');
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
    const counts = countInto(values, edges, amounts, even);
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
