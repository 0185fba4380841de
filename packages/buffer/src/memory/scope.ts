import { NDArray } from '../array/ndarray.js';
import { cellsOf } from '../values/cells.js';
import { fieldView } from '../views/fields.js';
import { observeStorage, releaseStorage } from './lifetime.js';
import type { Storage } from './storage.js';

function contentsOf(value: object): Iterable<unknown> {
  if (value instanceof NDArray) {
    if (!value.dtype.hasobject) return [];
    return value.dtype.names?.map((name) => fieldView(value, name)) ?? cellsOf(value);
  }
  if (value instanceof Map || value instanceof Set) return [...value];
  if (ArrayBuffer.isView(value)) return [];
  return Array.isArray(value)
    ? value
    : Object.values(Object.getOwnPropertyDescriptors(value)).map((field) => field.value);
}

function reachableStorage(root: unknown): Set<Storage> {
  const storage = new Set<Storage>();
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue;
    if (value instanceof NDArray) storage.add(value.$storage);
    for (const item of contentsOf(value)) if (typeof item === 'object') seen.add(item);
  }
  return storage;
}

/**
 * Runs `callback`, then releases every array that it made and did not return, so that their memory is reused at once.
 * Arrays may be returned inside lists, objects, maps and sets. Using a released array throws. This only ever adds
 * speed; a callback that returns a promise releases nothing.
 *
 * @example
 * ```ts
 * const x = np.arange(4);
 * np.scope(() => np.add(np.square(x), 1)); // => array([ 1, 2, 5, 10])
 * ```
 */
export function scope<T>(callback: () => T): T {
  if (typeof callback !== 'function') throw new TypeError('scope() takes a function');
  // Held weakly, so that a long loop inside one scope does not pile up its garbage.
  let made: WeakRef<Storage>[] = [];
  let pruneAt = 4096;
  const outer = observeStorage((storage) => {
    if (made.push(new WeakRef(storage)) < pruneAt) return;
    made = made.filter((reference) => reference.deref());
    pruneAt = 2 * made.length + 4096;
  });
  let result: T | undefined;
  try {
    result = callback();
    return result;
  } finally {
    observeStorage(outer);
    const returned = result instanceof Promise ? null : reachableStorage(result);
    for (const reference of made) {
      const storage = reference.deref();
      if (!storage || storage.kept) continue;
      if (returned && !returned.has(storage)) releaseStorage(storage);
      else outer?.(storage);
    }
  }
}
