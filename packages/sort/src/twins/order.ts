/* Indirect sorting in JavaScript, on any memory and in linear time: a stable radix sort, a word of the keys at a time. */
import { elementsOf, lazy, type NDArray } from '@ndlight/buffer/internal';
import type { Ranks } from '../kernels/workspace.js';
import { wordsOf } from '../positions.js';
import { keyWords } from './key-words.js';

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

/** The keys of one lane, each with the index of its element. */
class Pairs {
  readonly keys: Uint32Array;
  readonly indices: Uint32Array;
  private readonly spareKeys: Uint32Array;
  private readonly spareIndices: Uint32Array;
  private readonly counters = allCounters();

  constructor(
    length: number,
    private readonly ranks: Ranks,
  ) {
    this.keys = new Uint32Array(length);
    this.indices = new Uint32Array(length);
    this.spareKeys = new Uint32Array(length > SMALL ? length : 0);
    this.spareIndices = new Uint32Array(this.spareKeys.length);
  }

  /** Sorts a stretch by the top digit of the range that it spans, and then each bucket. Counters are free from `base`. */
  sort(start: number, end: number, base = 0): void {
    if (this.ranks && !holdsRank(this.ranks, start, end)) return;
    if (end - start <= SMALL) {
      this.insert(start, end);
      return;
    }
    const { keys, counters } = this;
    let low = keys[start];
    let high = low;
    for (let i = start; i < end; i++) {
      if (keys[i] < low) low = keys[i];
      if (keys[i] > high) high = keys[i];
    }
    if (low === high) return;
    const shift = Math.max(0, bitLength(high - low) - Math.min(bitLength(end - start), MAX_DIGIT_BITS));
    const top = base + ((high - low) >>> shift) + 1;
    this.distribute(start, end, low, shift, base, top);
    if (shift === 0) return;
    for (let bucket = base, from = start; bucket < top; from = counters[bucket++]) {
      if (counters[bucket] - from > 1) this.sort(from, counters[bucket], top);
    }
  }

  /** Leaves the end of each bucket in its counter. */
  private distribute(start: number, end: number, low: number, shift: number, base: number, top: number): void {
    const { keys, indices, spareKeys, spareIndices, counters } = this;
    for (let bucket = base; bucket < top; bucket++) counters[bucket] = 0;
    for (let i = start; i < end; i++) counters[base + ((keys[i] - low) >>> shift)]++;
    for (let bucket = base, total = start; bucket < top; bucket++) {
      const size = counters[bucket];
      counters[bucket] = total;
      total += size;
    }
    for (let i = start; i < end; i++) {
      const place = counters[base + ((keys[i] - low) >>> shift)]++;
      spareKeys[place] = keys[i];
      spareIndices[place] = indices[i];
    }
    for (let i = start; i < end; i++) {
      keys[i] = spareKeys[i];
      indices[i] = spareIndices[i];
    }
  }

  private insert(start: number, end: number): void {
    const { keys, indices } = this;
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      const index = indices[i];
      let hole = i;
      for (; hole > start && keys[hole - 1] > key; hole--) {
        keys[hole] = keys[hole - 1];
        indices[hole] = indices[hole - 1];
      }
      keys[hole] = key;
      indices[hole] = index;
    }
  }
}

/** Refines the lane that begins at element `lane`. `places` has two words for each index. */
function refineLane(pairs: Pairs, words: Uint32Array, places: Uint32Array, marks: Uint8Array, lane: number): boolean {
  const { keys, indices } = pairs;
  let ties = 0;
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    while (end < keys.length && marks[lane + end]) end++;
    if (end - start < 2) continue;
    for (let i = start; i < end; i++) {
      indices[i] = places[2 * (lane + i)];
      keys[i] = words[lane + indices[i]];
    }
    pairs.sort(start, end);
    for (let i = start; i < end; i++) places[2 * (lane + i)] = indices[i];
    for (let i = start + 1; i < end; i++) ties |= marks[lane + i] = +(keys[i] === keys[i - 1]);
  }
  return ties !== 0;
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
  const [places, marks, length] = [wordsOf(order), elementsOf<Uint8Array>(tied), order.$shape[order.ndim - 1]];
  const pairs = new Pairs(length, ranks);
  for (const words of keyWords(column)) {
    let anyTied = false;
    for (let lane = 0; lane < marks.length; lane += length)
      if (refineLane(pairs, words, places, marks, lane)) anyTied = true;
    if (!anyTied) return false;
  }
  return true;
};
