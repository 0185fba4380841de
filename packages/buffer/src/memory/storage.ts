import { MemoryError, ValueError } from '@ndlight/dtype/internal';
import type { Block, Lease } from './block.js';
import { Memory } from './memory.js';
import type { Region } from './region.js';

const NOTHING = new Memory(new ArrayBuffer(0));

/** The checks, a few to each call, after which exiled storage is taken to be no temporary. */
const CHECKS_IN_EXILE = 24;

/** Exiled storage that would repay being moved into the heap. */
export const homesick: Storage[] = [];

/** How to compute bytes that have been put off. */
export interface Deferred {
  /** Computes them, and settles their storage. */
  compute(): void;
  /** Lets go of their storage, which is being given up. */
  disown(): void;
}

/** Those who will yet read the bytes as they are now. */
export interface Readers {
  readonly areWaiting: boolean;
  /** Gives them bytes of their own. */
  detach(): void;
}

/** The bytes that an array and all its views share. They may move, so an address is good for one call only. */
export class Storage {
  /** Whether code outside the running call may hold it, so that the call must not release it as a temporary. */
  isExposed = false;
  /** Whether a call has handed one of its arrays back as it came, so that `using` cannot tell whose it is. */
  isAliased = false;
  /** The scope that releases it as it ends, if any. */
  region: Region | null = null;
  /** Keeps the heap from reusing the bytes: the lease of its own block, or of the slab that it shares. */
  lease: Lease | null = null;
  /** The user's buffer or view that the bytes belong to. */
  borrowedFrom: object | null = null;

  /** Whether users' code holds its buffer, and so can change the bytes unseen. */
  isVisible = false;
  /** Whether a running call made it, and will see to its block as it ends. */
  isPending = false;
  /** Whether it is outside the heap only because that was congested or full. */
  isExiled = false;
  private checks = 0;
  /** Set until the bytes are computed, which asking where they are brings about. */
  deferred: Deferred | null = null;
  readers: Readers | null = null;

  constructor(
    private bytes: Memory,
    private address: number,
    readonly byteLength: number,
    /** The heap block that is this storage's alone. */
    public block: Block | null = null,
    /** Whether the memory holds other arrays too, so that users must never see it. */
    public pooled = false,
  ) {}

  get memory(): Memory {
    if (this.deferred !== null) this.deferred.compute();
    return this.bytes;
  }

  get start(): number {
    if (this.deferred !== null) this.deferred.compute();
    return this.address;
  }

  /** Whether something that has been put off needs it, so that it must not be freed early. */
  get isNeeded(): boolean {
    return this.deferred !== null || this.readers?.areWaiting === true;
  }

  /** Readies the bytes to be changed: they are computed, and nobody is left waiting to read the old ones. */
  beforeWrite(): void {
    if (this.deferred !== null) this.deferred.compute();
    if (this.readers !== null) this.readers.detach();
  }

  /** Takes over the bytes of other storage, or with a `shift` just looks at them, from so many bytes before. */
  settleIn(other: Storage, shift?: number): void {
    this.deferred = null;
    this.bytes = other.memory;
    this.address = other.start - (shift ?? 0);
    if (shift !== undefined) return;
    this.block = other.block;
    this.lease = other.lease;
    this.pooled = other.pooled;
    this.isExiled = other.isExiled;
  }

  /** Throws unless the bytes are still there. */
  check(): void {
    if (!this.pooled || this.region !== null) this.checkFully();
  }

  private checkFully(): void {
    if ((this.bytes === NOTHING && !this.deferred) || this.region?.owner?.hasEnded)
      throw new ValueError(
        'this array was released by np.scope or `using`; return it from the scope, or copy it first',
      );
    if (!this.pooled && this.address + this.byteLength > this.bytes.u8.length)
      throw new ValueError('the buffer under this array was detached or shrunk');
    if (this.isExiled && ++this.checks === CHECKS_IN_EXILE) homesick.push(this);
  }

  /** Points at other bytes, or at none, and returns the block that is no longer needed. */
  moveTo(memory: Memory = NOTHING): Block | null {
    const { block } = this;
    this.bytes = memory;
    this.address = 0;
    this.deferred = null;
    this.block = this.lease = null;
    this.pooled = this.isExiled = false;
    return block;
  }

  /** Hands it to another scope, or to none. */
  belongTo(region: Region | null): void {
    this.region = region;
    if (!this.block) return;
    this.block.region = null;
    region?.add(this.block);
  }
}

/** What `make` gives, or a `MemoryError` if the engine has no room for so many bytes. */
export function unlessOutOfMemory<T>(bytes: number, make: () => T): T {
  try {
    return make();
  } catch {
    throw new MemoryError(`unable to allocate ${bytes} bytes`);
  }
}

/** Zeroed memory outside the heap. */
export function ordinaryMemory(bytes: number): Memory {
  return unlessOutOfMemory(bytes, () => new Memory(new ArrayBuffer(bytes)));
}

/** Storage that throws when used. */
export function noStorage(): Storage {
  return new Storage(NOTHING, 0, 0);
}

/** Storage for bytes that have been put off. */
export function deferredStorage(byteLength: number, deferred: Deferred): Storage {
  const storage = new Storage(NOTHING, 0, byteLength, null, true);
  storage.deferred = deferred;
  return storage;
}
