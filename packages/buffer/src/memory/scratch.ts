import { MemoryError } from '@ndlight/dtype/internal';
import type { Run } from '../iterate/tiling.js';
import { roundToBlock } from './allocator.js';
import { activeHeap } from './heap.js';
import { ordinaryMemory } from './storage.js';

/** Short-lived working blocks, which are freed together. */
export class Scratch {
  private readonly heap = activeHeap();
  private readonly taken: number[] = [];

  /** A contiguous run of `count` items: in the heap if there is one, unless `forKernels` is false. */
  take(count: number, itemsize: number, forKernels = true): Run {
    const size = roundToBlock(count * itemsize);
    if (!this.heap || !forKernels) return { memory: ordinaryMemory(size), address: 0, stride: itemsize, rowStride: 0 };
    const address = this.heap.allocateScratch(size);
    if (address < 0) throw new MemoryError(`unable to allocate ${size} bytes of working memory`);
    this.taken.push(address, size);
    return { memory: this.heap.memory, address, stride: itemsize, rowStride: 0 };
  }

  free(): void {
    const { taken } = this;
    while (taken.length) {
      const size = taken.pop() as number;
      this.heap?.free(taken.pop() as number, size);
    }
  }
}
