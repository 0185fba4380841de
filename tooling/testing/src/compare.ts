import { inspect, isDeepStrictEqual } from 'node:util';
import { castTo, cellsOf, fieldView, NDArray, toResult } from '@ndlight/buffer/internal';
import { builtin, DType } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { expect } from 'vitest';
import { ExpectedScalar } from './fixture.js';

/** How far floats may differ: a relative error, or `[relative, absolute]`. Zero means identical. */
export type Tolerance = number | readonly [number, number];

type Difference = string | undefined;

const mismatch = (actual: unknown, expected: unknown): string =>
  `got ${inspect(actual)}, expected ${inspect(expected)}`;

function isClose(actual: number, expected: number, tolerance: Tolerance, scale = Math.abs(expected)): boolean {
  if (Object.is(actual, expected)) return true;
  if (!tolerance || !Number.isFinite(expected)) return false;
  const [relative, absolute] = typeof tolerance === 'number' ? [tolerance, 0] : tolerance;
  return Math.abs(actual - expected) <= absolute + relative * scale;
}

function isSameValue(actual: unknown, expected: unknown, tolerance: Tolerance): boolean {
  if (typeof actual === 'number' && typeof expected === 'number') return isClose(actual, expected, tolerance);
  if (actual instanceof Complex && expected instanceof Complex) {
    const scale = Math.hypot(...[expected.re, expected.im].filter(Number.isFinite));
    return isClose(actual.re, expected.re, tolerance, scale) && isClose(actual.im, expected.im, tolerance, scale);
  }
  // A Python int is a `number` when it is a count or a position, and a `bigint` when it is an element.
  if (typeof actual === 'number' && typeof expected === 'bigint') return String(actual) === String(expected);
  if (typeof actual === 'bigint' && typeof expected === 'number') return String(actual) === String(expected);
  return isDeepStrictEqual(actual ?? null, expected ?? null);
}

function firstDifference<Key>(keys: Iterable<Key>, compare: (key: Key) => Difference): Difference {
  for (const key of keys) {
    const found = compare(key);
    if (found) return `[${inspect(key)}] ${found}`;
  }
}

/** Long doubles are compared as doubles when a tolerance applies. */
function comparableCells(array: NDArray, tolerance: Tolerance): unknown[] {
  const { char } = array.dtype;
  const narrow = tolerance && (char === 'g' || char === 'G');
  return cellsOf(narrow ? castTo(array, char === 'g' ? builtin.float64 : builtin.complex128) : array);
}

function arrayDifference(actual: unknown, expected: NDArray, tolerance: Tolerance): Difference {
  if (!(actual instanceof NDArray)) return `got ${inspect(actual)}, expected an array`;
  if (!actual.dtype.equals(expected.dtype)) return `dtype: got ${actual.dtype}, expected ${expected.dtype}`;
  if (!isDeepStrictEqual(actual.shape, expected.shape)) return `shape: ${mismatch(actual.shape, expected.shape)}`;
  const { names } = expected.dtype;
  if (names) {
    return firstDifference(names, (name) => difference(fieldView(actual, name), fieldView(expected, name), tolerance));
  }
  const [ours, theirs] = [actual, expected].map((array) => comparableCells(array, tolerance));
  return firstDifference(theirs.keys(), (i) => difference(ours[i], theirs[i], tolerance));
}

/** The first way in which `actual` is not `expected`, in words. */
export function difference(actual: unknown, expected: unknown, tolerance: Tolerance = 0): Difference {
  if (expected instanceof ExpectedScalar) return difference(actual, toResult(expected.array), tolerance);
  if (expected instanceof NDArray) return arrayDifference(actual, expected, tolerance);
  if (expected instanceof DType) {
    return actual instanceof DType && actual.equals(expected) ? undefined : mismatch(actual, expected);
  }
  if (Array.isArray(expected)) {
    if (!Array.isArray(actual) || actual.length !== expected.length) return mismatch(actual, expected);
    return firstDifference(expected.keys(), (i) => difference(actual[i], expected[i], tolerance));
  }
  if (typeof expected === 'object' && expected !== null && Object.getPrototypeOf(expected) === Object.prototype) {
    const sameKeys = isDeepStrictEqual(Object.keys(actual ?? {}), Object.keys(expected));
    if (!sameKeys) return mismatch(actual, expected);
    const [ours, theirs] = [actual, expected] as Record<string, unknown>[];
    return firstDifference(Object.keys(theirs), (key) => difference(ours[key], theirs[key], tolerance));
  }
  return isSameValue(actual, expected, tolerance) ? undefined : mismatch(actual, expected);
}

/** Asserts that two arrays (dtype, shape and elements), plain values, or lists or objects of them are the same. */
export function expectSame(actual: unknown, expected: unknown, tolerance: Tolerance = 0): void {
  expect(difference(actual, expected, tolerance)).toBeUndefined();
}
