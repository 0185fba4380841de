import {
  addressOf,
  type Compile,
  defineKernel,
  heapArray,
  memoize,
  type NDArray,
  release,
  toHeap,
} from '@ndlight/buffer/internal';
import { keyTypeOf } from '../order/columns.js';
import { PIECE_LENGTH, sortInPieces, sortPlain } from '../twins/sort.js';
import { emitDecode, emitEncode, type KeyType, keyCodec } from './keys.js';
import { emitNetwork } from './network.js';
import { compileWordSort, WORD_SORT_LENGTH } from './word-sort.js';
import {
  emitArrange,
  type Method,
  methodFor,
  type Ranks,
  termsOf,
  type Workspace,
  withWorkspace,
} from './workspace.js';

/** Gives a new array with each lane of `a` sorted, or partitioned at `ranks`. */
type Sort = (a: NDArray, ranks: Ranks) => NDArray;

/** Sorts contiguous lanes in the heap. */
type SortLanes = (source: number, target: number, lanes: number, length: number, space: Workspace) => void;

/** About the most elements of short lanes in one call, so that the engine optimises the kernel during a long job. */
const BATCH = 1 << 15;

function compileSort(compile: Compile, type: KeyType, method: Method | 'words'): SortLanes {
  const { size } = keyCodec(type);
  if (method === 'words') {
    const sortLane = compileWordSort(compile, type);
    return (source, target, lanes, length, [, spare, counters]) => {
      const bytes = size * length;
      for (let at = 0; at < lanes * bytes; at += bytes) sortLane(source + at, target + at, bytes, spare, counters);
    };
  }
  const kernel = compile(Array<'i32'>(9).fill('i32'), null, (fn, source, target, lanes, length, ...space) => {
    const laneBytes = length.mul(size);
    fn.for(0, lanes, 1, () => {
      emitEncode(fn, type, source, space[0], length);
      if (typeof method === 'number') emitNetwork(fn, space[0], method);
      else emitArrange(fn, space, length, method);
      emitDecode(fn, type, space[0], target, length);
      source.increase(laneBytes);
      target.increase(laneBytes);
    });
  });
  return (source, target, lanes, length, space) => {
    const most = Math.ceil(BATCH / length);
    for (let lane = 0; lane < lanes; lane += most) {
      const at = lane * length * size;
      kernel(source + at, target + at, Math.min(most, lanes - lane), length, ...space);
    }
  };
}

const sortKernel = memoize((type: KeyType) =>
  memoize((method: Method | 'words') =>
    defineKernel<Sort>({
      ...termsOf(method),
      wasm(compile, _variant, twin) {
        const sort = compileSort(compile, type, method);
        return (a, ranks) => {
          const length = a.$shape[a.ndim - 1];
          const lanes = a.size / length;
          const source = toHeap(a);
          const sorted = source && heapArray(a.$shape, source.dtype);
          const keys = method === 'words' || (lanes === 1 && a.itemsize === 8) ? sorted : null;
          const done =
            sorted &&
            withWorkspace(length, method === 'select' ? ranks : null, keys, (space) => {
              sort(addressOf(source), addressOf(sorted), lanes, length, space);
              return sorted;
            });
          if (source && source !== a) release(source);
          if (sorted && !done) release(sorted);
          return done ?? twin(a, ranks);
        };
      },
      // The pieces of a huge array may fit the heap.
      twin: () => (a, ranks) => (a.size > PIECE_LENGTH ? sortInPieces(a, ranks, sortNumbers) : sortPlain(a)),
    })(),
  ),
);

/** A new, native array with each lane of `a` sorted, or partitioned at `ranks`. It is not empty, and has a key type. */
export function sortNumbers(a: NDArray, ranks: Ranks): NDArray {
  const length = a.$shape[a.ndim - 1];
  const inWords = a.itemsize === 4 && !ranks && length >= WORD_SORT_LENGTH;
  const method = inWords ? 'words' : methodFor(a.size / length, length, ranks);
  return sortKernel(keyTypeOf(a.dtype) as KeyType)(method).pick(a.size)(a, ranks);
}
