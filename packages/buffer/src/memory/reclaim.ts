import { lazy } from '../memoize.js';
import { activeHeap, type Heap, STRESS } from './heap.js';
import { nodeCollector } from './node-collector.js';

const MB = 1 << 20;
/** The bounds on how much may be allocated between sweeps, which is how much garbage the heap can hold. */
const SMALLEST_POOL = STRESS ? 8 * MB : 64 * MB;
const LARGEST_POOL = 640 * MB;
/** The pool is sized so that collections cost about this much. */
const TARGET_MS_PER_MB = 0.035;
/** A collection that takes longer costs more than ordinary buffers would. */
const LONGEST_COLLECTION_MS = 1000;
/** Sweeps to go without forcing a collection, after one that did not pay. */
const BACK_OFF_SWEEPS = 32;
/** Each watched block also occupies the JS heap and lengthens the sweep. */
const WATCH_COST = STRESS ? 16384 : 1024;

/** A range of the heap, and a weak hold on whatever uses it. */
export class Block {
  owner: WeakRef<object> | null = null;
  watched = false;
  freed = false;

  constructor(
    readonly heap: Heap,
    readonly address: number,
    readonly size: number,
  ) {}

  free(): void {
    if (this.freed) return;
    this.freed = true;
    if (this.watched) debt = Math.max(0, debt - this.size);
    this.heap.free(this.address, this.size);
  }
}

const collector = lazy(nodeCollector);
let watched: Block[] = [];
/** Bytes that may have become garbage since the last sweep. */
let debt = 0;
let pool = SMALLEST_POOL;
let lastCost = 0;
let unforcedSweeps = 0;
/** Set while the heap holds a full pool of blocks whose fate is unknown. */
let congested = false;
let afterCollection: FinalizationRegistry<undefined> | undefined;
let awaitingCollection = false;

/** Frees `block` at some time after `owner` has died. */
export function watch(block: Block, owner: object | null): void {
  block.owner = owner && new WeakRef(owner);
  if (block.watched) return;
  block.watched = true;
  watched.push(block);
  charge(block.size + WATCH_COST);
  if (awaitingCollection) return;
  // The engine's own collections are reported between tasks, when no kernel is running.
  afterCollection ??= new FinalizationRegistry(() => {
    awaitingCollection = false;
    freeDeadBlocks();
    debt = 0;
    congested = false;
  });
  afterCollection.register({}, undefined);
  awaitingCollection = true;
}

/** Brings the next sweep nearer. */
export function charge(bytes: number): void {
  debt += bytes;
}

/** Whether new arrays should go to ordinary buffers, whose growth also moves the engine to collect by itself. */
export const heapIsCongested = (): boolean => congested;

function freeDeadBlocks(): number {
  let bytes = 0;
  watched = watched.filter((block) => {
    if (block.freed) return false;
    if (block.owner?.deref()) return true;
    bytes += block.size;
    block.free();
    return false;
  });
  return bytes;
}

function sweep(): void {
  const engine = collector();
  if (engine && unforcedSweeps === 0) {
    const started = performance.now();
    engine.releaseKept();
    engine.collect();
    freeDeadBlocks();
    // One slow collection, as the first is, says little about the next.
    const cost = Math.min(lastCost, (lastCost = performance.now() - started));
    // Untouched pages cost page faults, so the pool at most doubles; those already used cost nothing.
    const worthwhile = Math.min((cost / TARGET_MS_PER_MB) * MB, 2 * pool);
    // A loop overshoots the pool by an array, so taking all that is spare would grow it at every sweep.
    const wanted = STRESS ? 0 : Math.max(worthwhile, 0.6 * (activeHeap()?.allocator.spare ?? 0));
    pool = Math.min(Math.max(wanted, SMALLEST_POOL), LARGEST_POOL);
    if (cost > LONGEST_COLLECTION_MS) unforcedSweeps = BACK_OFF_SWEEPS;
    congested = false;
  } else if (pool < LARGEST_POOL) {
    pool = LARGEST_POOL;
    return;
  } else {
    congested = freeDeadBlocks() < LARGEST_POOL / 2;
    engine?.releaseKept();
    if (unforcedSweeps) unforcedSweeps--;
  }
  debt = 0;
}

/** Call only when no kernel is running: a block must not vanish under one. */
export function sweepIfDue(): void {
  if (debt > pool) sweep();
}
