import { AxisError, ValueError } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { formatShape } from './array/dims.js';
import { NDArray } from './array/ndarray.js';
import { checkDimensions } from './limits.js';
import type { Order } from './typing/values.js';
import { cellsOf } from './values/cells.js';

/** A value as an error message shows it. */
export function describe(value: unknown): string {
  if (value instanceof NDArray) return `an array of ${value.dtype} with shape ${formatShape(value.$shape)}`;
  if (typeof value === 'string') return `'${value}'`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null && !(value instanceof Complex) ? 'an object' : String(value);
}

/** A whole `number`, a `bigint` or a 0-d integer array, as a `number`. */
export function toInteger(value: unknown, what: string): number {
  if (Number.isInteger(value)) return (value as number) + 0;
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof NDArray && value.ndim === 0 && 'iu'.includes(value.dtype.kind)) return Number(cellsOf(value)[0]);
  const advice = value instanceof NDArray && value.dtype.kind === 'f' ? "; convert it with astype('int64')" : '';
  throw new TypeError(`${what} must be an integer, not ${describe(value)}${advice}`);
}

/** One integer or a sequence of them, as a new list. */
export function toIntegers(value: unknown, what: string): number[] {
  if (value instanceof NDArray && value.ndim === 1 && (value.size === 0 || 'iu'.includes(value.dtype.kind))) {
    return cellsOf(value).map(Number);
  }
  if (Array.isArray(value)) {
    const integers = [];
    for (const item of value) integers.push(toInteger(item, what));
    return integers;
  }
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return toIntegers([...(value as Uint8Array)], what);
  return [toInteger(value, what)];
}

/** A valid shape from an integer or a sequence of them. */
export function toShape(value: unknown): number[] {
  const shape = toIntegers(value, 'a dimension');
  checkDimensions(shape.length);
  for (const length of shape) {
    if (length < 0) throw new ValueError(`negative dimensions are not allowed: ${formatShape(shape)}`);
    if (length > Number.MAX_SAFE_INTEGER) throw new ValueError(`maximum allowed dimension exceeded: ${length}`);
  }
  return shape;
}

/** An axis counted from the front. */
export function normalizeAxis(axis: unknown, ndim: number, prefix?: string): number {
  const index = toInteger(axis, 'axis');
  if (index < -ndim || index >= ndim) throw new AxisError(index, ndim, prefix);
  return index < 0 ? index + ndim : index;
}

/** Distinct axes counted from the front, in the order given; all of them for `null` or `undefined`. */
export function normalizeAxes(axes: unknown, ndim: number, prefix?: string): number[] {
  if (typeof axes === 'number') return [normalizeAxis(axes, ndim, prefix)];
  if (axes == null) {
    const all: number[] = [];
    while (all.length < ndim) all.push(all.length);
    return all;
  }
  const given = toIntegers(axes, 'axis');
  const normal = given.map((axis) => normalizeAxis(axis, ndim, prefix));
  if (normal.length > 1 && new Set(normal).size < normal.length) {
    throw new ValueError(`repeated axis in ${prefix ?? 'axis'} ${formatShape(given)}`);
  }
  return normal;
}

/** `value`, if it is one of `choices`. */
export function toChoice<const T>(value: unknown, choices: readonly T[], what: string): T {
  if (choices.includes(value as T)) return value as T;
  throw new ValueError(`${what} must be one of ${choices.map(describe).join(', ')} (got ${describe(value)})`);
}

/** A memory order, in either case; `fallback` for `null` or `undefined`. */
export function toOrder<const T extends Order = Order>(value: unknown, fallback: T, allowed?: readonly T[]): T {
  if (value == null || value === fallback) return fallback;
  if (typeof value !== 'string') throw new TypeError(`order must be a string, not ${describe(value)}`);
  return toChoice(value.toUpperCase(), allowed ?? (['C', 'F', 'A', 'K'] as T[]), 'order');
}

/** Throws unless `func` can be called. */
export function requireFunction(func: unknown, what: string): asserts func is (...args: unknown[]) => unknown {
  if (typeof func !== 'function') throw new TypeError(`${what} needs a function, not ${describe(func)}`);
}
