import { type Block, Lease, type Watcher } from './block.js';
import { rollMaker } from './census.js';
import { generationalCollector, weakRefCollector } from './collector.js';
import type { Heap } from './heap.js';
import { Nursery } from './nursery.js';
import { WeakPool } from './weak-pool.js';

/** Finding the collector takes a few milliseconds, which a program that has made less than this need not spend. */
const UNWATCHED_BYTES = 1 << 20;
/** A census can fail by chance, as when the stack is nearly full. After this many in a row it is given up. */
const MOST_FAILURES = 3;

let watcher: Watcher | undefined;
/** The first leases, held until there is a watcher to take them. */
const early: Lease[] = [];
let earlyBytes = 0;

let afterCollection: FinalizationRegistry<undefined> | undefined;
let awaitsCollection = false;

function chooseWatcher(heap: Heap): Watcher {
  const collect = generationalCollector();
  const newRoll = collect && rollMaker();
  return collect && newRoll ? new Nursery(collect, newRoll, heap.touchMsPerMb()) : new WeakPool(weakRefCollector());
}

/** The engine's own major collections are reported between tasks, when no kernel is running. */
function awaitCollection(): void {
  afterCollection ??= new FinalizationRegistry(() => {
    awaitsCollection = false;
    watcher?.harvest();
  });
  afterCollection.register({}, undefined);
  awaitsCollection = true;
}

function entrust(lease: Lease, to: Watcher): void {
  lease.block.watcher = to;
  to.watch(lease);
  if (!awaitsCollection) awaitCollection();
}

/** A lease on `block`, which is freed at some time after all who hold the lease have died. */
export function leaseOut(block: Block): Lease {
  const lease = new Lease(block);
  if (watcher) entrust(lease, watcher);
  else {
    early.push(lease);
    earlyBytes += block.size;
    if (earlyBytes < UNWATCHED_BYTES) return lease;
    watcher = chooseWatcher(block.heap);
    for (const held of early.splice(0)) if (!held.block.isFree) entrust(held, watcher);
  }
  return lease;
}

/** Whether new arrays should keep out of the heap. */
export const heapIsCongested = (): boolean => watcher?.isCongested === true;

/** Whether dead blocks can be found inside a synchronous loop, as far as is known yet. */
export const heapIsSwept = (): boolean => watcher?.canCollect !== false;

/** Brings the next sweep nearer, because an array did not get into the heap. */
export function noteOverflow(bytes: number): void {
  watcher?.overflow(bytes);
}

/** Tells of a new buffer outside the heap. */
export function noteOutside(bytes: number): void {
  watcher?.outside(bytes);
}

/** Call only when no kernel is running: a block must not vanish under one. */
export function sweepIfDue(): void {
  if (!watcher?.isDue) return;
  watcher.sweep();
  if (watcher instanceof Nursery && watcher.failures >= MOST_FAILURES) watcher = new WeakPool(null);
}

/** The nursery, where there is one to tell quickly whether young objects are still alive. */
export const activeNursery = (): Nursery | null => (watcher instanceof Nursery ? watcher : null);
