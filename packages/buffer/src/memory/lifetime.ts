import type { Block, Lease } from './block.js';
import { copyOutside } from './bytes.js';
import { bringHome, exile } from './exile.js';
import type { Memory } from './memory.js';
import { heapIsCongested, leaseOut, sweepIfDue } from './reclaim.js';
import type { Region } from './region.js';
import { homesick, type Storage } from './storage.js';

// Who answers for new storage: the public call that made it, and after that a scope or the collector.

interface HasStorage {
  readonly $storage: Storage;
}

/** The public calls now running, since users' code was last called. */
let depth = 0;
/** The number of the call into users' code that is running, which may have suspended a kernel; 0 if there is none. */
let callout = 0;
let lastCallout = 0;

/** Heap storage that the running calls have made. Holding it here keeps its addresses good until they end. */
const pending: Storage[] = [];
/** How many of those were made before users' code last ran, and so may have been seen by it. */
let seen = 0;
/** Memory that was given up while a running call might still have had its address. */
const retired: { block: Block | null; lease: Lease | null }[] = [];

let region: Region | null = null;

/** Puts new storage in `next`, and returns the region that it replaces. */
export function enterRegion(next: Region | null): Region | null {
  const previous = region;
  region = next;
  return previous;
}

function handToCollector(storage: Storage): void {
  storage.isPending = false;
  if (storage.block) storage.lease = leaseOut(storage.block);
}

/** Takes charge of new storage. */
export function adopt(storage: Storage): void {
  if (region !== null) storage.belongTo(region);
  if (storage.block !== null) storage.block.callout = callout;
  else if (storage.deferred === null) return;
  storage.isPending = depth > 0;
  if (depth > 0) pending.push(storage);
  else handToCollector(storage);
}

/** Takes charge of the block that storage has just been given, long after it was made and in whatever scope. */
export function adoptLate(storage: Storage): void {
  storage.belongTo(storage.region?.owner ?? null);
  if (!storage.isPending) handToCollector(storage);
}

function welcomeHomesick(): void {
  for (const storage of homesick.splice(0)) if (bringHome(storage)) adoptLate(storage);
}

/** Starts a public call, and returns the mark to end it with. Dead blocks are reclaimed only here, under no kernel. */
export function enterCall(): number {
  if (depth === 0) {
    sweepIfDue();
    if (homesick.length > 0 && callout === 0) welcomeHomesick();
  }
  depth++;
  return pending.length;
}

/** Whether the call that began at `mark` has made heap storage other than `result`'s. */
export function madeTemporaries(mark: number, result: Storage | undefined): boolean {
  const made = pending.length - mark;
  return made > 1 || (made === 1 && pending[mark] !== result);
}

/** Frees the storage made since `mark` that nothing outside the call can hold, given what the call returns. */
export function releaseTemporaries(mark: number, returned: readonly Storage[]): void {
  let survivors = Math.max(mark, seen);
  for (let i = survivors; i < pending.length; i++) {
    const storage = pending[i];
    if (storage.isExposed || storage.isNeeded || returned.includes(storage)) pending[survivors++] = storage;
    else if (storage.block) storage.moveTo()?.free();
  }
  while (pending.length > survivors) pending.pop();
}

/**
 * Ends a public call. Its caller may be users' code that the library reached unawares, such as a getter, so what the
 * call leaves is never another call's temporary.
 */
export function leaveCall(mark: number): void {
  if (--depth > 0) {
    for (let i = mark; i < pending.length; i++) pending[i].isExposed = true;
    return;
  }
  if (pending.length > mark && callout === 0 && heapIsCongested()) pending.slice(mark).forEach(exile);
  while (pending.length > mark) handToCollector(pending.pop() as Storage);
  if (seen > mark) seen = mark;
  if (callout === 0) while (retired.length > 0) retired.pop()?.block?.free();
}

/** Runs users' code from within a call. It may keep any array that it is given, and its own garbage is reused. */
export function callOut<T>(callback: () => T): T {
  const outerDepth = depth;
  const outerCallout = callout;
  seen = pending.length;
  depth = 0;
  callout = ++lastCallout;
  try {
    return callback();
  } finally {
    callout = outerCallout;
    depth = outerDepth;
  }
}

/** Marks an array as outliving the call or scope that made it, as a cached one must. */
export function keep<A extends HasStorage>(array: A): A {
  array.$storage.deferred?.compute();
  array.$storage.isExposed = true;
  array.$storage.belongTo(null);
  return array;
}

/** Frees a temporary, and so all its views, before its call ends. */
export function release({ $storage: storage }: HasStorage): void {
  if (!storage.isNeeded) storage.moveTo()?.free();
}

/** Gives up storage's bytes for users' code, in favour of `memory` or of none. A running call may still be using them. */
export function retire(storage: Storage, memory?: Memory): void {
  storage.deferred?.disown();
  storage.readers?.detach();
  const { lease } = storage;
  const block = storage.moveTo(memory);
  if (depth === 0 && (callout === 0 || callout === block?.callout)) block?.free();
  else retired.push({ block, lease });
}

/** Gives storage a buffer of its own, which users may see and keep. */
export function isolate(storage: Storage): void {
  storage.check();
  storage.beforeWrite();
  storage.isVisible = true;
  if (!storage.pooled) return;
  retire(storage, copyOutside(storage.memory, storage.start, storage.byteLength));
}
