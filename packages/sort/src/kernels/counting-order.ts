/* Integers of a narrow range are ordered by counting them, which is stable and needs no keys. */
import type { Callee, ModuleBuilder, Value } from '@ndlight/kernels';
import { type KeyType, keyCodec, loadKey } from './keys.js';

/** With more counters than this, or than there are elements, the radix sort is faster. */
const WIDEST_RANGE = 1 << 16;

export const isCountable = (type: KeyType): boolean => type[0] !== 'f';

/**
 * `(source, order, tied, length, counters)`: writes the indices that sort a lane, and marks those that tie with the one
 * before. It returns 0, with nothing written, if the range is too wide.
 */
export function countingOrder(module: ModuleBuilder, type: KeyType): Callee {
  const codec = keyCodec(type);
  return module.function(countingOrder, Array(5).fill('i32'), 'i32', (fn, source, order, tied, length, counters) => {
    const eachKey = (visit: (key: Value) => void): void =>
      fn.for(source, source.add(length.mul(codec.size)), codec.size, (at) => visit(loadKey(fn, codec, at, false)));
    const widest = length.min(WIDEST_RANGE).to('u64');
    const low = fn.variable(loadKey(fn, codec, source, false));
    const range = fn.variable('u64');
    eachKey((key) =>
      fn.if(key.sub(low).gt(range), () => {
        const high = key.max(low.add(range));
        low.set(low.min(key));
        range.set(high.sub(low));
        fn.if(range.ge(widest), () => fn.return(length.like(0)));
      }),
    );
    const bytes = range.to('i32').add(1).shl(2);
    const advance = (key: Value): Value => {
      const counter = counters.add(key.sub(low).to('i32').shl(2));
      const place = fn.load('i32', counter);
      fn.store('i32', counter, place.add(8));
      return place;
    };
    fn.fillMemory(counters, 0, bytes);
    eachKey(advance);
    fn.fillMemory(tied, 1, length);
    const total = fn.variable('i32');
    fn.for(counters, counters.add(bytes), 4, (counter) => {
      const size = fn.load('i32', counter);
      fn.store('i32', counter, order.add(total));
      // The last counter is never zero, so this stays within the lane.
      fn.store('u8', tied.add(total.shr(3)), 0);
      total.increase(size);
    });
    const index = fn.variable('i64');
    eachKey((key) => {
      fn.store('i64', advance(key), index);
      index.increase(1);
    });
    return length.like(1);
  });
}
