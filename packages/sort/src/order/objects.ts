import { Extended } from '@ndlight/scalars';
import { compareObjects as compareValues } from '@ndlight/ufunc/internal';

function compareLists(a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compareObjects(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}

/** Whether `value` is a NaN, which sorts last. */
export const isUnordered = (value: unknown): boolean =>
  value instanceof Extended ? value.isNaN() : Number.isNaN(value?.valueOf?.());

/** Orders two values as Python's `<` would: numbers of any type together, strings by code point, lists item by item. NaN is last. */
export function compareObjects(a: unknown, b: unknown): number {
  if (a === b) return 0;
  if (isUnordered(a) || isUnordered(b)) return Number(isUnordered(a)) - Number(isUnordered(b));
  if (a instanceof Extended && b instanceof Extended) return a.compare(b);
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b);
  return compareValues('less', a, b);
}
