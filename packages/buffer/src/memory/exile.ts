import { roundToBlock } from './allocator.js';
import { Block } from './block.js';
import { copyBytes, copyOutside } from './bytes.js';
import { activeHeap } from './heap.js';
import { Storage } from './storage.js';

/** The part of the heap that arrays may be moved back into. */
const RETURNERS_SHARE = 0.75;

/**
 * Moves a result that a kernel needed in a congested heap out of it, or such garbage would in the end leave kernels no
 * room. No call may be running. What is exposed may be a table that kernels read, and stays.
 */
export function exile(storage: Storage): void {
  if (!storage.block || storage.isExposed || storage.isNeeded) return;
  storage.beforeWrite();
  storage.moveTo(copyOutside(storage.memory, storage.start, storage.byteLength))?.free();
  storage.isExiled = true;
}

/**
 * Moves storage that a congested heap turned away into it after all, because it is in constant use and each use copies
 * it through blocks. Says whether it did. No call may be running.
 */
export function bringHome(storage: Storage): boolean {
  const heap = activeHeap();
  if (!heap || !storage.isExiled || storage.isVisible) return false;
  const { byteLength } = storage;
  const size = roundToBlock(byteLength);
  const address = heap.allocateWithin(RETURNERS_SHARE, size);
  if (address < 0) return false;
  storage.beforeWrite();
  copyBytes(storage.memory, storage.start, heap.memory, address, byteLength);
  storage.settleIn(new Storage(heap.memory, address, byteLength, new Block(heap, address, size), true));
  return true;
}
