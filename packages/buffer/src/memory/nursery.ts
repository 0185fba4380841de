import type { Block, Lease, Watcher } from './block.js';
import type { Listed, Roll, RollMaker } from './census.js';
import type { Collect } from './collector.js';
import { STRESS } from './heap.js';

const MB = 1 << 20;

/** The bytes between minor sweeps. A short program should touch few pages; a long one should stay within the cache. */
const FIRST_NURSERY = STRESS ? MB / 4 : MB;
const FULL_NURSERY = STRESS ? MB / 4 : 16 * MB;
/** About what first touching memory costs. The nursery doubles once sweeps have cost as much as that would. */
const TOUCH_MS_PER_MB = 1.5;
/** The blocks between minor sweeps. With fewer, a loop's large arrays would outlive two sweeps and grow old. */
const FEWEST_BLOCKS = 12;
/** The bytes after which a sweep is due, however few their blocks. */
const LARGEST_NURSERY = 48 * MB;

/** The bytes of buffers outside the heap after which a sweep is due. */
const OUTSIDE_NURSERY = 12 * MB;

/** The bounds on how much may grow old between major sweeps, which is set so that they cost about this much. */
const LEAST_OLD = STRESS ? 8 * MB : 32 * MB;
const MOST_OLD = 640 * MB;
const MAJOR_MS_PER_MB = 0.125;

/** An object that has outlived this many minor collections is old, and only a major one can find it dead. */
const OLD_AGE = 2;

/** Blocks, and the roll of their leases. */
class Generation {
  readonly blocks: Block[] = [];

  constructor(readonly roll: Roll<Lease>) {}

  add(lease: Lease): void {
    this.blocks.push(lease.block);
    this.roll.add(lease);
  }

  /** Frees the blocks whose leases are dead, and returns the other leases. If it cannot tell, null. */
  cull(): Lease[] | null {
    const living = this.roll.call()?.filter(({ block }) => !block.isFree);
    if (!living) return null;
    const spared = new Set(living.map(({ block }) => block));
    for (const block of this.blocks) if (!spared.has(block)) block.free();
    return living;
  }
}

/**
 * Node's watcher. Most arrays die young, and a minor collection finds those in a tenth of a millisecond however large
 * the process, so their blocks are reused while still in the cache. The rest wait for a rare major one.
 */
export class Nursery implements Watcher {
  isDue = false;
  readonly isCongested = false;
  /** The censuses in a row that could not be trusted. */
  failures = 0;

  private young: Generation;
  private old: Generation;
  private newBytes = 0;
  private newBlocks = 0;
  private outsideBytes = 0;
  private size = FIRST_NURSERY;
  private msAtThisSize = 0;
  /** The bytes that have grown old since the last major sweep, and how many may. */
  private agedBytes = 0;
  private agedLimit = LEAST_OLD;
  private lastMajorMs = 0;

  constructor(
    private readonly collect: Collect,
    private readonly newRoll: RollMaker,
  ) {
    this.young = new Generation(newRoll());
    this.old = new Generation(newRoll());
  }

  watch(lease: Lease): void {
    this.young.add(lease);
    this.newBytes += lease.block.size;
    this.newBlocks++;
    if (this.newBytes >= this.size) this.isDue ||= this.newBlocks >= FEWEST_BLOCKS || this.newBytes >= LARGEST_NURSERY;
  }

  forget({ age, size }: Block): void {
    if (age === 0) this.newBytes -= size;
    else if (age >= OLD_AGE) this.agedBytes = Math.max(0, this.agedBytes - size);
  }

  overflow(bytes: number): void {
    this.agedBytes += bytes;
    this.isDue ||= this.agedBytes >= this.agedLimit;
  }

  outside(bytes: number): void {
    this.outsideBytes += bytes;
    this.isDue ||= this.outsideBytes >= OUTSIDE_NURSERY;
  }

  sweep(): void {
    const started = performance.now();
    // Beside arrays this large a major collection costs nothing, and one dead old array is a great waste.
    if (this.agedBytes >= this.agedLimit || this.newBytes >= 4 * this.agedLimit) {
      this.collect();
      this.harvest();
      this.paceMajor(performance.now() - started);
    } else {
      this.collect({ type: 'minor' });
      this.cullYoung();
      this.paceMinor(performance.now() - started);
    }
    this.newBytes = this.newBlocks = this.outsideBytes = 0;
    this.isDue = false;
  }

  harvest(): void {
    const living = this.old.cull();
    if (living) {
      this.old = new Generation(this.newRoll());
      for (const lease of living) this.old.add(lease);
    }
    this.agedBytes = 0;
    this.cullYoung();
  }

  /** Those of the keys that `enrol` lets go of which something else still holds; null if that cannot be told. */
  survivors<Key extends Listed>(enrol: (roll: Roll<Key>) => void): Key[] | null {
    const roll = this.newRoll<Key>();
    enrol(roll);
    this.collect({ type: 'minor' });
    return roll.call();
  }

  private cullYoung(): void {
    const living = this.young.cull();
    this.failures = living ? 0 : this.failures + 1;
    if (!living) return;
    this.young = new Generation(this.newRoll());
    this.newBytes = this.newBlocks = 0;
    for (const lease of living) {
      const isOld = ++lease.block.age >= OLD_AGE;
      (isOld ? this.old : this.young).add(lease);
      if (isOld) this.agedBytes += lease.block.size;
    }
  }

  private paceMinor(ms: number): void {
    this.msAtThisSize += ms;
    if (this.size >= FULL_NURSERY || this.msAtThisSize < (TOUCH_MS_PER_MB * this.size) / MB) return;
    this.size *= 2;
    this.msAtThisSize = 0;
  }

  private paceMajor(ms: number): void {
    // One slow collection, as the first is, says little about the next.
    const usual = Math.min(ms, this.lastMajorMs || ms / 4);
    this.lastMajorMs = ms;
    if (!STRESS) this.agedLimit = Math.min(Math.max((usual / MAJOR_MS_PER_MB) * MB, LEAST_OLD), MOST_OLD);
  }
}
