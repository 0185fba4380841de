import { addressOf, allocate, contiguous, type NDArray, sizeOf } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { readInt64, writeInt64 } from './words.js';

/** For each axis of `shape`, the int64 coordinates of these C-order positions. */
export function unravel(positions: NDArray, shape: readonly number[]): NDArray[] {
  const flat = contiguous(positions, builtin.int64);
  const [source, from, count, size] = [flat.$storage.memory.i32, addressOf(flat) / 4, flat.size, sizeOf(shape)];
  for (let i = 0; i < count; i++) {
    const position = readInt64(source, from + 2 * i);
    if (position < 0 || position >= size) {
      throw new ValueError(`index ${position} is out of bounds for array with size ${size}`);
    }
    if (!Number.isSafeInteger(position)) throw new ValueError(`flat index ${position} is beyond the limit of 2^53`);
  }
  return shape.map((length, axis) => {
    const coordinates = allocate(flat.$shape, builtin.int64);
    const [target, to, inner] = [
      coordinates.$storage.memory.i32,
      addressOf(coordinates) / 4,
      sizeOf(shape.slice(axis + 1)),
    ];
    for (let i = 0; i < count; i++) {
      const whole = Math.floor(readInt64(source, from + 2 * i) / inner);
      writeInt64(target, to + 2 * i, whole - Math.floor(whole / length) * length);
    }
    return coordinates;
  });
}
