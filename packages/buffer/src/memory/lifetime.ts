import { Complex } from '@ndlight/scalars';
import { type Block, sweepIfDue, watch } from './reclaim.js';
import { ordinaryMemory, type Storage } from './storage.js';

interface HasStorage {
  readonly $storage: Storage;
}

/** Public calls now running. */
let depth = 0;
/** Calls into users' code now running. */
let callouts = 0;
/** Heap storage made by the running calls, which have yet to return or drop it. */
const pending: Storage[] = [];
let observer: ((storage: Storage) => void) | null = null;

/** Has `next` told of all new storage, and returns the observer that it replaces. */
export function observeStorage(next: typeof observer): typeof observer {
  const previous = observer;
  observer = next;
  return previous;
}

function handToCollector(storage: Storage): void {
  if (storage.block) watch(storage.block, (storage.lease ??= {}));
}

/** Takes charge of new storage. */
export function adopt(storage: Storage): void {
  observer?.(storage);
  if (!storage.block) return;
  if (depth > 0) pending.push(storage);
  else handToCollector(storage);
}

/** Adds the storage in a call's result to `found`. False if the result could hold arrays where we cannot look. */
function collectStorage(value: unknown, found: Storage[], nesting: number): boolean {
  if (typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null || value instanceof Complex || ArrayBuffer.isView(value)) return true;
  if ('$storage' in value) return found.push((value as HasStorage).$storage) < 64;
  return Array.isArray(value) && nesting < 4 && value.every((item) => collectStorage(item, found, nesting + 1));
}

function releaseTemporaries(mark: number, result: unknown): void {
  const returned: Storage[] = [];
  if (!collectStorage(result, returned, 0)) return;
  let survivors = mark;
  for (let i = mark; i < pending.length; i++) {
    const storage = pending[i];
    if (storage.kept || returned.includes(storage)) pending[survivors++] = storage;
    else if (storage.block) storage.moveTo()?.free();
  }
  while (pending.length > survivors) pending.pop();
}

function flushPending(): void {
  while (pending.length) handToCollector(pending.pop() as Storage);
}

/**
 * Runs a public call. Dead blocks are reclaimed only on entry to the outermost one, so none vanishes under a kernel;
 * and the heap arrays that a call made but did not return are released as it ends.
 */
export function runCall<R>(body: (...args: never[]) => R, self: unknown, args: unknown[]): R {
  if (depth === 0) sweepIfDue();
  const mark = pending.length;
  let result: R | undefined;
  depth++;
  try {
    result = body.apply(self, args as never[]);
    return result;
  } finally {
    depth--;
    const made = pending.length - mark;
    if (made > 1 || (made === 1 && pending[mark] !== (result as HasStorage | undefined)?.$storage)) {
      releaseTemporaries(mark, result);
    }
    if (depth === 0) flushPending();
  }
}

/** Runs users' code from within a call. It may keep any array that it sees or makes, so none is released for it. */
export function callOut<T>(callback: () => T): T {
  callouts++;
  try {
    return callback();
  } finally {
    callouts--;
    flushPending();
  }
}

/** Marks an array as outliving the call or scope that made it, as a cached one must. */
export function keep<A extends HasStorage>(array: A): A {
  array.$storage.kept = true;
  return array;
}

/** Frees a block, but leaves it to the next sweep if a suspended kernel may still be using it. */
function retire(block: Block | null, inUse: boolean): void {
  if (block && inUse) watch(block, null);
  else block?.free();
}

/** Frees storage at the user's request. Using it afterwards throws. */
export function releaseStorage(storage: Storage): void {
  retire(storage.moveTo(), depth > 0);
}

/** Frees a temporary, and so all its views, before its call ends. */
export function release(array: HasStorage): void {
  array.$storage.moveTo()?.free();
}

/** Gives storage a buffer of its own, which users may see and keep. */
export function isolate(storage: Storage): void {
  storage.check();
  if (!storage.pooled) return;
  const own = ordinaryMemory(storage.byteLength);
  own.u8.set(storage.memory.u8.subarray(storage.start, storage.start + storage.byteLength));
  retire(storage.moveTo(own), callouts > 0);
}
