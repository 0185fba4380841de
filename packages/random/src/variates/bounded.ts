// Uniform integers from 0 to an inclusive maximum. `Generator` scales a draw and rejects the few that would bias it
// (Lemire, 2019); `RandomState` and the shuffles mask a draw and reject what is too large.
import { joinWords, maskCovering, multiplyHigh, multiplyWide, WORD } from '../math/words.js';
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

const product = new Uint32Array(4);

function isBiased(countLow: number, countHigh: number): boolean {
  // The threshold is below the count, so it is only worked out once a draw comes that close.
  if (product[1] > countHigh) return false;
  return joinWords(product.subarray(0, 2)) < (1n << 64n) % joinWords(Uint32Array.of(countLow, countHigh));
}

/** Writes two words at `out[at]`, for a maximum of more than 32 bits. */
export function bounded64(
  { bits, legacy }: Source,
  out: Uint32Array,
  at: number,
  maxLow: number,
  maxHigh: number,
): void {
  if (legacy || (maxLow === WORD_MAX && maxHigh === WORD_MAX)) {
    do {
      const pair = bits.nextPair();
      out[at] = bits.words[pair + 1 - bits.upper];
      out[at + 1] = bits.words[pair + bits.upper] & maskCovering(maxHigh);
    } while (out[at + 1] > maxHigh || (out[at + 1] === maxHigh && out[at] > maxLow));
    return;
  }
  const countLow = (maxLow + 1) >>> 0;
  const countHigh = countLow === 0 ? maxHigh + 1 : maxHigh;
  do {
    const pair = bits.nextPair();
    multiplyWide(product, bits.words[pair + 1 - bits.upper], bits.words[pair + bits.upper], countLow, countHigh);
  } while (isBiased(countLow, countHigh));
  out[at] = product[2];
  out[at + 1] = product[3];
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
