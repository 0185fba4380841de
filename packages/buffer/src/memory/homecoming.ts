import { roundToBlock } from './allocator.js';
import { Block } from './block.js';
import { copyBytes } from './bytes.js';
import { activeHeap } from './heap.js';
import { Storage } from './storage.js';

/**
 * Moves storage that a congested heap turned away into it after all, because it is in constant use and each use copies
 * it through blocks. Says whether it did. No call may be running.
 */
export function bringHome(storage: Storage): boolean {
  const heap = activeHeap();
  if (!heap || !storage.isExiled || storage.isVisible) return false;
  const { byteLength } = storage;
  const size = roundToBlock(byteLength);
  const address = heap.allocateSparingly(size);
  if (address < 0) return false;
  storage.beforeWrite();
  copyBytes(storage.memory, storage.start, heap.memory, address, byteLength);
  storage.settleIn(new Storage(heap.memory, address, byteLength, new Block(heap, address, size), true));
  return true;
}
