// Uniform integers from 0 to an inclusive maximum. `Generator` scales a draw and rejects the few that would bias it
// (Lemire, 2019); `RandomState` and the shuffles mask a draw and reject what is too large.
import { maskCovering, multiplyHigh, WORD, wideMaskCovering } from '../math/words.js';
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

/** The same for a maximum of more than 32 bits. Long runs of these go through a kernel. */
export function bounded64({ bits, legacy }: Source, max: bigint): bigint {
  for (;;) {
    const draw = bits.next64();
    if (legacy) {
      const value = draw & wideMaskCovering(max);
      if (value <= max) return value;
    } else {
      const scaled = draw * (max + 1n);
      if (BigInt.asUintN(64, scaled) >= (1n << 64n) % (max + 1n)) return scaled >> 64n;
    }
  }
}

/** Draws integers of 1, 8 or 16 bits, several from each word. What is left of the last word is dropped. */
export function narrowIntegers({ bits, legacy }: Source, width: number): (max: number) => number {
  const all = (1 << width) - 1;
  let word = 0;
  let bitsLeft = 0;
  return (max) => {
    if (max === 0) return 0;
    for (;;) {
      if (bitsLeft === 0) {
        word = bits.next32() | 0;
        bitsLeft = 32;
      }
      const piece = word & all;
      word >>= width;
      bitsLeft -= width;
      if (legacy) {
        const value = piece & maskCovering(max);
        if (value <= max) return value;
      } else {
        const scaled = Math.imul(piece, max + 1);
        if ((scaled & all) >= (all - max) % (max + 1)) return scaled >>> width;
      }
    }
  };
}
