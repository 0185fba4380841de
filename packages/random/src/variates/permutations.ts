// Random orders and subsets of the integers from 0.
import { allocate, elementsOf } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { maskCovering } from '../math/words.js';
import type { BitStream } from '../stream.js';
import { masked32, scaled32 } from './bounded.js';

/** Below this many items, taking words in bulk costs more than it saves. */
const BULK_ITEMS = 128;
const partners = new Uint32Array(2048);

function swap(items: Uint32Array | Float64Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

/** Notes the partners that the accepted `words` give the items from `top` down, and counts them. */
function acceptPartners(top: number, words: Uint32Array): number {
  const mask = maskCovering(top) | 0;
  let accepted = 0;
  for (let k = 0; k < words.length; k++) {
    const partner = words[k] & mask;
    partners[accepted] = partner;
    accepted += ~(top - accepted - partner) >>> 31;
  }
  return accepted;
}

/** The Fisher-Yates shuffle, from the last down, with masked draws. */
export function shuffleItems(bits: BitStream, items: Uint32Array): Uint32Array {
  for (let top = items.length - 1, count = 0; top > 0; top -= count) {
    if (top < BULK_ITEMS) for (count = 0; count < top; count++) partners[count] = masked32(bits, top - count);
    else {
      const withSameMask = top - (maskCovering(top) >>> 1);
      count = acceptPartners(top, bits.take32(Math.min(withSameMask, partners.length)));
    }
    // Apart from the draws, so that the cache misses overlap.
    for (let k = 0; k < count; k++) swap(items, top - k, partners[k]);
  }
  return items;
}

/** It is a temporary of the running call. */
export function identityOrder(count: number): Uint32Array {
  const order = elementsOf<Uint32Array>(allocate([count], builtin.uint32));
  for (let i = 0; i < count; i++) order[i] = i;
  return order;
}

export const randomOrder = (bits: BitStream, count: number): Uint32Array => shuffleItems(bits, identityOrder(count));

/** The same shuffle with scaled draws, stopping when the items from `first` on are chosen. */
export function shuffleTail(bits: BitStream, items: Uint32Array | Float64Array, first: number): ArrayLike<number> {
  for (let top = items.length - 1; top >= Math.max(first, 1); top--) swap(items, top, scaled32(bits, top));
  return items.subarray(first);
}

/** Floyd's sample of `count` distinct integers below `population`, in memory that does not depend on the population. */
export function floydSample(population: number, count: number, upTo: (max: number) => number): Float64Array {
  const mask = maskCovering(2 * count);
  const table = new Float64Array(mask + 1).fill(-1);
  const insert = (value: number): boolean => {
    let slot = value & mask;
    for (; table[slot] >= 0; slot = (slot + 1) & mask) if (table[slot] === value) return false;
    table[slot] = value;
    return true;
  };
  const chosen = new Float64Array(count);
  for (let i = 0, max = population - count; i < count; i++, max++) {
    const candidate = upTo(max);
    const isNew = insert(candidate);
    if (!isNew) insert(max);
    chosen[i] = isNew ? candidate : max;
  }
  return chosen;
}
