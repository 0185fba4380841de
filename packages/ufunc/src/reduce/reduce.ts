import {
  type ArrayInput,
  broadcastTo,
  castTo,
  copyInto,
  formatShape,
  fromCells,
  type Ints,
  keep,
  memoizeWeakly,
  NDArray,
  normalizeAxes,
  plainViewOf,
  type Scalar,
  sameShape,
  toArray,
  toBoolean,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { scalarArray, toInput, toMask } from '../driver/operands.js';
import { toOutputs } from '../driver/outputs.js';
import { cached, type Plan } from '../driver/plan.js';
import type { Row } from '../row.js';
import { reducedShape } from './arrangement.js';
import { foldArray } from './fold-array.js';
import type { Reduction, Term } from './folder.js';
import { foldWhere } from './masked.js';
import { reductionOf, reductionPlan, requireBinary } from './resolve.js';

/** The keywords of a reduction. */
export interface ReduceKeywords {
  /** The axes to reduce; `null` for all. */
  readonly axis?: Ints | null;
  /** The dtype to compute in. */
  readonly dtype?: DTypeLike | null;
  readonly out?: NDArray | readonly [NDArray | null] | null;
  /** Whether the reduced axes stay, with a length of one. */
  readonly keepdims?: boolean;
  /** The value to start from, in place of the identity; `null` starts from the first element. */
  readonly initial?: unknown;
  /** Which elements take part. */
  readonly where?: ArrayInput;
}

/** Changes what is reduced: `reduction` gives a plain reduction a term, whose centres broadcast to the totals. */
export interface Terms {
  readonly reduction: (plain: Reduction) => Reduction;
  readonly centres?: NDArray;
}

/** Makes a {@link Terms.reduction} of a function that gives the term for totals of a dtype. */
export function withTerm(termFor: (total: DType) => Term): Terms['reduction'] {
  return memoizeWeakly((plain: Reduction) => ({ ...plain, term: termFor(plain.dtype) }));
}

/** The axes of a reduction. A 0-d array also accepts 0 and -1. */
export function reducedAxes(axis: unknown, ndim: number): number[] {
  return ndim === 0 && (axis === 0 || axis === -1) ? [] : normalizeAxes(axis, ndim);
}

/** `out`, checked to have `shape`, or `null`. */
export function toReductionOutput(name: string, out: unknown, shape: readonly number[]): NDArray | null {
  const [output] = toOutputs(out, 1);
  if (!output || sameShape(output.$shape, shape)) return output;
  throw new ValueError(
    `output parameter for reduction operation ${name} has shape ${formatShape(output.$shape)}, but the result has ${formatShape(shape)}`,
  );
}

/** Totals that kept their reduced axes, in the shape that `keepdims` asks for. */
function dropAxes(totals: NDArray, axes: readonly number[], keepdims: boolean): NDArray {
  if (keepdims) return asResult(totals);
  const isKept = (_: number, axis: number): boolean => !axes.includes(axis);
  return asResult(plainViewOf(totals, totals.$shape.filter(isKept), totals.$strides.filter(isKept)));
}

/** A view of a new array that nobody else has, made to look like the owner of its memory. */
export function asResult(view: NDArray): NDArray {
  view.$base = null;
  return view;
}

/** Copies a result into `out`, casting as C would, if there is one. */
export function into(out: NDArray | null, result: NDArray): NDArray {
  if (out) copyInto(out, result);
  return out ?? result;
}

/** A public call's result: the caller's `out` as it is, and otherwise a plain value if it has no dimensions. */
export function finish(result: NDArray, out: unknown): NDArray | Scalar {
  return (Array.isArray(out) ? out[0] : out) ? result : toResult(result);
}

const identities = new WeakMap<Plan, NDArray>();

/** The 0-d value that a reduction starts from, or nothing to start from its first element. */
function startingValue(row: Row, plan: Plan, initial: unknown, isEmpty: boolean): NDArray | undefined {
  const [dtype] = plan.dtypes;
  if (initial instanceof NDArray && initial.ndim === 0) return castTo(initial, dtype);
  if (initial !== undefined) return initial === null ? undefined : scalarArray(initial, dtype);
  const { identity } = row;
  // Objects need not know how to combine with a number, so they meet the identity only when there are none.
  if (identity === undefined || (dtype.kind === 'O' && !isEmpty)) return undefined;
  if (dtype.kind === 'O') return fromCells([identity as never], [], dtype);
  return cached(identities, plan, () =>
    keep(castTo(toArray(identity, Number.isInteger(identity) ? builtin.int64 : undefined), dtype)),
  );
}

/** float16 totals are kept in float32, as NumPy keeps them along rows. */
function workingPlan(row: Row, plan: Plan): Plan {
  const isHalf = plan.dtypes[0] === builtin.float16 && row.reorderable;
  return isHalf ? reductionPlan(row, 'reduce', builtin.float32) : plan;
}

/** `row.reduce`, with every axis as the default. The result is an array, also when it has no dimensions. */
export function reduceRow(row: Row, a: unknown, keywords: ReduceKeywords = {}, terms?: Terms): NDArray {
  requireBinary(row, 'reduce');
  let array = toInput(row, 0, a);
  const axes = reducedAxes(keywords.axis, array.ndim);
  const keepdims = toBoolean(keywords.keepdims);
  const out =
    keywords.out == null ? null : toReductionOutput(row.name, keywords.out, reducedShape(array.$shape, axes, keepdims));
  const plan = reductionPlan(row, 'reduce', array.dtype, keywords.dtype, out);
  const [dtype] = plan.dtypes;
  if (axes.length > 1 && !row.reorderable) {
    throw new ValueError(`reduction operation '${row.name}' is not reorderable, so at most one axis may be specified`);
  }
  const mask = toMask(keywords.where);
  const isEmpty = axes.some((axis) => array.$shape[axis] === 0);
  const initial = startingValue(row, plan, keywords.initial, isEmpty);
  if (!initial && mask) {
    throw new ValueError(
      `reduction operation '${row.name}' does not have an identity, so to use a where mask one has to specify 'initial'`,
    );
  }
  if (!initial && isEmpty)
    throw new ValueError(`zero-size array to reduction operation ${row.name} which has no identity`);

  const working = workingPlan(row, plan);
  if (working !== plan) array = castTo(array, array.dtype.char === 'e' ? array.dtype : dtype);
  const plain = reductionOf(row, working);
  const reduction = terms ? terms.reduction(plain) : plain;
  const totals =
    mask && initial
      ? foldWhere(
          reduction,
          array,
          axes,
          initial,
          broadcastTo(mask, array.$shape),
          startingValue(row, working, undefined, false),
        )
      : foldArray(reduction, array, axes, initial, terms?.centres);
  return into(out, dropAxes(castTo(totals, dtype), axes, keepdims));
}
