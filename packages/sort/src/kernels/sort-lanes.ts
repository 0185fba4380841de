import { heapKernel, memoize } from '@ndlight/buffer/internal';
import { emitDecode, emitEncode, type KeyType, keyCodec } from './keys.js';
import { emitArrange } from './workspace.js';

const compile = (type: KeyType, network: number) =>
  heapKernel(Array<'i32'>(9).fill('i32'), null, (fn, source, target, lanes, length, ...space) => {
    const laneBytes = length.mul(keyCodec(type).size);
    fn.for(0, lanes, 1, () => {
      emitEncode(fn, type, source, space[0], length);
      emitArrange(fn, space, length, network);
      emitDecode(fn, type, space[0], target, length);
      source.increase(laneBytes);
      target.increase(laneBytes);
    });
  });

/** `sortKernel(type)(network)(source, target, lanes, length, ...workspace)` sorts contiguous lanes. */
export const sortKernel = memoize((type: KeyType) => memoize((network: number) => compile(type, network)));
