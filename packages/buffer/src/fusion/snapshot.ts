import type { Form } from '../array/form.js';
import { makeArray, type NDArray } from '../array/ndarray.js';
import { copyBytes, passingMemory } from '../memory/bytes.js';
import { Listed } from '../memory/census.js';
import { STRESS } from '../memory/heap.js';
import { adoptLate } from '../memory/lifetime.js';
import { place } from '../memory/placement.js';
import { activeNursery, heapIsSwept } from '../memory/reclaim.js';
import { type Readers, Storage } from '../memory/storage.js';
import { scalarInForm } from '../values/cells.js';

// A recipe must read its inputs as they were at its call. It reads them through a snapshot, which is at first just a
// second look at the same bytes, and gets a copy of its own only if they are about to change.

/** The most stretches of one storage that are kept track of. */
const MOST_SNAPSHOTS = 8;
/** From this size it is quicker to find out whether any reader is still alive than to copy. */
const CENSUS_BYTES = STRESS ? 1 << 14 : 3 << 20;

/** What recipes hold of a snapshot, and nothing else does for long: when it is dead, so are they. */
class Claim extends Listed {
  constructor(readonly snapshot: Snapshot) {
    super();
  }
}

/** The bytes from `low` to `high` of some storage, as they were. */
class Snapshot {
  /** Its recipes that have not been computed, although they may have died. */
  readers = 0;
  /** What their inputs are arrays over. */
  readonly storage: Storage;
  claim: Claim | null = null;

  constructor(
    /** Keeps the bytes from being reused. */
    private holder: Storage,
    public low: number,
    public high: number,
  ) {
    this.storage = new Storage(holder.memory, holder.start, holder.byteLength, null, true);
  }

  detach(): void {
    if (this.readers === 0) return;
    // The elements keep their alignment.
    const low = this.low - (this.low % 16);
    const bytes = this.high - low;
    // Most copies are never read. Unless the heap can find them dead, the engine is better at reusing their memory.
    const copy = heapIsSwept() ? place(bytes, false, 'anywhere') : new Storage(passingMemory(bytes, false), 0, bytes);
    adoptLate(copy);
    copyBytes(this.holder.memory, this.holder.start + low, copy.memory, copy.start, bytes);
    this.storage.settleIn(copy, low);
    this.holder = copy;
  }
}

/** The snapshots that look at one storage. */
class Snapshots implements Readers {
  private all: Snapshot[] = [];

  constructor(private readonly storage: Storage) {}

  get areWaiting(): boolean {
    return this.all.some(({ readers }) => readers > 0);
  }

  /** A snapshot that covers these bytes and not many more, since all that it covers may have to be copied. */
  covering(low: number, high: number): Snapshot {
    for (const near of this.all) {
      const from = Math.min(near.low, low);
      const to = Math.max(near.high, high);
      if (near.readers > 0 && to - from > 1.25 * Math.max(near.high - near.low, high - low)) continue;
      near.low = near.readers > 0 ? from : low;
      near.high = near.readers > 0 ? to : high;
      return near;
    }
    if (this.all.length >= MOST_SNAPSHOTS) this.all.shift()?.detach();
    const snapshot = new Snapshot(this.storage, low, high);
    this.all.push(snapshot);
    return snapshot;
  }

  detach(): void {
    let bytes = 0;
    for (const { readers, low, high } of this.all) if (readers > 0) bytes += high - low;
    const living = bytes >= CENSUS_BYTES ? this.findLiving() : null;
    for (const snapshot of living ?? this.all) snapshot.detach();
    this.storage.readers = null;
  }

  private findLiving(): Snapshot[] | undefined {
    const claims = activeNursery()?.survivors<Claim>((roll) => {
      for (const snapshot of this.all) {
        if (snapshot.claim) roll.add(snapshot.claim);
        snapshot.claim = null;
      }
    });
    return claims?.map(({ snapshot }) => snapshot);
  }
}

/** An input of a recipe that is in memory. */
export class Leaf {
  constructor(
    readonly array: NDArray,
    private readonly claim: Claim | null,
  ) {}

  /** Says that its recipe will not read it again. */
  release(): void {
    if (this.claim) this.claim.snapshot.readers--;
  }
}

const UNCHANGING: Readers = { areWaiting: true, detach() {} };

/** A plain value as a 0-d array that only one call will ever see, and so needs no snapshot. */
export function constantInForm(value: unknown, form: Form): NDArray {
  const constant = scalarInForm(value, form);
  constant.$storage.readers = UNCHANGING;
  return constant;
}

/** An array as it is now, whatever is later written to it. */
export function capture(array: NDArray): Leaf {
  const { $storage: storage, $offset: offset, $form: form } = array;
  if (storage.readers === UNCHANGING) return new Leaf(array, null);
  const snapshots = (storage.readers ??= new Snapshots(storage)) as Snapshots;
  const snapshot = snapshots.covering(offset + form.low, offset + form.high);
  snapshot.readers++;
  return new Leaf(makeArray(snapshot.storage, offset, form), (snapshot.claim ??= new Claim(snapshot)));
}
