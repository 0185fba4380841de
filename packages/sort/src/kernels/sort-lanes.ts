import { heapKernel, memoize } from '@ndlight/buffer/internal';
import { emitKeySort } from './key-sort.js';
import { type KeyType, keyCodec } from './keys.js';

const compile = (type: KeyType, network: number) =>
  heapKernel(Array<'i32'>(8).fill('i32'), null, (fn, source, target, lanes, length, keys, spare, counters, wanted) => {
    const codec = keyCodec(type);
    const end = keys.add(length.shl(3));
    fn.for(0, lanes, 1, () => {
      fn.for(keys, end, 8, (key) => {
        fn.store('u64', key, codec.load(fn, source));
        source.increase(codec.size);
      });
      emitKeySort(fn, { keys, spare, counters, wanted }, length, network);
      fn.for(keys, end, 8, (key) => {
        codec.store(fn, target, fn.load('u64', key));
        target.increase(codec.size);
      });
    });
  });

/** `sortKernel(type)(network)(source, target, lanes, length, ...workspace)` sorts contiguous lanes. */
export const sortKernel = memoize((type: KeyType) => memoize((network: number) => compile(type, network)));
