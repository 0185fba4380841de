import { Listed } from './census.js';
import type { Heap } from './heap.js';
import type { Region } from './region.js';

/** A range of the heap. */
export class Block {
  isFree = false;
  /** The scope that frees it as it ends, if any. */
  region: Region | null = null;
  /** Who waits for its lease to die, once anyone does. */
  watcher: Watcher | null = null;
  /** The call into users' code during which it was made. */
  callout = 0;
  /** The sweeps that it has outlived. */
  age = 0;

  constructor(
    readonly heap: Heap,
    readonly address: number,
    readonly size: number,
  ) {}

  free(): void {
    if (this.isFree) return;
    this.isFree = true;
    this.watcher?.forget(this);
    this.heap.free(this.address, this.size);
  }
}

/** What every user of a block holds, and its watcher holds weakly: when the lease is dead, the block is free. */
export class Lease extends Listed {
  constructor(readonly block: Block) {
    super();
  }
}

/** Finds dead leases and frees their blocks. How it can do so depends on the runtime. */
export interface Watcher {
  /** Whether enough may have died for a sweep to pay. */
  readonly isDue: boolean;
  /** Whether it can ask the engine for a collection. */
  readonly canCollect: boolean;
  /** Whether new arrays should go to ordinary buffers, whose growth also moves the engine to collect by itself. */
  readonly isCongested: boolean;
  /** Frees the lease's block at some time after the lease has died. */
  watch(lease: Lease): void;
  /** Hears that a watched block was freed by other means. */
  forget(block: Block): void;
  /** Hears that the heap had no room for so many bytes. */
  overflow(bytes: number): void;
  /** Hears of a new buffer outside the heap, whose memory the system reuses if it is soon found dead. */
  outside(bytes: number): void;
  /** Collects if it can, and frees dead blocks. No kernel may be using one. */
  sweep(): void;
  /** Frees the blocks that the engine's own collection has found dead. */
  harvest(): void;
}
