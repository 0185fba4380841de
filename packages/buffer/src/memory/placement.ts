import { roundToBlock } from './allocator.js';
import { Block, type Lease } from './block.js';
import { clearBytes, passingMemory } from './bytes.js';
import { activeHeap, type Heap, STRESS } from './heap.js';
import { adopt } from './lifetime.js';
import type { Memory } from './memory.js';
import { heapIsCongested, heapIsSwept, leaseOut, noteOverflow } from './reclaim.js';
import { ordinaryMemory, Storage } from './storage.js';

/** Where the bytes must be: in the heap if it has room, there even if congested, or in a buffer of their own. */
export type Placement = 'anywhere' | 'heap' | 'own';

/** The part of a heap that cannot be swept that is open to any array. */
const COMMON_SHARE = 0.5;

function addressFor(heap: Heap, size: number, placement: Placement): number {
  if (placement === 'heap') return heap.allocate(size);
  if (heapIsCongested()) return -1;
  return heapIsSwept() ? heap.allocate(size) : heap.allocateWithin(COMMON_SHARE, size);
}

function heapBlock(heap: Heap | null, bytes: number, zeroed: boolean, placement: Placement): Block | null {
  if (!heap) return null;
  const size = roundToBlock(bytes);
  const { untouched } = heap.allocator;
  const address = addressFor(heap, size, placement);
  if (zeroed && address >= 0 && address < untouched)
    clearBytes(heap.memory, address, Math.min(size, untouched - address));
  if (address >= 0) return new Block(heap, address, size);
  noteOverflow(size);
  return null;
}

/** Small arrays are cut from one block, since watching each would cost more than its arithmetic. It starts as zeros. */
class Slab {
  memory: Memory | null = null;
  private lease: Lease | null = null;
  private next = 0;
  private end = -1;

  /** One surviving array keeps its whole slab, so `size` is no great multiple of theirs. */
  constructor(private readonly size: number) {}

  cut(bytes: number): Storage {
    if (this.next + bytes > this.end) this.renew();
    const storage = new Storage(this.memory as Memory, this.next, bytes, null, true);
    storage.lease = this.lease;
    this.next += (bytes + 15) & ~15;
    return storage;
  }

  private renew(): void {
    const block = heapBlock(activeHeap(), this.size, true, 'anywhere');
    this.memory = block ? block.heap.memory : ordinaryMemory(this.size);
    this.lease = block && leaseOut(block);
    this.next = block ? block.address : 0;
    this.end = this.next + this.size;
  }
}

const TINY = 256;
const SMALL = STRESS ? -1 : 2048;
const tinySlab = new Slab(4096);
const smallSlab = new Slab(16384);

/** New storage that nobody has yet taken charge of. */
export function place(bytes: number, zeroed: boolean, placement: Placement): Storage {
  if (bytes <= SMALL && placement !== 'own') {
    const storage = (bytes <= TINY ? tinySlab : smallSlab).cut(bytes);
    if (placement === 'anywhere' || storage.memory.isHeap) return storage;
  }
  const block = placement === 'own' ? null : heapBlock(activeHeap(), bytes, zeroed, placement);
  if (block) return new Storage(block.heap.memory, block.address, bytes, block, true);
  const isExiled = placement !== 'own' && activeHeap() !== null;
  const storage = new Storage(isExiled ? passingMemory(bytes, true) : ordinaryMemory(bytes), 0, bytes);
  storage.isExiled = isExiled;
  return storage;
}

/** New storage. A full heap is never an error: what does not fit gets an ordinary buffer. */
export function allocateStorage(bytes: number, zeroed: boolean, placement: Placement): Storage {
  const storage = place(bytes, zeroed, placement);
  adopt(storage);
  return storage;
}
