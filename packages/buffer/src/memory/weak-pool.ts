import type { Block, Lease, Watcher } from './block.js';
import { activeHeap, STRESS } from './heap.js';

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

/**
 * The watcher for runtimes other than Node. A `WeakRef` is cleared only by a major collection, so dead blocks pile up in
 * a large pool. Browsers cannot ask for one, and there a full pool sends new arrays to ordinary buffers.
 */
export class WeakPool implements Watcher {
  isCongested = false;

  private watched: { block: Block; lease: WeakRef<Lease> }[] = [];
  /** Bytes that may have become garbage since the last sweep. */
  private debt = 0;
  private pool = SMALLEST_POOL;
  private lastCost = 0;
  private unforcedSweeps = 0;

  constructor(private readonly collect: (() => void) | null) {}

  get canCollect(): boolean {
    return this.collect !== null;
  }

  get isDue(): boolean {
    return this.debt > this.pool;
  }

  watch(lease: Lease): void {
    this.watched.push({ block: lease.block, lease: new WeakRef(lease) });
    this.debt += lease.block.size + WATCH_COST;
  }

  forget(block: Block): void {
    this.debt = Math.max(0, this.debt - block.size);
  }

  overflow(bytes: number): void {
    this.debt += bytes;
    this.isCongested ||= !this.canCollect;
  }

  /** The engine's own pace is all that there is. */
  outside(): void {}

  sweep(): void {
    if (this.collect && this.unforcedSweeps === 0) {
      const started = performance.now();
      this.collect();
      this.harvest();
      this.pace(performance.now() - started);
    } else if (this.pool < LARGEST_POOL) this.pool = LARGEST_POOL;
    else {
      this.isCongested = this.freeDeadBlocks() < LARGEST_POOL / 2;
      this.debt = 0;
      if (this.unforcedSweeps) this.unforcedSweeps--;
    }
  }

  harvest(): void {
    this.freeDeadBlocks();
    this.debt = 0;
    this.isCongested = false;
  }

  private freeDeadBlocks(): number {
    let bytes = 0;
    this.watched = this.watched.filter(({ block, lease }) => {
      if (block.isFree) return false;
      if (lease.deref()) return true;
      bytes += block.size;
      block.free();
      return false;
    });
    return bytes;
  }

  private pace(ms: number): void {
    // One slow collection, as the first is, says little about the next.
    const cost = Math.min(this.lastCost, ms);
    this.lastCost = ms;
    // Untouched pages cost page faults, so the pool at most doubles; those already used cost nothing.
    const worthwhile = Math.min((cost / TARGET_MS_PER_MB) * MB, 2 * this.pool);
    // A loop overshoots the pool by an array, so taking all that is spare would grow it at every sweep.
    const wanted = STRESS ? 0 : Math.max(worthwhile, 0.6 * (activeHeap()?.allocator.spare ?? 0));
    this.pool = Math.min(Math.max(wanted, SMALLEST_POOL), LARGEST_POOL);
    if (cost > LONGEST_COLLECTION_MS) this.unforcedSweeps = BACK_OFF_SWEEPS;
  }
}
