import { type Casting, ValueError } from '@ndlight/dtype/internal';
import { describe } from './arguments.js';
import { formatShape, sameShape } from './array/dims.js';
import { addressOf, NDArray } from './array/ndarray.js';
import { checkCast, copyInto } from './cast/copy.js';
import type { Scalar } from './typing/values.js';
import { elementAt } from './values/elements.js';

/** A 0-d array as the plain value that stands for a NumPy scalar; any other array as it is. */
export function toResult(array: NDArray): NDArray | Scalar {
  return array.$shape.length ? array : (elementAt(array, addressOf(array)) as NDArray | Scalar);
}

/** A single position or count as a `number`; any other array as it is. */
export function toCount(array: NDArray): NDArray | number {
  return array.$shape.length ? array : Number(toResult(array));
}

/** Copies `result` into `out` and returns that, or without one returns {@link toResult}. */
export function deliver(result: NDArray, out: unknown, casting: Casting = 'same_kind'): NDArray | Scalar {
  if (out == null) return toResult(result);
  if (!(out instanceof NDArray)) throw new TypeError(`out must be an array, not ${describe(out)}`);
  if (!sameShape(out.$shape, result.$shape)) {
    throw new ValueError(`out has shape ${formatShape(out.$shape)}, but the result has ${formatShape(result.$shape)}`);
  }
  checkCast(result.dtype, out.dtype, casting);
  copyInto(out, result);
  return out;
}

/** A list that also has its items under their names, as a Python named tuple does. */
export function namedTuple<T extends Record<string, unknown>>(items: T): T[keyof T][] & T {
  const tuple = Object.values(items);
  for (const [name, value] of Object.entries(items)) Object.defineProperty(tuple, name, { value });
  return tuple as T[keyof T][] & T;
}
