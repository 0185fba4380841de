import { type DType, type Field, recordDType } from '@ndlight/dtype/internal';
import { memoizeWeakly } from '../memoize.js';
import { plainViewOf } from '../views/plain-view.js';
import { formOf } from './form.js';
import { NDArray, recarray, redescribe } from './ndarray.js';

/** The method by which a field's property assigns to it. */
export const ASSIGN: unique symbol = Symbol('assign');

type Assignable = Record<typeof ASSIGN, (value: unknown) => void>;

const viewOfField = (array: NDArray, { offset, dtype }: Field): NDArray =>
  plainViewOf(array, array.$shape, array.$strides, offset, dtype);

const givesWay = new Set<string>();

/** Lets fields take these member names, which NumPy's arrays do not have, so that `records.power` is the field. */
export function letFieldsShadow(names: readonly string[]): void {
  for (const name of names) givesWay.add(name);
}

/** A prototype with a property for each field. Arrays' own members win, and such a field is reached by `get`. */
function withFields(dtype: DType, parent: object, present: (field: NDArray) => unknown): object {
  const prototype = Object.create(parent);
  for (const field of dtype.fieldList ?? []) {
    for (const name of [field.name, field.title]) {
      if (typeof name !== 'string' || name.startsWith('$') || (name in parent && !givesWay.has(name))) continue;
      Object.defineProperty(prototype, name, {
        get(this: NDArray) {
          return present(inherit(viewOfField(this, field), this));
        },
        set(this: NDArray, value: unknown) {
          (viewOfField(this, field) as never as Assignable)[ASSIGN](value);
        },
      });
    }
  }
  return prototype;
}

const recordPrototypes = new WeakSet<object>();
const recordPrototype = memoizeWeakly((dtype: DType) => {
  const prototype = withFields(dtype, NDArray.prototype, (field) => (field.ndim ? field : field.item()));
  recordPrototypes.add(prototype);
  return prototype;
});
const recordVariant = memoizeWeakly((dtype: DType) => recordDType(dtype));
const recarrayPrototype = memoizeWeakly((dtype: DType) => withFields(dtype, recarray.prototype, (field) => field));

/** Turns a 0-d structured view, which nothing else holds yet, into a record. */
export function asRecord(view: NDArray): NDArray {
  return Object.setPrototypeOf(view, recordPrototype(view.dtype));
}

/** Whether the array is one element of a structured array, as indexing gives it. */
export function isRecord(array: NDArray): boolean {
  return recordPrototypes.has(Object.getPrototypeOf(array));
}

/** Turns an array, which nothing else holds yet, into a record array. */
export function asRecarray(array: NDArray): recarray {
  redescribe(array, formOf(recordVariant(array.dtype), array.$shape, array.$strides));
  return Object.setPrototypeOf(array, recarrayPrototype(array.dtype));
}

/** `result`, as a record array if it is structured and came from one. */
export function inherit(result: NDArray, source: NDArray): NDArray {
  return result.$dtype.fieldList && source instanceof recarray ? asRecarray(result) : result;
}

/** Whether the array is a record or a record array, and of no class of the user's. */
export function hasFieldProperties(array: NDArray): boolean {
  return (
    isRecord(array) || (array instanceof recarray && Object.getPrototypeOf(array) === recarrayPrototype(array.dtype))
  );
}
