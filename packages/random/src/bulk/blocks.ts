import type { TypedArray } from '@ndlight/buffer/internal';
import { BLOCK_LENGTH, pageFor, RESULTS, WORDS } from '../page.js';

/**
 * Fills `out` through a kernel, and returns how many values that made: none if there is no Wasm or the job is small.
 * `take` draws words for at most so many values, and no more than must be drawn to get them all. `convert` turns so many
 * words into values, and returns their number. It is not asked for fewer than `group`.
 */
export function fillByBlocks(
  out: TypedArray,
  take: (values: number) => Uint32Array,
  convert: (words: number, values: number) => number,
  group = 1,
): number {
  const page = pageFor(out.length);
  if (!page) return 0;
  const width = out.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(out.buffer, out.byteOffset, out.byteLength);
  let done = 0;
  while (out.length - done >= group) {
    const wanted = Math.min(out.length - done, BLOCK_LENGTH);
    const words = take(wanted);
    page.u32.set(words, WORDS / 4);
    const made = convert(words.length, wanted);
    bytes.set(page.u8.subarray(RESULTS, RESULTS + made * width), done * width);
    done += made;
  }
  return done;
}
