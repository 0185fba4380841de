/* Long lanes of 32-bit elements have so few digits that a least-significant-digit radix sort beats the general one. */
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { type KeyType, keyCodec, loadKey } from './keys.js';

/** The shortest lanes that are worth the clearing and summing of the counters. */
export const WORD_SORT_LENGTH = 200;

const DIGITS = 4;
/** The counters of one 8-bit digit. */
const TABLE_BYTES = 4 * 256;

/** Emits the sort of one lane, as a function of its own, which the engine can optimise between lanes. */
export function emitWordSort(outer: FunctionBuilder, type: KeyType, args: Value[]): void {
  const sort = outer.module.function(
    emitWordSort,
    Array(5).fill('i32'),
    null,
    (fn, source, target, bytes, spare, counters) => {
      const codec = keyCodec(type);
      // The keys of a signed type lie around 2^63.
      const least = type === 'u32' ? 0n : (1n << 63n) - (1n << 31n);
      const counterOf = (word: Value, digit: number): Value =>
        counters
          .add(
            word
              .shr(digit * 8)
              .and(255)
              .shl(2),
          )
          .add(digit * TABLE_BYTES);
      const advance = (counter: Value): Value => {
        const place = fn.load('i32', counter);
        fn.store('i32', counter, place.add(4));
        return place;
      };

      fn.fillMemory(counters, 0, DIGITS * TABLE_BYTES);
      const [previous, descends] = [fn.variable('u32'), fn.variable('i32')];
      fn.for(0, bytes, 4, (at) => {
        const word = loadKey(fn, codec, source.add(at), false).sub(least).to('u32');
        fn.store('u32', target.add(at), word);
        descends.set(descends.or(word.lt(previous)));
        previous.set(word);
        for (let digit = 0; digit < DIGITS; digit++) advance(counterOf(word, digit));
      });
      const [from, to] = [fn.variable(target), fn.variable(spare)];
      for (let digit = 0; digit < DIGITS; digit++) {
        // A digit that all words share needs no pass.
        fn.if(
          fn
            .load('i32', counterOf(fn.load('u32', from), digit))
            .ne(bytes)
            .and(descends),
          () => {
            const [table, total] = [counters.add(digit * TABLE_BYTES), fn.variable(to)];
            fn.for(table, table.add(TABLE_BYTES), 4, (counter) => {
              const size = fn.load('i32', counter);
              fn.store('i32', counter, total);
              total.increase(size);
            });
            const move = (word: Value): void => fn.store('u32', advance(counterOf(word, digit)), word);
            const tail = from.add(bytes.and(-16));
            fn.for(from, tail, 16, (address) => [0, 4, 8, 12].map((at) => fn.load('u32', address, at)).forEach(move));
            fn.for(tail, from.add(bytes), 4, (address) => move(fn.load('u32', address)));
            const emptied = fn.variable(from);
            from.set(to);
            to.set(emptied);
          },
        );
      }
      fn.for(0, bytes, 4, (at) =>
        fn.store('u32', target.add(at), codec.decode(fn.load('u32', from.add(at)).to('i64').add(least))),
      );
    },
  );
  outer.call(sort, ...args);
}
