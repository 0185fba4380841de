import {
  addressOf,
  type Compile,
  defineKernel,
  elementsOf,
  heapArray,
  memoize,
  type NDArray,
  release,
  toHeap,
} from '@ndlight/buffer/internal';
import type { FunctionBuilder, LaneType, Value } from '@ndlight/kernels';
import { keyTypeOf } from '../order/columns.js';
import { PIECE_LENGTH, sortInPieces, sortPlain } from '../twins/sort.js';
import { BUCKETS, compileDeal, suitsBuckets } from './buckets.js';
import { emitDecode, emitEncode, type KeyType, keyCodec } from './keys.js';
import { emitNetwork } from './network.js';
import { emitSideBySide, groupOf, slotBytes, suitsSideBySide } from './side-by-side.js';
import { emitWordSort, WORD_SORT_LENGTH } from './word-sort.js';
import { compileOverLanes, emitArrange, type Method, methodFor, type Ranks, termsOf } from './workspace.js';

/** Gives a new array with each lane of `a` sorted, or partitioned at `ranks`. */
type Sort = (a: NDArray, ranks: Ranks) => NDArray;

/** Sorts contiguous lanes in the heap, and says whether there was room to. */
type SortLanes = (source: number, target: number, lanes: number, length: number, ranks: Ranks) => boolean;

/** Beside the methods for keys: the radix sort of 32-bit words, a network over several lanes, and dealing a long one. */
type SortMethod = Method | 'words' | 'side by side' | 'buckets';

/** Up to this length, sorting lanes side by side beats selecting in each. */
const SHORT_SELECTION = 256;
/** Under this one, it loses to the network for exactly that length. */
const SHORTEST_SIDE_BY_SIDE = 6;

/** Emits the sort of one lane, which may be in place. */
function emitLane(
  fn: FunctionBuilder,
  type: KeyType,
  method: Method | 'words',
  [source, target, length]: Value[],
  space: Value[],
): void {
  if (method === 'words') {
    emitWordSort(fn, type, [source, target, length.shl(2), space[1], space[2]]);
    return;
  }
  emitEncode(fn, type, source, space[0], length);
  if (typeof method === 'number') emitNetwork(fn, space[0], method);
  else emitArrange(fn, space, length, method);
  emitDecode(fn, type, space[0], target, length);
}

function compileByBuckets(compile: Compile, type: KeyType): SortLanes {
  const { size } = keyCodec(type);
  const deal = compileDeal(compile, type);
  const sortBuckets = compileOverLanes(compile, 2, (fn, [from, end], space) =>
    fn.for(from, end, 4, (at) => {
      const start = fn.load('i32', at);
      const length = fn.load('i32', at, 4).sub(start).div(size);
      fn.if(length, () => emitLane(fn, type, size === 4 ? 'words' : 'sort', [start, start, length], space));
    }),
  );
  const sortLane = (source: number, target: number, length: number): boolean => {
    const starts = deal(source, target, length);
    if (!starts) return false;
    const bounds = elementsOf<Int32Array>(starts);
    let longest = 0;
    for (let i = 0; i < BUCKETS; i++) longest = Math.max(longest, (bounds[i + 1] - bounds[i]) / size);
    const at = addressOf(starts);
    const job = { lanes: BUCKETS, length: longest, work: length };
    const isDone = sortBuckets(job, (first, end) => [at + 4 * first, at + 4 * end]) !== null;
    release(starts);
    return isDone;
  };
  return (source, target, lanes, length) => {
    for (let at = 0; at < lanes * length * size; at += length * size)
      if (!sortLane(source + at, target + at, length)) return false;
    return true;
  };
}

function compileSort(compile: Compile, type: KeyType, method: SortMethod): SortLanes {
  if (method === 'buckets') return compileByBuckets(compile, type);
  const { size } = keyCodec(type);
  const sort = compileOverLanes(compile, 4, (fn, [source, target, lanes, length], space) => {
    if (method === 'side by side') emitSideBySide(fn, type as LaneType, [source, target, lanes, length, space[1]]);
    else {
      const bytes = length.mul(size);
      fn.for(0, lanes.mul(bytes), bytes, (at) =>
        emitLane(fn, type, method, [source.add(at), target.add(at), length], space),
      );
    }
  });
  return (source, target, lanes, length, ranks) => {
    const isSideBySide = method === 'side by side';
    const job = {
      lanes,
      length,
      work: lanes * length,
      grain: isSideBySide ? groupOf(type) : 1,
      ranks: method === 'select' ? ranks : null,
      keys: method === 'words' || (lanes === 1 && size === 8) ? target : undefined,
      spareBytes: isSideBySide ? slotBytes(length) : undefined,
    };
    const argumentsFor = (first: number, end: number): number[] => {
      const at = first * length * size;
      return [source + at, target + at, end - first, length];
    };
    return sort(job, argumentsFor) !== null;
  };
}

const sortKernel = memoize((type: KeyType) =>
  memoize((method: SortMethod) =>
    defineKernel<Sort>({
      ...termsOf(method === 'select'),
      wasm(compile, _variant, twin) {
        const sort = compileSort(compile, type, method);
        return (a, ranks) => {
          const length = a.$shape[a.ndim - 1];
          const source = toHeap(a);
          const sorted = source && heapArray(a.$shape, source.dtype);
          const isDone = sorted && sort(addressOf(source), addressOf(sorted), a.size / length, length, ranks);
          if (source && source !== a) release(source);
          if (isDone) return sorted;
          if (sorted) release(sorted);
          return twin(a, ranks);
        };
      },
      // The pieces of a huge array may fit the heap.
      twin: () => (a, ranks) => (a.size > PIECE_LENGTH ? sortInPieces(a, ranks, sortNumbers) : sortPlain(a)),
    })(),
  ),
);

function sortMethodFor(type: KeyType, lanes: number, length: number, ranks: Ranks): SortMethod {
  const { size } = keyCodec(type);
  const method = methodFor(lanes, length, ranks);
  const mayPack = method === 'select' ? length <= SHORT_SELECTION : length >= SHORTEST_SIDE_BY_SIDE;
  if (mayPack && suitsSideBySide(type, lanes, length)) return 'side by side';
  if (method !== 'sort') return method;
  if (suitsBuckets(size, lanes, length)) return 'buckets';
  return size === 4 && length >= WORD_SORT_LENGTH ? 'words' : 'sort';
}

/** A new, native array with each lane of `a` sorted, or partitioned at `ranks`. It is not empty, and has a key type. */
export function sortNumbers(a: NDArray, ranks: Ranks): NDArray {
  const length = a.$shape[a.ndim - 1];
  const type = keyTypeOf(a.dtype) as KeyType;
  return sortKernel(type)(sortMethodFor(type, a.size / length, length, ranks)).pick(a.size)(a, ranks);
}
