import {
  type ArrayInput,
  broadcastTo,
  castTo,
  formatShape,
  type NDArray,
  sameShape,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, promoteTypes } from '@ndlight/dtype/internal';
import { argwhere, getArray } from '@ndlight/indexing/internal';
import { array_repr, array_str } from '@ndlight/print';
import {
  absolute,
  divide,
  equal,
  errstate,
  fmax,
  isinf,
  isnan,
  logical_and,
  logical_not,
  logical_or,
  subtract,
} from '@ndlight/ufunc';

/** What a failed assertion throws. */
export class AssertionError extends Error {
  override name = 'AssertionError';
}

/** A test of pairs of elements, and how to report its failure. */
export interface Comparison {
  readonly header: string;
  holds(actual: NDArray, desired: NDArray): NDArray;
  readonly message?: string;
  readonly verbose?: boolean;
  /** Whether the dtypes must agree, and a scalar may not stand for an array. */
  readonly strict?: boolean;
  /** Whether NaN passes beside NaN, and NaT beside NaT. */
  readonly equalNan?: boolean;
  /** Whether an infinity passes beside the same one. */
  readonly equalInf?: boolean;
}

const MISMATCHES_SHOWN = 5;

const areOf = (kinds: string, ...arrays: NDArray[]): boolean => arrays.every(({ dtype }) => kinds.includes(dtype.kind));

/** `|x - y|`, in a type where it cannot wrap. */
export function distance(x: NDArray, y: NDArray): NDArray {
  return absolute.array(subtract.array(x, castTo(y, promoteTypes(y.dtype, builtin.float64))));
}

function failures(x: NDArray, y: NDArray, { holds, equalNan = true, equalInf = true }: Comparison): NDArray {
  let passes = holds(x, y);
  const excuse = (a: NDArray, b: NDArray): NDArray => logical_or.array(passes, logical_and.array(a, b));
  if (equalNan && areOf('fcmM', x, y)) passes = excuse(isnan.array(x), isnan.array(y));
  if (equalInf && areOf('fc', x, y)) passes = excuse(isinf.array(x), equal.array(x, y));
  return logical_not.array(passes);
}

function describeFailures(x: NDArray, y: NDArray, failed: NDArray): string[] {
  const [actual, desired] = [x, y].map((array) => getArray(broadcastTo(array, failed.$shape), failed));
  const positions = argwhere(failed);
  const lines = [`Mismatched elements: ${actual.size} / ${failed.size}`];
  for (let i = 0; i < Math.min(actual.size, MISMATCHES_SHOWN); i++) {
    const [ours, theirs] = [actual, desired].map((values) => array_str(getArray(values, i)));
    lines.push(` [${getArray(positions, i).tolist().join(', ')}]: ${ours} (ACTUAL), ${theirs} (DESIRED)`);
  }
  if (!areOf('iufc', x, y)) return lines;
  const gaps = distance(actual, desired);
  const [largest, relative] = [gaps, absolute.array(divide.array(gaps, desired))].map((all) =>
    array_str(fmax.reduceArray(all)),
  );
  return [...lines, `Max difference among violations: ${largest} absolute, ${relative} relative`];
}

function findFaults(x: NDArray, y: NDArray, comparison: Comparison): string[] {
  const broadcasts = !comparison.strict && (x.ndim === 0 || y.ndim === 0);
  if (!broadcasts && !sameShape(x.$shape, y.$shape))
    return [`(shapes ${formatShape(x.$shape)}, ${formatShape(y.$shape)} mismatch)`];
  if (comparison.strict && !x.dtype.equals(y.dtype)) return [`(dtypes ${x.dtype}, ${y.dtype} mismatch)`];
  const failed = failures(x, y, comparison);
  return logical_or.reduceArray(failed, { axis: null }).item() ? describeFailures(x, y, failed) : [];
}

/** Throws an `AssertionError` that says where and by how much, unless every pair of elements passes. */
export function assertElements(actual: ArrayInput, desired: ArrayInput, comparison: Comparison): undefined {
  const [x, y] = [toArray(actual), toArray(desired)];
  const faults = errstate({ all: 'ignore' }, () => findFaults(x, y, comparison));
  if (faults.length === 0) return;
  const shown = comparison.verbose === false ? [] : [` ACTUAL: ${array_repr(x)}`, ` DESIRED: ${array_repr(y)}`];
  throw new AssertionError([comparison.header, comparison.message, ...faults, ...shown].filter(Boolean).join('\n'));
}
