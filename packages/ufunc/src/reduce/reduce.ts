import {
  type ArrayInput,
  broadcastTo,
  castTo,
  copyInto,
  formatShape,
  type Ints,
  memoizeWeakly,
  type NDArray,
  normalizeAxes,
  ownerInForm,
  type Scalar,
  sameShape,
  toBoolean,
  toResult,
} from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { toInput, toMask } from '../driver/operands.js';
import { toOutputs } from '../driver/outputs.js';
import type { Row } from '../row.js';
import { reducedShape } from './arrangement.js';
import { foldArray } from './fold-array.js';
import { foldWhere } from './masked.js';
import { planReduction, startingValue, withoutAxes } from './reduce-plan.js';
import type { Reduction, Term } from './reduction.js';
import { requireBinary } from './resolve.js';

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

/** Copies a result into `out`, casting as C would, if there is one. */
export function into(out: NDArray | null, result: NDArray): NDArray {
  if (out) copyInto(out, result);
  return out ?? result;
}

/** A public call's result: the caller's `out` as it is, and otherwise a plain value if it has no dimensions. */
export function finish(result: NDArray, out: unknown): NDArray | Scalar {
  return (Array.isArray(out) ? out[0] : out) ? result : toResult(result);
}

/** `row.reduce`, with every axis as the default. The result is an array, also when it has no dimensions. */
export function reduceRow(row: Row, a: unknown, keywords: ReduceKeywords = {}, terms?: Terms): NDArray {
  requireBinary(row, 'reduce');
  let array = toInput(row, 0, a);
  const axes = reducedAxes(keywords.axis, array.ndim);
  const keepdims = toBoolean(keywords.keepdims);
  const out =
    keywords.out == null ? null : toReductionOutput(row.name, keywords.out, reducedShape(array.$shape, axes, keepdims));
  const call = planReduction(row, array, axes, keepdims, keywords.dtype, out);
  const { plan, working, isEmpty } = call;
  const dtype = plan.dtypes[0];
  const mask = toMask(keywords.where);
  const initial = keywords.initial === undefined ? call.identity : startingValue(row, plan, keywords.initial, isEmpty);
  if (!initial && mask) {
    throw new ValueError(
      `reduction operation '${row.name}' does not have an identity, so to use a where mask one has to specify 'initial'`,
    );
  }
  if (!initial && isEmpty)
    throw new ValueError(`zero-size array to reduction operation ${row.name} which has no identity`);

  if (working !== plan) array = castTo(array, array.dtype.char === 'e' ? array.dtype : dtype);
  const reduction = terms ? terms.reduction(call.reduction) : call.reduction;
  if (mask && initial) {
    const identity = startingValue(row, working, undefined, false);
    const totals = castTo(foldWhere(reduction, array, axes, initial, broadcastTo(mask, array.$shape), identity), dtype);
    return into(out, ownerInForm(totals, withoutAxes(totals.$form, axes, keepdims)));
  }
  const totals = foldArray(reduction, array, call.arrangement, initial, terms?.centres);
  return into(out, ownerInForm(castTo(totals, dtype), call.result));
}
