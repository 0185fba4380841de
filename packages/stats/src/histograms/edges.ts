import { type ArrayInput, formatShape, NDArray, resultType, toArray, toInteger } from '@ndlight/buffer/internal';
import { linspace } from '@ndlight/create';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';
import { add, equal, greater, greater_equal, isfinite, logical_not, maximum, minimum } from '@ndlight/ufunc';
import { anyOf, toOperand, trim } from '../arrays.js';

/** The two ends of a histogram. Plain numbers stay plain, so that they do not widen the dtype of the edges. */
export type Span = readonly [ArrayInput, ArrayInput];

/** The smallest and the largest of `values`, as 0-d arrays. */
export const extremesOf = (values: NDArray): [NDArray, NDArray] => [
  minimum.reduceArray(values, { axis: null }),
  maximum.reduceArray(values, { axis: null }),
];

/** The items of a list, or of an array along its first axis; `null` for a scalar. */
export function itemsOf(value: unknown): ArrayInput[] | null {
  if (Array.isArray(value)) return value;
  const a = toArray(value as ArrayInput);
  return a.ndim ? Array.from({ length: a.shape[0] }, (_, i) => trim(a, 0, i, a.shape[0] - i - 1).squeeze(0)) : null;
}

function toSpan(range: ArrayInput): Span {
  const ends = itemsOf(range)?.map(toOperand);
  if (!ends) throw new TypeError(`range must be a pair of numbers, not ${String(range)}`);
  if (ends.length !== 2) throw new ValueError(`range must be a pair of numbers, but has ${ends.length} items`);
  if (anyOf(greater.array(ends[0], ends[1])))
    throw new ValueError(`max must be larger than min in range parameter, [${ends.join(', ')}]`);
  return [ends[0], ends[1]];
}

/** The given `range`, or else that of the values; widened by a half on each side if it is one point. */
export function spanOf(values: NDArray, range: ArrayInput | null): Span {
  const [low, high] = range !== null ? toSpan(range) : values.size ? extremesOf(values) : [0, 1];
  if ([low, high].some((end) => anyOf(logical_not.array(isfinite.array(end))))) {
    throw new ValueError(
      `${range === null ? 'autodetected' : 'supplied'} range of [${String(low)}, ${String(high)}] is not finite`,
    );
  }
  if (!anyOf(equal.array(low, high))) return [low, high];
  const shifted = (end: ArrayInput, by: number): ArrayInput =>
    end instanceof NDArray ? add.array(end, by) : Number(end) + by;
  return [shifted(low, -0.5), shifted(high, 0.5)];
}

/** Reads `bins` as a number of bins, or as their edges. */
export function toBins(bins: ArrayInput, what: string): number | NDArray {
  const edges = toArray(bins);
  if (edges.ndim > 1)
    throw new ValueError(`${what} must be a number or a vector of edges, but has shape ${formatShape(edges.shape)}`);
  if (edges.ndim === 1) {
    if (anyOf(greater.array(trim(edges, 0, 0, 1), trim(edges, 0, 1, 0))))
      throw new ValueError(`${what} must increase monotonically, when an array`);
    return edges;
  }
  const count = toInteger(bins, what);
  if (count < 1) throw new ValueError(`${what} must be positive, when an integer, but is ${count}`);
  return count;
}

/** The edges of `count` equal bins over `span`, in the float dtype that suits it and the data. */
export function evenEdges(span: Span, count: number, data: NDArray): NDArray {
  const common: DType = resultType(...span, data);
  if (!'biufcO'.includes(common.kind))
    throw new TypeError(`cannot make equal bins for ${data.dtype}: give their edges`);
  const edges = linspace(span[0], span[1], count + 1, {
    dtype: 'biu'.includes(common.kind) ? builtin.float64 : common,
  }) as NDArray;
  if (anyOf(greater_equal.array(trim(edges, 0, 0, 1), trim(edges, 0, 1, 0)))) {
    throw new ValueError(`Too many bins for data range. Cannot create ${count} finite-sized bins.`);
  }
  return edges;
}
