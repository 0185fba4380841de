// Random orders and subsets of the integers from 0.
import { maskCovering } from '../math/words.js';
import type { BitStream } from '../stream.js';
import { BULK_DRAWS, masked32, scaled32 } from './bounded.js';

const partners = new Uint32Array(2048);

function swap(items: Uint32Array | Float64Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

/** Swaps downwards from `top` with the accepted `words`. Apart from the rejections, the cache misses overlap. */
function swapWithAccepted(items: Uint32Array, top: number, words: Uint32Array): number {
  const mask = maskCovering(top) | 0;
  let accepted = 0;
  for (let k = 0; k < words.length; k++) {
    const partner = (words[k] & mask) >>> 0;
    partners[accepted] = partner;
    accepted += Number(partner <= top - accepted);
  }
  for (let k = 0; k < accepted; k++) swap(items, top - k, partners[k]);
  return top - accepted;
}

/** The Fisher-Yates shuffle, from the last item down, with masked draws. */
export function shuffleItems(bits: BitStream, items: Uint32Array): Uint32Array {
  let top = items.length - 1;
  while (top >= BULK_DRAWS) {
    const withSameMask = top - (maskCovering(top) >>> 1);
    top = swapWithAccepted(items, top, bits.take32(Math.min(withSameMask, partners.length)));
  }
  for (; top > 0; top--) swap(items, top, masked32(bits, top));
  return items;
}

export function identityOrder(count: number): Uint32Array {
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  return order;
}

export const randomOrder = (bits: BitStream, count: number): Uint32Array => shuffleItems(bits, identityOrder(count));

/** The same shuffle with scaled draws, stopping when the items from `first` on are chosen. */
export function shuffleTail(bits: BitStream, items: Float64Array, first: number): Float64Array {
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
