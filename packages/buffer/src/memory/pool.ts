import { roundToBlock } from './allocator.js';
import { activeHeap, type Heap, STRESS } from './heap.js';
import { adopt } from './lifetime.js';
import type { Memory } from './memory.js';
import { Block, charge, heapIsCongested, watch } from './reclaim.js';
import { ordinaryMemory, Storage } from './storage.js';

/** Arrays up to this size share a slab, and so one `WeakRef` or `ArrayBuffer`, which cost more than their arithmetic. */
const TINY = STRESS ? -1 : 512;
/** Small, because one surviving array keeps its whole slab. */
const SLAB = 4096;

interface Slab {
  memory: Memory;
  next: number;
  end: number;
}

/** Where the bytes must be: in the heap if it has room, there even if congested, or in a buffer of their own. */
export type Placement = 'anywhere' | 'heap' | 'own';

let slab: Slab | undefined;

function heapBlock(heap: Heap | null, bytes: number, zeroed: boolean, placement: Placement): Block | null {
  if (!heap) return null;
  const size = roundToBlock(bytes);
  const address = placement === 'anywhere' && heapIsCongested() ? -1 : heap.allocate(size, zeroed);
  if (address >= 0) return new Block(heap, address, size);
  charge(size);
  return null;
}

function newSlab(heap: Heap | null): Slab {
  const block = heapBlock(heap, SLAB, false, 'anywhere');
  if (!block) return { memory: ordinaryMemory(SLAB), next: 0, end: SLAB };
  const made = { memory: block.heap.memory, next: block.address, end: block.address + SLAB };
  watch(block, made);
  return made;
}

function place(bytes: number, zeroed: boolean, placement: Placement): Storage {
  const heap = placement === 'own' ? null : activeHeap();
  if (bytes <= TINY && placement !== 'own') {
    if (!slab || slab.next + bytes > slab.end) slab = newSlab(heap);
    if (slab.memory.isHeap || placement === 'anywhere') {
      const storage = new Storage(slab.memory, slab.next, bytes, null, true);
      storage.lease = slab;
      if (zeroed) slab.memory.u8.fill(0, slab.next, slab.next + bytes);
      slab.next += (bytes + 15) & ~15;
      return storage;
    }
  }
  const block = heapBlock(heap, bytes, zeroed, placement);
  if (block) return new Storage(block.heap.memory, block.address, bytes, block, true);
  return new Storage(ordinaryMemory(bytes), 0, bytes);
}

/** New storage. A full heap is never an error: what does not fit gets an ordinary buffer. */
export function allocateStorage(bytes: number, zeroed: boolean, placement: Placement): Storage {
  const storage = place(bytes, zeroed, placement);
  adopt(storage);
  return storage;
}
