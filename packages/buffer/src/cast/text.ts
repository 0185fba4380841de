import type { DType } from '@ndlight/dtype/internal';
import type { Run } from '../iterate/tiling.js';

/**
 * Casts a block of native text to another width, or between `S` and `U`, without decoding it. Stops at an element that
 * changes kind and is not ASCII, and returns how many it did.
 */
export function recodeText(from: DType, to: DType, source: Run, target: Run, count: number): number {
  const [input, output] = [
    from.kind === 'U' ? source.memory.u32 : source.memory.u8,
    to.kind === 'U' ? target.memory.u32 : target.memory.u8,
  ];
  const [width, room] = [from.itemsize / from.alignment, to.itemsize / to.alignment];
  const forbidden = from.kind === to.kind ? 0 : ~0x7f;
  let [read, written] = [source.address / from.alignment, target.address / to.alignment];
  for (let done = 0; done < count; done++, read += width, written += room) {
    let [i, bits] = [0, 0];
    for (; i < width; i++) {
      const code = input[read + i];
      bits |= code;
      if (i < room) output[written + i] = code;
    }
    for (; i < room; i++) output[written + i] = 0;
    if (bits & forbidden) return done;
  }
  return count;
}
