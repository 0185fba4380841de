import {
  type ArrayInput,
  allocate,
  describe,
  elementsOf,
  NDArray,
  resultType,
  toArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { linspace } from '@ndlight/create';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';
import { toVector } from '@ndlight/sort/internal';
import { add, equal, greater, greater_equal, isfinite, logical_not, subtract } from '@ndlight/ufunc';
import { anyOf, numberOf, trim } from '../arrays.js';
import { extremesOf, numericExtremes } from './extremes.js';

/** An end of a histogram. It is an array only where its dtype decides that of the edges, and otherwise a `number`. */
type End = number | NDArray;
export type Span = readonly [End, End];

/** Whether the edges for values of this dtype are float64. */
const takesDoubles = ({ kind, itemsize }: DType): boolean => 'biu'.includes(kind) || (kind === 'f' && itemsize === 8);

const arePlain = (span: Span): span is readonly [number, number] =>
  typeof span[0] === 'number' && typeof span[1] === 'number';

/** The items of a list, or of an array along its first axis; `null` for a scalar. */
export function itemsOf(value: unknown): ArrayInput[] | null {
  if (Array.isArray(value)) return value;
  const a = toArray(value);
  return a.ndim ? Array.from({ length: a.shape[0] }, (_, i) => trim(a, 0, i, a.shape[0] - i - 1).squeeze(0)) : null;
}

function toSpan(range: ArrayInput): Span {
  const ends = itemsOf(range)?.map((end) =>
    typeof end === 'number' || typeof end === 'bigint' ? Number(end) : toArray(end),
  );
  if (ends?.length !== 2)
    throw new (ends ? ValueError : TypeError)(`range must be a pair of numbers, not ${describe(range)}`);
  const span: Span = [ends[0], ends[1]];
  if (arePlain(span) ? span[0] > span[1] : anyOf(greater.array(...span))) {
    throw new ValueError(`range [${span}] must not decrease`);
  }
  return span;
}

const isUnbounded = (end: End): boolean =>
  end instanceof NDArray ? anyOf(logical_not.array(isfinite.array(end))) : !Number.isFinite(end);
const shifted = (end: End, by: number): End => (end instanceof NDArray ? add.array(end, by) : end + by);

function spanOfValues(values: NDArray): Span {
  if (values.size === 0) return [0, 1];
  return takesDoubles(values.dtype) ? numericExtremes(values) : extremesOf(values);
}

/** The given `range`, or else that of the values; widened by a half on each side if it is one point. */
export function spanOf(values: NDArray, range: ArrayInput | null): Span {
  const span = range === null ? spanOfValues(values) : toSpan(range);
  if (span.some(isUnbounded)) {
    throw new ValueError(`${range === null ? 'data ' : ''}range [${span}] is not finite`);
  }
  const isPoint = arePlain(span) ? span[0] === span[1] : anyOf(equal.array(...span));
  return isPoint ? [shifted(span[0], -0.5), shifted(span[1], 0.5)] : span;
}

/** `high - low`. Floats are subtracted in their own precision, and integers without wrapping round. */
export function widthOf(span: Span): number {
  const inexact = !arePlain(span) && resultType(span).kind === 'f';
  return inexact ? numberOf(subtract.array(span[1], span[0])) : numberOf(span[1]) - numberOf(span[0]);
}

/** Reads `bins` as a number of bins, or as their edges. */
export function toBins(bins: ArrayInput, what: string): number | NDArray {
  const edges = typeof bins === 'number' ? null : toArray(bins);
  if (!edges?.ndim) {
    const count = toInteger(bins, what);
    if (count < 1) throw new ValueError(`${what} must be positive, not ${count}`);
    return count;
  }
  toVector(edges, what);
  if (anyOf(greater.array(trim(edges, 0, 0, 1), trim(edges, 0, 1, 0)))) {
    throw new ValueError(`${what} must not decrease`);
  }
  return edges;
}

/** `linspace` without its ufunc calls, which would cost a small histogram most of its time; `null` unless the edges rise. */
function risingDoubles(low: number, high: number, count: number): NDArray | null {
  const edges = allocate([count + 1], builtin.float64);
  const [marks, step] = [elementsOf<Float64Array>(edges), (high - low) / count];
  for (let i = 0; i <= count; i++) {
    marks[i] = i < count ? i * step + low : high;
    if (i > 0 && !(marks[i] > marks[i - 1])) return null;
  }
  return edges;
}

function risingEdges(span: Span, count: number, data: NDArray): NDArray | null {
  if (arePlain(span) && takesDoubles(data.dtype)) return risingDoubles(span[0], span[1], count);
  const common = resultType([...span, data]);
  if (!'biufcO'.includes(common.kind))
    throw new TypeError(`cannot make equal bins for ${data.dtype}: give their edges`);
  const edges = linspace(span[0], span[1], count + 1, {
    dtype: takesDoubles(common) ? builtin.float64 : common,
  }) as NDArray;
  return anyOf(greater_equal.array(trim(edges, 0, 0, 1), trim(edges, 0, 1, 0))) ? null : edges;
}

/** The edges of `count` equal bins over `span`, in the float dtype that suits it and the data. */
export function evenEdges(span: Span, count: number, data: NDArray): NDArray {
  const edges = risingEdges(span, count, data);
  if (edges) return edges;
  throw new ValueError(`range [${span}] is too narrow for ${count} bins`);
}
