import { addressOf, allocateZeros, contiguous, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';

/**
 * The 32-bit words of an int64 array whose values are positions or counts: element `i` is word `2 * i`. Loops over
 * them are several times faster than over bigints.
 */
export function wordsOf(a: NDArray): Uint32Array {
  const packed = contiguous(a, builtin.int64);
  return new Uint32Array(packed.$storage.memory.buffer, a.size ? addressOf(packed) : 0, a.size * 2);
}

/** An int64 array of zeros, and its words to write to. */
export function newPositions(shape: readonly number[]): [NDArray, Uint32Array] {
  const positions = allocateZeros(shape, builtin.int64);
  return [positions, wordsOf(positions)];
}
