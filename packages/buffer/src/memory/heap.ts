import { engineSupports } from '@ndlight/kernels';
import { environment } from '../host.js';
import { Allocator } from './allocator.js';
import { Memory } from './memory.js';

/** Sizes to ask for, in pages. The first keeps every address a positive `i32`; phones may grant only a later one. */
const HEAP_PAGES = [32767, 16384, 4096, 1024];
/** Arrays leave this much free, so that the block path always finds room. */
const SCRATCH_RESERVE = 16 << 20;
/** Kept unused at both ends, so that a vector load may overhang any block. */
const MARGIN = 1024;

/** Where kernels take operands too many for arguments, and report errors. No call spans another's use of it. */
export const FRAME = { address: MARGIN, words: 512 } as const;

/** Whether tiny arrays take the paths of large ones, sweeps are frequent and freed blocks are poisoned. */
export const STRESS: boolean = environment('NDLIGHT_STRESS') === '1';

/** The one Wasm memory. It never grows, so no view of it is ever detached; pages cost nothing until touched. */
export class Heap {
  readonly memory: Memory;
  readonly allocator = new Allocator(FRAME.address + 4 * FRAME.words);
  readonly isShared: boolean;
  private readonly size: number;

  constructor(readonly wasm: WebAssembly.Memory) {
    this.size = wasm.buffer.byteLength;
    this.isShared = wasm.buffer[Symbol.toStringTag] !== 'ArrayBuffer';
    this.memory = new Memory(wasm.buffer, this.size, true);
  }

  /** The address of a block for an array, or -1 when there is no room. */
  allocate(size: number): number {
    return this.allocator.allocate(size, this.size - SCRATCH_RESERVE);
  }

  /** The address of a short-lived block, which may come out of the reserve, or -1. */
  allocateScratch(size: number): number {
    return this.allocator.allocate(size, this.size - MARGIN);
  }

  free(address: number, size: number): void {
    if (STRESS) this.memory.u32.fill(0xdbdbdbdb, address / 4, (address + size) / 4);
    this.allocator.free(address, size);
  }
}

let heap: Heap | null | undefined;
let forcedToScalar = environment('NDLIGHT_BACKEND') === 'js';

/** Whether threads could share the heap. Browsers allow that only on pages that are cross-origin isolated. */
const canShareMemory = (): boolean =>
  typeof SharedArrayBuffer === 'function' &&
  (globalThis as { crossOriginIsolated?: boolean }).crossOriginIsolated !== false;

function reserve(): Heap | null {
  if (!engineSupports((fn) => fn.constant('f64x2', 1).sqrt())) return null;
  for (const pages of HEAP_PAGES) {
    for (const shared of canShareMemory() ? [true, false] : [false]) {
      try {
        return new Heap(new WebAssembly.Memory({ initial: pages, maximum: pages, shared }));
      } catch {
        // Refused: ask for less.
      }
    }
  }
  return null;
}

/** The heap, reserved on first need, or null on the scalar path. */
export function activeHeap(): Heap | null {
  if (forcedToScalar) return null;
  if (heap === undefined) heap = reserve();
  return heap;
}

/** Whether Wasm kernels run: false where Wasm is missing or forbidden, and under `NDLIGHT_BACKEND=js`. */
export function wasmEnabled(): boolean {
  return activeHeap() !== null;
}

/** Runs `callback` on the given path, so that tests can hold one against the other. */
export function withBackend<T>(backend: 'wasm' | 'js', callback: () => T): T {
  const before = forcedToScalar;
  forcedToScalar = backend === 'js';
  try {
    return callback();
  } finally {
    forcedToScalar = before;
  }
}
