import type { Block, Lease, Watcher } from './block.js';
import type { Listed, Roll, RollMaker } from './census.js';
import type { Collect } from './collector.js';
import { STRESS } from './heap.js';

const MB = 1 << 20;

/** The bytes between minor sweeps: at first, and in the end, when they should still fit in the cache. */
const FIRST_NURSERY = STRESS ? MB / 4 : MB;
const FULL_NURSERY = STRESS ? MB / 4 : 16 * MB;
/** Large blocks may make it as large as so many of them, or a loop's arrays would outlive two sweeps and grow old. */
const FEWEST_BLOCKS = 12;
const LARGEST_NURSERY = 48 * MB;

/** What a minor sweep costs. A slower one has done work that the engine would have had to do anyway. */
const MINOR_MS = 0.25;

/** The bytes of buffers outside the heap after which a sweep is due. */
const OUTSIDE_NURSERY = 12 * MB;

/** The bytes that may grow old between major sweeps: at first, and in the end, when sweeps should cost about this much. */
const FIRST_OLD = 8 * MB;
const LEAST_OLD = STRESS ? FIRST_OLD : 32 * MB;
const MOST_OLD = 640 * MB;
const MAJOR_MS_PER_MB = 0.25;
const SLOW_MAJOR_MS = 20;

/** An object that has outlived this many minor collections is old, and only a major one can find it dead. */
const OLD_AGE = 2;

/**
 * How much garbage may pile up between sweeps. More means fewer sweeps, but memory costs time when it is first touched.
 * So a short program keeps a small allowance, which doubles whenever sweeps have cost as much as that would.
 */
class Allowance {
  private spentMs = 0;

  constructor(
    public bytes: number,
    private readonly touchMsPerMb: number,
  ) {}

  /** Hears of a sweep, and of the most that is worth allowing. */
  charge(ms: number, most: number): void {
    this.spentMs += ms;
    while (this.bytes < most && this.spentMs >= (this.touchMsPerMb * this.bytes) / MB) {
      this.spentMs -= (this.touchMsPerMb * this.bytes) / MB;
      this.bytes *= 2;
    }
    if (this.bytes < most) return;
    this.bytes = most;
    this.spentMs = 0;
  }
}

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
  readonly canCollect = true;
  readonly isCongested = false;
  /** The censuses in a row that could not be trusted. */
  failures = 0;

  private young: Generation;
  private old: Generation;
  private newBytes = 0;
  private newBlocks = 0;
  private outsideBytes = 0;
  /** The bytes that have grown old since the last major sweep. */
  private agedBytes = 0;
  private readonly newAllowance: Allowance;
  private readonly agedAllowance: Allowance;
  private lastMajorMs = 0;

  constructor(
    private readonly collect: Collect,
    private readonly newRoll: RollMaker,
    touchMsPerMb: number,
  ) {
    this.newAllowance = new Allowance(FIRST_NURSERY, touchMsPerMb);
    this.agedAllowance = new Allowance(FIRST_OLD, touchMsPerMb);
    this.young = new Generation(newRoll());
    this.old = new Generation(newRoll());
  }

  watch(lease: Lease): void {
    this.young.add(lease);
    this.newBytes += lease.block.size;
    this.newBlocks++;
    // The newest block is most likely alive.
    this.isDue ||= this.newBytes - lease.block.size >= this.newAllowance.bytes || this.newBytes >= LARGEST_NURSERY;
  }

  forget({ age, size }: Block): void {
    if (age === 0) this.newBytes -= size;
    else if (age >= OLD_AGE) this.agedBytes = Math.max(0, this.agedBytes - size);
  }

  overflow(bytes: number): void {
    this.agedBytes += bytes;
    this.isDue ||= this.agedBytes >= this.agedAllowance.bytes;
  }

  outside(bytes: number): void {
    this.outsideBytes += bytes;
    this.isDue ||= this.outsideBytes >= OUTSIDE_NURSERY;
  }

  sweep(): void {
    const started = performance.now();
    const usualBlock = this.newBytes / (this.newBlocks || 1);
    // Beside arrays this large a major collection costs nothing, and one dead old array is a great waste.
    const isMajor =
      this.agedBytes >= this.agedAllowance.bytes || this.newBytes >= 4 * Math.max(this.agedAllowance.bytes, LEAST_OLD);
    if (isMajor) {
      this.collect();
      this.harvest();
      this.paceMajor(performance.now() - started);
    } else {
      this.collect({ type: 'minor' });
      this.cullYoung();
    }
    // Sweeping early makes arrays grow old, so major sweeps are a reason to wait longer too.
    const most = STRESS ? FULL_NURSERY : Math.min(Math.max(FEWEST_BLOCKS * usualBlock, FULL_NURSERY), LARGEST_NURSERY);
    const ms = performance.now() - started;
    this.newAllowance.charge(isMajor ? ms : Math.min(ms, MINOR_MS), most);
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

  private paceMajor(ms: number): void {
    // One slow collection, as the first is, says little about the next.
    const usual = Math.min(ms, this.lastMajorMs || ms / 4);
    this.lastMajorMs = ms;
    const most = Math.min(Math.max((usual / MAJOR_MS_PER_MB) * MB, LEAST_OLD), MOST_OLD);
    // Where major sweeps are very slow, no memory is as dear.
    this.agedAllowance.charge(usual > SLOW_MAJOR_MS ? Infinity : ms, STRESS ? LEAST_OLD : most);
  }
}
