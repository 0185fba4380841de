// Uniform integers from 0 to an inclusive maximum. `Generator` scales a draw and rejects the few that would bias it
// (Lemire, 2019); `RandomState` and the shuffles mask a draw and reject what is too large.
import { maskCovering, multiplyHigh, multiplyWide, WORD } from '../math/words.js';
import type { BitStream } from '../stream.js';
import type { Source } from './source.js';

const WORD_MAX = 0xffffffff;

export function masked32(bits: BitStream, max: number): number {
  if (max === 0) return 0;
  const mask = maskCovering(max);
  for (;;) {
    const value = (bits.next32() & mask) >>> 0;
    if (value <= max) return value;
  }
}

export function scaled32(bits: BitStream, max: number): number {
  if (max === 0) return 0;
  if (max === WORD_MAX) return bits.next32();
  const count = max + 1;
  for (;;) {
    const word = bits.next32();
    const fraction = Math.imul(word, count) >>> 0;
    if (fraction >= count || fraction >= (WORD - count) % count) return multiplyHigh(word, count);
  }
}

export const bounded32 = ({ bits, legacy }: Source, max: number): number =>
  legacy ? masked32(bits, max) : scaled32(bits, max);

/** Keeps the accepted `words` from `out[at]` on, without a branch to mispredict, and returns where they end. */
type Sift = (words: Uint32Array, out: Uint32Array, at: number, max: number) => number;

const siftMasked: Sift = (words, out, at, max) => {
  const mask = maskCovering(max) | 0;
  const largest = max >>> 0;
  for (let i = 0; i < words.length; i++) {
    const value = (words[i] & mask) >>> 0;
    out[at] = value;
    at += Number(value <= largest);
  }
  return at;
};

const siftScaled: Sift = (words, out, at, max) => {
  const count = (max + 1) >>> 0;
  const threshold = ((WORD - count) % count) >>> 0;
  for (let i = 0; i < words.length; i++) {
    out[at] = multiplyHigh(words[i], count);
    at += Number(Math.imul(words[i], count) >>> 0 >= threshold);
  }
  return at;
};

/** Below this many draws, taking words in bulk costs more than it saves. */
export const BULK_DRAWS = 32;

/** Fills `out` from `first` up to `end`, as {@link bounded32} would. */
export function fillBounded32(source: Source, out: Uint32Array, first: number, end: number, max: number): void {
  const sift = source.legacy || max === WORD_MAX ? siftMasked : siftScaled;
  let at = first;
  while (max > 0 && end - at >= BULK_DRAWS) at = sift(source.bits.take32(end - at), out, at, max);
  while (at < end) out[at++] = bounded32(source, max);
}

const product = new Uint32Array(4);

/** Draws up to a maximum of more than 32 bits, which is given in two words. */
export function bounded64(source: Source, maxLow: number, maxHigh: number): (out: Uint32Array, at: number) => void {
  const { bits } = source;
  if (source.legacy || (maxLow === WORD_MAX && maxHigh === WORD_MAX)) {
    const mask = maskCovering(maxHigh);
    return (out, at) => {
      do {
        const pair = bits.nextPair();
        out[at] = bits.words[pair + 1 - bits.upper];
        out[at + 1] = bits.words[pair + bits.upper] & mask;
      } while (out[at + 1] > maxHigh || (out[at + 1] === maxHigh && out[at] > maxLow));
    };
  }
  const countLow = (maxLow + 1) >>> 0;
  const countHigh = countLow === 0 ? maxHigh + 1 : maxHigh;
  // The threshold is below the count, so it is only worked out once a draw comes that close.
  let thresholdLow = 0;
  let thresholdHigh = -1;
  const isBiased = (): boolean => {
    if (thresholdHigh < 0) {
      const threshold = (1n << 64n) % ((BigInt(countHigh) << 32n) | BigInt(countLow));
      thresholdLow = Number(threshold & 0xffffffffn);
      thresholdHigh = Number(threshold >> 32n);
    }
    return product[1] < thresholdHigh || (product[1] === thresholdHigh && product[0] < thresholdLow);
  };
  return (out, at) => {
    do {
      const pair = bits.nextPair();
      multiplyWide(product, bits.words[pair + 1 - bits.upper], bits.words[pair + bits.upper], countLow, countHigh);
    } while (product[1] <= countHigh && isBiased());
    out[at] = product[2];
    out[at + 1] = product[3];
  };
}

/** Draws integers of 1, 8 or 16 bits, several from each word. What is left of the last word is dropped. */
export class NarrowIntegers {
  private word = 0;
  private bitsLeft = 0;

  constructor(
    private readonly source: Source,
    private readonly width: number,
  ) {}

  next(max: number): number {
    if (max === 0) return 0;
    const { width } = this;
    const all = (1 << width) - 1;
    for (;;) {
      if (this.bitsLeft === 0) {
        this.word = this.source.bits.next32() | 0;
        this.bitsLeft = 32;
      }
      const piece = this.word & all;
      this.word >>= width;
      this.bitsLeft -= width;
      if (this.source.legacy) {
        const value = piece & maskCovering(max);
        if (value <= max) return value;
      } else {
        const scaled = Math.imul(piece, max + 1);
        if ((scaled & all) > max || (scaled & all) >= (all - max) % (max + 1)) return scaled >>> width;
      }
    }
  }
}
