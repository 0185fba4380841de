import { MemoryError, ValueError } from '@ndlight/dtype/internal';
import { Memory } from './memory.js';
import type { Block } from './reclaim.js';

/** The most bytes in one array: the longest `Uint8Array` on Node 20. */
export const MAX_BYTES: number = 2 ** 32;

const NOTHING = new Memory(new ArrayBuffer(0));

/** The bytes that an array and all its views share. They may move, so an address is good for one call only. */
export class Storage {
  /** Exempt from being released by a scope or a finished call. */
  kept = false;
  /**
   * What the heap holds weakly, to learn when the bytes are dead: a tiny array's slab, or a mere token. A `WeakRef` keeps
   * its target until the job ends, so one to the storage itself would also keep any buffer that it later moves to.
   */
  lease: object | null = null;
  /** The user's buffer or view that the bytes belong to. */
  borrowedFrom: object | null = null;

  constructor(
    public memory: Memory,
    public start: number,
    public byteLength: number,
    /** The heap block that is this storage's alone. */
    public block: Block | null = null,
    /** Whether the memory holds other arrays too, so that users must never see it. */
    public pooled = false,
  ) {}

  /** Throws unless the bytes are still there. */
  check(): void {
    if (this.start + this.byteLength <= this.memory.u8.length) return;
    throw new ValueError(
      this.memory === NOTHING
        ? 'this array was released by np.scope or `using`; return it from the scope, or copy it first'
        : 'the buffer under this array was detached or shrunk',
    );
  }

  /** Points at other bytes, or at none, and returns the block that is no longer needed. */
  moveTo(memory: Memory = NOTHING): Block | null {
    const { block } = this;
    this.memory = memory;
    this.start = memory === NOTHING ? 1 : 0;
    this.block = this.lease = null;
    this.pooled = false;
    return block;
  }
}

/** Zeroed memory outside the heap. */
export function ordinaryMemory(bytes: number): Memory {
  try {
    return new Memory(new ArrayBuffer(bytes));
  } catch {
    throw new MemoryError(`unable to allocate ${bytes} bytes`);
  }
}

/** Storage that throws when used. */
export function noStorage(): Storage {
  return new Storage(NOTHING, 1, 0);
}
