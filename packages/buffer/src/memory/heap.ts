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

/** How much memory is touched to time that, and the most that is believed, in case the trial was held up. */
const TRIAL_BYTES = 1 << 17;
const MOST_TOUCH_MS_PER_MB = 3;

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

  /** The same within a share of the heap, where garbage could otherwise leave kernels no room. */
  allocateWithin(share: number, size: number): number {
    return this.allocator.allocate(size, share * this.size);
  }

  /** The address of a short-lived block, which may come out of the reserve, or -1. */
  allocateScratch(size: number): number {
    return this.allocator.allocate(size, this.size - MARGIN);
  }

  /** What first touching memory costs, which differs tenfold between machines. The pages that it tries are used next. */
  touchMsPerMb(): number {
    const { u8 } = this.memory;
    const start = Math.min(this.allocator.untouched + 4096, this.size - MARGIN - TRIAL_BYTES);
    const started = performance.now();
    for (let address = start; address < start + TRIAL_BYTES; address += 4096) Atomics.or(u8, address, 0);
    return Math.min(((performance.now() - started) * 2 ** 20) / TRIAL_BYTES, MOST_TOUCH_MS_PER_MB);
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
