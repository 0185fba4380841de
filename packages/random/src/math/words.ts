// Wide integers as 32-bit words, least significant first, so that hot paths need no BigInt. They spell
// out 2^32, because bundlers turn constants into variables, and dividing by one of those is slow.

export const WORD = 2 ** 32;

/** The upper word of the product of two unsigned words. The double's rounding error is far below half a word. */
export const multiplyHigh = (a: number, b: number): number =>
  ((a * b - (Math.imul(a, b) >>> 0)) / 4294967296 + 0.5) >>> 0;

/** Writes the four words of the product of two unsigned 64-bit integers. */
export function multiplyWide(out: Uint32Array, a0: number, a1: number, b0: number, b1: number): void {
  const second = multiplyHigh(a0, b0) + (Math.imul(a0, b1) >>> 0) + (Math.imul(a1, b0) >>> 0);
  const third = carryOf(second) + multiplyHigh(a0, b1) + multiplyHigh(a1, b0) + (Math.imul(a1, b1) >>> 0);
  out[0] = Math.imul(a0, b0);
  out[1] = second;
  out[2] = third;
  out[3] = carryOf(third) + multiplyHigh(a1, b1);
}

/** The upper word of the product of two 64-bit integers, modulo 2^64. */
export const productUpperWord = (a0: number, a1: number, b0: number, b1: number): number =>
  (multiplyHigh(a0, b0) + Math.imul(a0, b1) + Math.imul(a1, b0)) >>> 0;

/** What a sum of words carries into the next. */
export const carryOf = (sum: number): number => (sum / 4294967296) | 0;

/** All ones, up to the highest set bit of `word`. */
export const maskCovering = (word: number): number => (word === 0 ? 0 : -1 >>> Math.clz32(word));

export const wideMaskCovering = (value: bigint): bigint => (1n << BigInt(value.toString(2).length)) - 1n;

export const joinWords = (words: Uint32Array): bigint =>
  words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n);

/** `value` modulo `2 ** (32 * count)`. */
export function splitWords(value: bigint, count: number): Uint32Array {
  const words = new Uint32Array(count);
  for (let i = 0; i < count; i++, value >>= 32n) words[i] = Number(value & 0xffffffffn);
  return words;
}

/** A view of whole pairs of words. */
export const pairsOf = ({ buffer, byteOffset, length }: Uint32Array): BigUint64Array =>
  new BigUint64Array(buffer, byteOffset, length >> 1);
