import { Extended } from '@ndlight/scalars';

const isNumeric = (value: unknown): value is number => ['number', 'bigint', 'boolean'].includes(typeof value);

function describe(value: unknown): string {
  if (value === null) return 'null';
  return typeof value === 'object' ? (Object.getPrototypeOf(value)?.constructor?.name ?? 'Object') : typeof value;
}

/** UTF-16 order differs from code point order only where a surrogate meets a unit above the surrogates. */
function compareText(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

function compareLists(a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compareObjects(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}

/** An object with a numeric `valueOf`, such as a `Date`, stands for that number. */
const unwrap = (value: unknown): unknown =>
  typeof value === 'object' && typeof value?.valueOf === 'function' ? value.valueOf() : value;

/** Whether `value` is a NaN, which sorts last. */
export const isUnordered = (value: unknown): boolean =>
  value instanceof Extended ? value.isNaN() : Number.isNaN(unwrap(value));

/** Orders two values as Python's `<` would: numbers of any type together, strings by code point, lists item by item. NaN is last. */
export function compareObjects(a: unknown, b: unknown): number {
  if (a === b) return 0;
  if (isUnordered(a) || isUnordered(b)) return Number(isUnordered(a)) - Number(isUnordered(b));
  if (a instanceof Extended && b instanceof Extended) return a.compare(b);
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b);
  const [x, y] = [unwrap(a), unwrap(b)];
  if (typeof x === 'string' && typeof y === 'string') return compareText(x, y);
  if (isNumeric(x) && isNumeric(y)) return x < y ? -1 : Number(x > y);
  throw new TypeError(`'<' not supported between instances of '${describe(a)}' and '${describe(b)}'`);
}
