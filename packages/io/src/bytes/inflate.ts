import { ValueError } from '@ndlight/dtype/internal';
import type { Gunzip, Inflate } from 'fflate/browser';

/** How many bytes compressed input may inflate to, unless the caller allows more. */
export const MAX_INFLATED_SIZE = 2 ** 30;

/** Deflate expands about a thousandfold at most, so this bounds what is inflated between two checks. */
const STEP = 2 ** 14;

/** Feeds `compressed` through one of fflate's streams. `take` gets each part and its offset, and may throw to stop. */
export function inflateInSteps(
  inflater: Gunzip | Inflate,
  compressed: Uint8Array,
  take: (part: Uint8Array, offset: number) => void,
): number {
  let size = 0;
  inflater.ondata = (part) => {
    take(part, size);
    size += part.length;
  };
  try {
    for (let at = 0; at < compressed.length; at += STEP) {
      inflater.push(compressed.subarray(at, at + STEP), at + STEP >= compressed.length);
    }
  } catch (error) {
    if (error instanceof ValueError) throw error;
    throw new ValueError(`the compressed data is corrupt: ${(error as Error).message}`);
  }
  return size;
}
