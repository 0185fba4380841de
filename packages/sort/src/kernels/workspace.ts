/* The scratch memory of a sort, and the choice of an algorithm for the keys in it. */
import { addressOf, heapArray, type NDArray } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Operand, Value } from '@ndlight/kernels';
import { MAX_PASSES, select } from './key-select.js';
import { counterBytes, radixSort } from './key-sort.js';
import { emitNetwork } from './network.js';

/** Positions along a lane that must get their sorted element, rising and distinct; `null` for all of them. */
export type Ranks = readonly number[] | null;

/** Addresses: of the keys, of as much spare room, of counters, and of both ends of a list of wanted keys, or 0 for all. */
export type Workspace = [keys: number, spare: number, counters: number, wanted: number, wantedEnd: number];

/** Selection beats a sort while there is at most one rank for this many elements. */
const ELEMENTS_PER_RANK = 32;

/** Reserves room to sort lanes of `length` elements; `null` if the heap has none. The keys go in `keys`, if it is given. */
export function reserveWorkspace(length: number, ranks: Ranks, keys?: NDArray): Workspace | null {
  const selects = ranks !== null && ranks.length * ELEMENTS_PER_RANK <= length;
  const listBytes = selects ? ranks.length * 4 : 0;
  const spareOffset = Math.ceil((listBytes + counterBytes(length)) / 16) * 16;
  const space = heapArray([spareOffset + length * (keys ? 8 : 16)], builtin.uint8);
  if (!space) return null;
  const start = addressOf(space);
  const [spare, counters] = [start + spareOffset, start + listBytes];
  const first = keys ? addressOf(keys) : spare + length * 8;
  if (!selects) return [first, spare, counters, 0, 0];
  const places = ranks.map((rank) => first + rank * 8);
  space.$storage.memory.i32.set(places, start / 4);
  return [first, spare, counters, start, counters];
}

/**
 * Emits a sort of the first `count` keys of a {@link Workspace}, or a selection that disregards their `ignored` bits.
 * A `network` length other than 0 gets code of its own.
 */
export function emitArrange(
  fn: FunctionBuilder,
  space: Value[],
  count: Value,
  network: number,
  ignored: Operand = 0,
): void {
  const [keys, spare, counters, wanted, wantedEnd] = space;
  const bytes = count.shl(3);
  const general = (): void =>
    fn.if(
      wanted,
      () => fn.call(select(fn.module), keys, keys.add(bytes), spare, counters, wanted, wantedEnd, MAX_PASSES, ignored),
      () => fn.call(radixSort(fn.module), keys, spare, keys, bytes, counters),
    );
  if (network) fn.if(count.eq(network), () => emitNetwork(fn, keys, network), general);
  else general();
}
