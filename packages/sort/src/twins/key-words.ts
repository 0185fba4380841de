/* The keys of the kernels, as the 32-bit words that JavaScript is fast with. */
import { addressOf, contiguous, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';

const SIGN = 0x80000000;
const LAST = 0xffffffff;

/** Writes one word of each key to `keys`, given the elements' words. `half` is 1 for an upper word and 0 for a lower. */
type Encode = (keys: Uint32Array, words: Uint32Array, half: number, kind: string) => void;

const encodeNarrow: Encode = (keys, words, _half, kind) => {
  if (kind !== 'f') {
    const bias = kind === 'i' ? SIGN : 0;
    for (let i = 0; i < keys.length; i++) keys[i] = words[i] ^ bias;
    return;
  }
  for (let i = 0; i < keys.length; i++) {
    const magnitude = words[i] & 0x7fffffff;
    keys[i] = magnitude > 0x7f800000 ? LAST : magnitude === 0 ? SIGN : words[i] ^ ((words[i] >> 31) | SIGN);
  }
};

const encodeDoubles: Encode = (keys, words, half) => {
  const bias = half ? SIGN : 0;
  for (let i = 0; i < keys.length; i++) {
    const high = words[2 * i + 1];
    // A sticky bit stands for the lower word.
    const magnitude = (high & 0x7fffffff) | +(words[2 * i] !== 0);
    keys[i] = magnitude > 0x7ff00000 ? LAST : magnitude === 0 ? bias : words[2 * i + half] ^ ((high >> 31) | bias);
  }
};

const encodeIntegers: Encode = (keys, words, half, kind) => {
  const bias = half && kind !== 'u' ? SIGN : 0;
  const isTime = kind === 'm' || kind === 'M';
  for (let i = 0; i < keys.length; i++) {
    // One is taken from a time, which wraps NaT round to the largest key.
    const borrow = isTime && (half === 0 || words[2 * i] === 0) ? 1 : 0;
    keys[i] = (words[2 * i + half] ^ bias) - borrow;
  }
};

/** One or two lists of words that order as a column's elements do, the first deciding first. Each replaces the last. */
export function* keyWords(column: NDArray): Generator<Uint32Array> {
  const { kind, itemsize } = column.dtype;
  const narrow = kind === 'f' ? builtin.float32 : kind === 'i' ? builtin.int32 : builtin.uint32;
  const packed = contiguous(column, itemsize < 8 ? narrow : column.dtype);
  const words = new Uint32Array(packed.$storage.memory.buffer, addressOf(packed), packed.nbytes / 4);
  const encode = itemsize < 8 ? encodeNarrow : kind === 'f' ? encodeDoubles : encodeIntegers;
  const keys = new Uint32Array(column.size);
  for (let half = itemsize < 8 ? 0 : 1; half >= 0; half--) {
    encode(keys, words, half, kind);
    yield keys;
  }
}
