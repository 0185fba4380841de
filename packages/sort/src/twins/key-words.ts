/* The keys of the kernels, as the 32-bit words that JavaScript is fast with. */
import { addressOf, contiguous, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';

const SIGN = 1 << 31;
const LAST = -1;

/** Writes a word of its element's key after each index from `pairs[start]` up to `pairs[end]`. Indices count from `lane`. */
export type Encode = (pairs: Uint32Array, start: number, end: number, lane: number) => void;

const singles =
  (words: Int32Array): Encode =>
  (pairs, start, end, lane) => {
    for (let at = start; at < end; at += 2) {
      const word = words[lane + pairs[at]];
      const magnitude = word & 0x7fffffff;
      pairs[at + 1] = magnitude > 0x7f800000 ? LAST : magnitude === 0 ? SIGN : word ^ ((word >> 31) | SIGN);
    }
  };

/** `half` is 1 for the upper word and 0 for the lower. */
const doubles =
  (words: Int32Array, half: number): Encode =>
  (pairs, start, end, lane) => {
    const bias = half ? SIGN : 0;
    for (let at = start; at < end; at += 2) {
      const element = 2 * (lane + pairs[at]);
      const high = words[element + 1];
      // A sticky bit stands for the lower word.
      const magnitude = (high & 0x7fffffff) | +(words[element] !== 0);
      pairs[at + 1] =
        magnitude > 0x7ff00000 ? LAST : magnitude === 0 ? bias : words[element + half] ^ ((high >> 31) | bias);
    }
  };

/** For word `half` of integers of `width` words. */
function integers(words: Int32Array, width: number, half: number, kind: string): Encode {
  const isTime = kind === 'm' || kind === 'M';
  const bias = half === width - 1 && (isTime || kind === 'i') ? SIGN : 0;
  return (pairs, start, end, lane) => {
    for (let at = start; at < end; at += 2) {
      const element = width * (lane + pairs[at]);
      // One is taken from a time, which wraps NaT round to the largest key.
      const borrow = isTime && (half === 0 || words[element] === 0) ? 1 : 0;
      pairs[at + 1] = (words[element + half] ^ bias) - borrow;
    }
  };
}

/** The one or two words that order as a column's elements do, the first deciding first. */
export function keyWords(column: NDArray): Encode[] {
  const { kind, itemsize } = column.dtype;
  const narrow = kind === 'f' ? builtin.float32 : kind === 'i' ? builtin.int32 : builtin.uint32;
  const packed = contiguous(column, itemsize < 8 ? narrow : column.dtype);
  const words = new Int32Array(packed.$storage.memory.buffer, addressOf(packed), packed.nbytes / 4);
  if (itemsize < 8) return [kind === 'f' ? singles(words) : integers(words, 1, 0, kind)];
  return [1, 0].map((half) => (kind === 'f' ? doubles(words, half) : integers(words, 2, half, kind)));
}
