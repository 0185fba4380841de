import { type DType, recordDType } from '@ndlight/dtype/internal';
import { memoizeWeakly } from '../memoize.js';
import { toResult } from '../results.js';
import { assign } from '../values/to-array.js';
import { fieldView } from '../views/fields.js';
import { NDArray, recarray } from './ndarray.js';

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
          return present(fieldView(this, name));
        },
        set(this: NDArray, value: unknown) {
          assign(fieldView(this, name), value);
        },
      });
    }
  }
  return prototype;
}

const recordPrototypes = new WeakSet<object>();
const recordPrototype = memoizeWeakly((dtype: DType) => {
  const prototype = withFields(dtype, NDArray.prototype, toResult);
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
  array.$dtype = recordVariant(array.dtype);
  return Object.setPrototypeOf(array, recarrayPrototype(array.dtype));
}
