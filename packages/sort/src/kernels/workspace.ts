/* The scratch memory of a sort, and the choice of an algorithm for the keys in it. */
import { addressOf, heapArray, type NDArray, release } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Operand, Value } from '@ndlight/kernels';
import { MAX_PASSES, select } from './key-select.js';
import { counterBytes, radixSort } from './key-sort.js';
import { emitNetwork } from './network.js';

/** Positions along a lane that must get their sorted element, rising and distinct; `null` for all of them. */
export type Ranks = readonly number[] | null;

/** Addresses: of the keys, of as much spare room, of counters, and of both ends of a list of wanted keys, or 0 for all. */
export type Workspace = [keys: number, spare: number, counters: number, wanted: number, wantedEnd: number];

/** No heap is larger, and to ask for much more would be an error. */
export const HEAP_BYTES = 2 ** 31;

/** How a kernel arranges keys: by a radix sort, by selection, or by the sorting network for lanes of this length. */
export type Method = 'sort' | 'select' | number;

/** Selection beats a sort while there is at most one rank for this many elements. */
const ELEMENTS_PER_RANK = 32;

export function methodFor(lanes: number, length: number, ranks: Ranks): Method {
  // A network pays when there are many short lanes.
  if (lanes >= 64 && length <= 32) return length;
  return ranks !== null && ranks.length * ELEMENTS_PER_RANK <= length ? 'select' : 'sort';
}

/** When Wasm takes over. Selection leaves another order than its twin, so it must not depend on what ran before. */
export const termsOf = (method: Method | 'words'): { paysFrom: number; accrues: boolean } =>
  method === 'select' ? { paysFrom: 0, accrues: false } : { paysFrom: 4096, accrues: true };

/**
 * Runs `work` with room to sort lanes of `length` elements, or to select `ranks` in them; `null` if the heap has none.
 * The keys go in `keys`, if it is given.
 */
export function withWorkspace<T>(
  length: number,
  ranks: Ranks,
  keys: NDArray | null,
  work: (space: Workspace) => T,
): T | null {
  const listBytes = ranks ? ranks.length * 4 : 0;
  const spareOffset = Math.ceil((listBytes + counterBytes(length)) / 16) * 16;
  const bytes = spareOffset + length * (keys ? 8 : 16);
  const space = bytes < HEAP_BYTES ? heapArray([bytes], builtin.uint8) : null;
  if (!space) return null;
  const start = addressOf(space);
  const [spare, counters] = [start + spareOffset, start + listBytes];
  const first = keys ? addressOf(keys) : spare + length * 8;
  if (ranks)
    space.$storage.memory.i32.set(
      ranks.map((rank) => first + rank * 8),
      start / 4,
    );
  const result = work(ranks ? [first, spare, counters, start, counters] : [first, spare, counters, 0, 0]);
  release(space);
  return result;
}

/**
 * Emits a sort of the first `count` keys of a {@link Workspace}, or a selection that disregards their `ignored` bits.
 * It holds only the code that `method` needs, beside the radix sort for other counts and for no wanted keys.
 */
export function emitArrange(
  fn: FunctionBuilder,
  space: Value[],
  count: Value,
  method: Method,
  ignored: Operand = 0,
): void {
  const [keys, spare, counters, wanted, wantedEnd] = space;
  const bytes = count.shl(3);
  const sort = (): void => {
    fn.call(radixSort(fn.module), keys, spare, keys, bytes, counters);
  };
  const choose = (): void => {
    fn.call(select(fn.module), keys, keys.add(bytes), spare, counters, wanted, wantedEnd, MAX_PASSES, ignored);
  };
  if (method === 'sort') sort();
  else if (method === 'select') fn.if(wanted, choose, sort);
  else fn.if(count.eq(method), () => emitNetwork(fn, keys, method), sort);
}
