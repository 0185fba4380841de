import { addressOf, elementsOf, heapArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { counterBytes } from './key-sort.js';

/** Positions along a lane that must get their sorted element, rising and distinct; `null` for all of them. */
export type Ranks = readonly number[] | null;

/**
 * Reserves scratch memory for sorting lanes of `length` elements, and gives the addresses of a `Workspace`, or `null`
 * if the heap has no room. `keys` is the address of a place for the keys, if the caller has one.
 */
export function reserveWorkspace(length: number, ranks: Ranks, keys?: number): [number, number, number, number] | null {
  const wantedWords = ranks ? ranks.length + 1 : 0;
  const ownKeyBytes = keys === undefined ? length * 8 : 0;
  const keysOffset = Math.ceil((wantedWords * 4 + counterBytes(length)) / 16) * 16;
  const space = heapArray([(keysOffset + ownKeyBytes + length * 8) / 4], builtin.uint32);
  if (!space) return null;
  const start = addressOf(space);
  const keysAddress = keys ?? start + keysOffset;
  if (ranks) (elementsOf(space) as Uint32Array).set([...ranks.map((rank) => keysAddress + rank * 8), 2 ** 32 - 1]);
  return [keysAddress, start + keysOffset + ownKeyBytes, start + wantedWords * 4, ranks ? start : 0];
}
