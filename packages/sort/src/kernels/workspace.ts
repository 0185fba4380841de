/* The scratch memory of a sort, and the choice of an algorithm for the keys in it. */
import { addressOf, type Compile, heapArray, release, SCRATCH, shareRange } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Build, FunctionBuilder, Operand, Value, Variable } from '@ndlight/kernels';
import { MAX_PASSES, select } from './key-select.js';
import { counterBytes, radixSort } from './key-sort.js';
import { emitNetwork } from './network.js';

/** Positions along a lane that must get their sorted element, rising and distinct; `null` for all of them. */
export type Ranks = readonly number[] | null;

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
export const termsOf = (selects: boolean): { paysFrom: number; accrues: boolean } =>
  selects ? { paysFrom: 0, accrues: false } : { paysFrom: 4096, accrues: true };

/** Lanes that do not depend on each other. */
interface LaneJob {
  readonly lanes: number;
  /** That of the longest. */
  readonly length: number;
  /** The elements in all. */
  readonly work: number;
  /** How many lanes the kernel takes at once. */
  readonly grain?: number;
  readonly ranks?: Ranks;
  /** Where the keys go, if the workspace need not hold them. */
  readonly keys?: number;
  /** The spare room, if it is not that of the keys. */
  readonly spareBytes?: number;
}

/** Runs a job, and gives the bits that any call returned; null, with nothing done, if the heap has no room. */
type RunLanes = (job: LaneJob, argumentsFor: (first: number, end: number) => number[]) => number | null;

/** About the most elements of short lanes in one call, so that the engine optimises the kernel during a long job. */
const BATCH = 1 << 15;

/**
 * Compiles a kernel of `count` arguments, whose lanes are shared among threads. Each has a workspace: the addresses of
 * the keys, of spare room, of counters, and of both ends of a list of wanted keys, or 0 for all.
 */
export function compileOverLanes(
  compile: Compile,
  count: number,
  build: (fn: FunctionBuilder, args: Variable[], space: Value[]) => ReturnType<Build>,
): RunLanes {
  const kernel = compile(Array<'i32'>(count + 6).fill('i32'), 'i32', (fn, ...values) => {
    const [room, spareOffset, keysOffset, givenKeys, ranks, listBytes] = values.slice(count);
    const keys = givenKeys.select(givenKeys, room.add(keysOffset));
    fn.for(0, listBytes, 4, (at) => fn.store('i32', room.add(at), keys.add(fn.load('i32', ranks.add(at)).shl(3))));
    const counters = room.add(listBytes);
    const list = [room, counters].map((bound) => listBytes.select(bound, 0));
    return build(fn, values.slice(0, count), [keys, room.add(spareOffset), counters, ...list]) ?? room.like(0);
  });
  return ({ lanes, length, work, grain = 1, ranks, keys = 0, spareBytes = 8 * length }, argumentsFor) => {
    const listBytes = ranks ? ranks.length * 4 : 0;
    const spareOffset = Math.ceil((listBytes + counterBytes(length)) / 64) * 64;
    const keysOffset = spareOffset + spareBytes;
    const bytes = keysOffset + (keys ? 0 : 8 * length);
    const space = bytes + listBytes < HEAP_BYTES ? heapArray([bytes + listBytes], builtin.uint8) : null;
    if (!space) return null;
    const start = addressOf(space);
    if (ranks) space.$storage.memory.i32.set(ranks, (start + bytes) / 4);
    const using = (room: number, first: number, end: number): number[] => {
      const args = argumentsFor(first, end);
      args.push(room, spareOffset, keysOffset, keys, start + bytes, listBytes);
      return args;
    };
    const pieces = shareRange(kernel, work, lanes, grain, (first, end) => using(SCRATCH, first, end), bytes);
    let bits = pieces?.reduce((all, { result }) => all | result, 0) ?? 0;
    const most = Math.ceil(BATCH / length / grain) * grain;
    for (let first = 0; !pieces && first < lanes; first += most)
      bits |= kernel(...using(start, first, Math.min(first + most, lanes)));
    release(space);
    return bits;
  };
}

/**
 * Emits a sort of the first `count` keys of a workspace, or a selection that disregards their `ignored` bits.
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
