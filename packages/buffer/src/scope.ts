import { DType } from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { NDArray } from './array/ndarray.js';
import { hasFieldProperties } from './array/records.js';
import { flush } from './fusion/recipe.js';
import { nodeModule } from './host.js';
import { lazy } from './memoize.js';
import { enterRegion } from './memory/lifetime.js';
import { Region } from './memory/region.js';
import type { Storage } from './memory/storage.js';
import { cellsOf } from './values/cells.js';
import { fieldView } from './views/fields.js';

const isProxy = lazy(
  () => nodeModule<{ types?: { isProxy?(value: unknown): boolean } }>('node:util')?.types?.isProxy ?? (() => false),
);

/** Looking through a longer list for arrays would cost more than releasing saves. */
const LONGEST_LIST = 65536;

/** The prototypes of objects that hide nothing but what {@link elementsIn} gives. */
const TRANSPARENT: readonly unknown[] = [
  null,
  Object.prototype,
  Array.prototype,
  Map.prototype,
  Set.prototype,
  Date.prototype,
  Complex.prototype,
  NDArray.prototype,
];

function elementsIn(value: object): Iterable<unknown> {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (!(value instanceof NDArray && value.dtype.hasobject)) return [];
  return value.dtype.names?.map((name) => fieldView(value, name)) ?? cellsOf(value);
}

/** All that an object holds, or null if it may hold more than shows: in private fields, closures or getters. */
function contentsOf(value: object): unknown[] | null {
  if (value instanceof DType) return [];
  if (Array.isArray(value) && value.length > LONGEST_LIST) return null;
  const isArray = value instanceof NDArray;
  const isKnown = TRANSPARENT.includes(Object.getPrototypeOf(value)) || (isArray && hasFieldProperties(value));
  if (!isKnown || isProxy()(value)) return null;
  const contents = [...elementsIn(value)];
  for (const key of Reflect.ownKeys(value)) {
    const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    if (!('value' in property)) return null;
    if (!(isArray && (key === '$storage' || key === '$form'))) contents.push(property.value);
  }
  return contents;
}

/** The storage of every array that can be reached from `root`, or null unless that is certain. */
function reachableStorage(root: unknown): Storage[] | null {
  const storage: Storage[] = [];
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value === 'function') return null;
    if (typeof value !== 'object' || value === null) continue;
    const contents = contentsOf(value);
    if (!contents) return null;
    if (value instanceof NDArray) storage.push(value.$storage);
    for (const item of contents) if (typeof item === 'object' || typeof item === 'function') seen.add(item);
  }
  return storage;
}

function close(region: Region, outer: Region | null, result: unknown): void {
  const returned = reachableStorage(result);
  if (!returned) {
    region.bequeath(outer);
    return;
  }
  // Whatever has been put off may read arrays that are about to go.
  flush();
  for (const storage of returned) {
    if (storage.region?.owner !== region) continue;
    storage.deferred?.compute();
    storage.belongTo(outer);
  }
  for (const block of region.end()) block.free();
}

/**
 * Runs `callback`, then releases every array that it made and did not return, so that their memory is reused at once.
 * Arrays may be returned inside lists, plain objects, maps and sets. Using a released array throws. This only ever
 * adds speed, so if the result is or holds anything else, such as a promise, a function or an instance of a class,
 * nothing is released.
 *
 * @example
 * ```ts
 * const x = np.arange(4);
 * np.scope(() => np.add(np.square(x), 1)); // => array([ 1, 2, 5, 10])
 * ```
 */
export function scope<T>(callback: () => T): T {
  if (typeof callback !== 'function') throw new TypeError('scope() takes a function');
  const region = new Region();
  const outer = enterRegion(region);
  let result: unknown;
  try {
    return (result = callback()) as T;
  } catch (error) {
    result = error;
    throw error;
  } finally {
    enterRegion(outer);
    close(region, outer, result);
  }
}
