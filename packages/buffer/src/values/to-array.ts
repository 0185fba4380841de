import {
  builtin,
  type DType,
  isStructured,
  promoteAll,
  promoteWeak,
  ValueError,
  type WeakKind,
  weakDefault,
} from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { describe } from '../arguments.js';
import { addressOf, NDArray } from '../array/ndarray.js';
import { requireWritable } from '../array/write-gate.js';
import { castTo, copyInto } from '../cast/copy.js';
import { allocate } from '../create/allocate.js';
import { definePositional } from '../define.js';
import { signallingCast } from '../errstate.js';
import { plainViewOf } from '../views/plain-view.js';
import { cellsOf, storePlain } from './cells.js';
import { completeDType } from './discover.js';
import { assignable, fromValues, writerFor } from './from-values.js';
import { asBlock } from './nested.js';

/** Any input as an array, of `dtype` if one is given. Arrays and typed arrays are not copied unless they need a cast. */
export function toArray(value: unknown, dtype: DType | null = null): NDArray {
  if (dtype === null && value instanceof NDArray) return value;
  const array = asBlock(value, dtype);
  if (!array) return fromValues(value, dtype);
  return dtype ? castTo(array, completeDType(array, dtype)) : array;
}

/**
 * Input where NumPy needs integers: whole `number`s, alone or in lists, become int64. The result has an integer or
 * boolean dtype; anything else is refused with an error of class `failure`.
 */
export function toIndexArray(
  value: unknown,
  what: string,
  failure: new (message: string) => Error = TypeError,
): NDArray {
  const array = toArray(value);
  if ('biu'.includes(array.dtype.kind)) return array;
  const holdsFloatArray = (item: unknown): boolean =>
    Array.isArray(item) ? item.some(holdsFloatArray) : asBlock(item, null)?.dtype.kind === 'f';
  if (array.dtype.kind === 'f' && !holdsFloatArray(value)) {
    const fraction = cellsOf(array).find((cell) => !Number.isInteger(cell));
    if (fraction === undefined) return toArray(value, builtin.int64);
    throw new failure(`${what} must be integers, not ${fraction}`);
  }
  const advice = array.dtype.kind === 'f' ? "; convert it with astype('int64')" : '';
  throw new failure(`${what} must be of integer (or boolean) type, not ${describe(array)}${advice}`);
}

/** The kind of a plain scalar, which takes its precision from the arrays beside it; null for anything else. */
export function weakKind(value: unknown): WeakKind | null {
  // Negative zero, and whole numbers too large for any integer dtype, can only have been meant as floats.
  if (typeof value === 'number')
    return Number.isInteger(value) && Math.abs(value) < 2 ** 64 && !Object.is(value, -0) ? 'i' : 'f';
  if (typeof value === 'bigint') return 'i';
  return typeof value === 'boolean' ? 'b' : value instanceof Complex ? 'c' : null;
}

/** The dtype in which inputs meet. Plain scalars are weak beside an array; among themselves, `number`s are float64. */
export function resultType(values: readonly unknown[]): DType {
  const strong = values.filter((value) => !weakKind(value)).map((value) => toArray(value).dtype);
  if (strong.length === 0)
    return promoteAll(
      values.map((value) => weakDefault(typeof value === 'number' ? 'f' : (weakKind(value) as WeakKind))),
    );
  return values
    .map(weakKind)
    .reduce<DType>((dtype, weak) => (weak ? promoteWeak(dtype, weak) : dtype), promoteAll(strong));
}

/** `target[...] = value`, for any JS value. */
export const assign: (target: NDArray, value: unknown) => void = definePositional(
  'assign',
  (target: NDArray, value: unknown): void => {
    requireWritable(target);
    copyInto(target, assignable(value, target.dtype, target.ndim));
  },
);

/** Stores one element at an address in `array`. An `object` array takes even a list as it is. */
export function assignElement(array: NDArray, address: number, value: unknown): void {
  requireWritable(array);
  const dtype = array.$dtype;
  if (typeof value !== 'object' && typeof value !== 'function' && dtype.kind !== 'V') storePlain(array, address, value);
  else assignAnything(array, address - addressOf(array), value);
}

/** Converting the value may run users' code, which may move the array, so it is done in an element apart. */
const assignAnything = definePositional('assign', (array: NDArray, offset: number, value: unknown): void => {
  const dtype = array.$dtype;
  const element = allocate([], dtype);
  const given = isStructured(dtype) ? assignable(value, dtype, 0) : value;
  signallingCast(() => writerFor(dtype)(element, addressOf(element), given));
  copyInto(plainViewOf(array, [], [], offset), element);
});

export const fill = definePositional('fill', (array: NDArray, value: unknown): void => {
  requireWritable(array);
  if (array.dtype.kind !== 'O' && value instanceof NDArray && value.ndim > 0) {
    throw new ValueError(`fill() takes one value, not ${describe(value)}`);
  }
  const element = allocate([], array.dtype);
  assignElement(element, addressOf(element), value);
  copyInto(array, element);
});
