// int64 values as pairs of 32-bit words, which unlike `bigint`s cost no allocation. Exact below 2^53.

export function readInt64(words: Int32Array, at: number): number {
  return words[at + 1] * 2 ** 32 + (words[at] >>> 0);
}

export function writeInt64(words: Int32Array, at: number, value: number): void {
  words[at] = value;
  words[at + 1] = Math.floor(value / 2 ** 32);
}
