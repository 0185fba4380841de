/* Indirect sorting in JavaScript, on any memory and in linear time: a stable radix sort, a word of the keys at a time. */
import { elementsOf, lazy, type NDArray } from '@ndlight/buffer/internal';
import type { Ranks } from '../kernels/workspace.js';
import { wordsOf } from '../positions.js';
import { type Encode, keyWords } from './key-words.js';

/**
 * Sorts by a column, in each lane, the runs of the int64 `order` that `tied` marks, or makes both anew if `first`. With
 * `ranks` it need only partition. It returns whether ties are left.
 */
export type Refine = (column: NDArray, order: NDArray, tied: NDArray, first: boolean, ranks: Ranks) => boolean;

/** Up to this many keys are left to insertion. */
const SMALL = 24;
const MAX_DIGIT_BITS = 11;
/** Each level takes at least five bits of the 32. */
const allCounters = lazy(() => new Uint32Array(7 << MAX_DIGIT_BITS));

const bitLength = (value: number): number => 32 - Math.clz32(value);

function holdsRank(ranks: readonly number[], start: number, end: number): boolean {
  let low = 0;
  for (let high = ranks.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ranks[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low < ranks.length && ranks[low] < end;
}

/**
 * Sorts an int64 order where it lies: the lower word of each item is an index, and the upper one holds its key for a
 * while. Positions count words.
 */
class PairSorter {
  private readonly spare: Uint32Array;
  private readonly counters = allCounters();
  /** Where the lane in hand begins. */
  private origin = 0;

  constructor(
    private readonly pairs: Uint32Array,
    private readonly length: number,
    private readonly ranks: Ranks,
  ) {
    this.spare = new Uint32Array(length > SMALL ? 2 * length : 0);
  }

  /** Refines the lane that begins at element `lane` by one word of the keys, and returns whether ties are left. */
  refine(lane: number, encode: Encode, marks: Uint8Array): boolean {
    const last = lane + this.length;
    this.origin = 2 * lane;
    let anyTied = false;
    for (let start = lane, end = lane + 1; start < last; start = end++) {
      while (end < last && marks[end]) end++;
      if (end - start < 2) continue;
      encode(this.pairs, 2 * start, 2 * end, lane);
      this.sort(2 * start, 2 * end, 0);
      if (this.markTies(start, end, marks)) anyTied = true;
    }
    return anyTied;
  }

  /** Also clears the keys. */
  private markTies(start: number, end: number, marks: Uint8Array): boolean {
    const { pairs } = this;
    let ties = 0;
    for (let i = end - 1; i > start; i--) {
      ties |= marks[i] = +(pairs[2 * i + 1] === pairs[2 * i - 1]);
      pairs[2 * i + 1] = 0;
    }
    pairs[2 * start + 1] = 0;
    return ties !== 0;
  }

  /** Sorts a stretch by the top digit of the range that it spans, and then each bucket. Counters are free from `base`. */
  private sort(start: number, end: number, base: number): void {
    const { pairs, counters, ranks, origin } = this;
    if (ranks && !holdsRank(ranks, (start - origin) / 2, (end - origin) / 2)) return;
    if (end - start <= 2 * SMALL) {
      this.insert(start, end);
      return;
    }
    let low = pairs[start + 1];
    let high = low;
    for (let at = start + 1; at < end; at += 2) {
      if (pairs[at] < low) low = pairs[at];
      if (pairs[at] > high) high = pairs[at];
    }
    if (low === high) return;
    const shift = Math.max(0, bitLength(high - low) - Math.min(bitLength((end - start) / 2), MAX_DIGIT_BITS));
    const top = base + ((high - low) >>> shift) + 1;
    this.distribute(start, end, low | 0, shift, base, top);
    if (shift === 0) return;
    for (let bucket = base, from = 0; bucket < top; from = counters[bucket++]) {
      if (counters[bucket] - from > 2) this.sort(start + from, start + counters[bucket], top);
    }
  }

  /** Leaves the end of each bucket, counted from `start`, in its counter. */
  private distribute(start: number, end: number, low: number, shift: number, base: number, top: number): void {
    const { pairs, spare, counters } = this;
    for (let bucket = base; bucket < top; bucket++) counters[bucket] = 0;
    for (let at = start + 1; at < end; at += 2) counters[base + (((pairs[at] | 0) - low) >>> shift)] += 2;
    for (let bucket = base, total = 0; bucket < top; bucket++) {
      const size = counters[bucket];
      counters[bucket] = total;
      total += size;
    }
    for (let at = start; at < end; at += 2) {
      const key = pairs[at + 1] | 0;
      const bucket = base + ((key - low) >>> shift);
      const place = counters[bucket];
      counters[bucket] = place + 2;
      spare[place] = pairs[at];
      spare[place + 1] = key;
    }
    for (let at = start; at < end; at++) pairs[at] = spare[at - start];
  }

  private insert(start: number, end: number): void {
    const { pairs } = this;
    for (let at = start + 2; at < end; at += 2) {
      const index = pairs[at];
      const key = pairs[at + 1];
      let hole = at;
      for (; hole > start && pairs[hole - 1] > key; hole -= 2) {
        pairs[hole] = pairs[hole - 2];
        pairs[hole + 1] = pairs[hole - 1];
      }
      pairs[hole] = index;
      pairs[hole + 1] = key;
    }
  }
}

/** Gives each lane of `order` its indices in turn, all of them tied. */
export function startOrder(order: NDArray, tied: NDArray): void {
  const [places, length] = [wordsOf(order), order.$shape[order.ndim - 1]];
  for (let at = 0; at < places.length; ) {
    for (let i = 0; i < length; i++) {
      places[at++] = i;
      places[at++] = 0;
    }
  }
  elementsOf<Uint8Array>(tied).fill(1);
}

export const refinePlain: Refine = (column, order, tied, first, ranks) => {
  if (first) startOrder(order, tied);
  const [marks, length] = [elementsOf<Uint8Array>(tied), order.$shape[order.ndim - 1]];
  const sorter = new PairSorter(wordsOf(order), length, ranks);
  for (const encode of keyWords(column)) {
    let anyTied = false;
    for (let lane = 0; lane < marks.length; lane += length) if (sorter.refine(lane, encode, marks)) anyTied = true;
    if (!anyTied) return false;
  }
  return true;
};
