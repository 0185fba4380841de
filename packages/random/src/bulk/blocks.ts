import { copyBytes, type TypedArray } from '@ndlight/buffer/internal';
import { BLOCK_LENGTH, type Page } from '../page.js';

/** Fewer draws than this do not repay the copies to and from the page. */
export const BULK_DRAWS = 256;

/**
 * Fills `out` through a kernel, and returns how many values that made. `take` draws words for at most so many values,
 * and no more than must be drawn to get them all. `convert` turns so many words into values, and returns their number.
 * It is not asked for fewer than `group`.
 */
export function fillByBlocks(
  page: Page,
  out: TypedArray,
  take: (values: number) => Uint32Array,
  convert: (words: number, values: number) => number,
  group = 1,
): number {
  const { memory } = page;
  const width = out.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(out.buffer, out.byteOffset, out.byteLength);
  let done = 0;
  while (out.length - done >= group) {
    const wanted = Math.min(out.length - done, BLOCK_LENGTH);
    const words = take(wanted);
    memory.u32.set(words, page.words / 4);
    const made = convert(words.length, wanted);
    if (out.buffer === memory.buffer)
      copyBytes(memory, page.results, memory, out.byteOffset + done * width, made * width);
    else bytes.set(memory.u8.subarray(page.results, page.results + made * width), done * width);
    done += made;
  }
  return done;
}
