/*
 * The one sort behind every numeric dtype: a most-significant-digit radix sort of 64-bit keys. Digits are taken from
 * the range that the keys really span. A stretch that fits the cache is spread over about one bucket per key, and a
 * nearly branch-free insertion finishes it. Every level removes several bits of the range, so no input is quadratic.
 */
import { bitsOf, type Callee, type FunctionBuilder, type ModuleBuilder, type Value } from '@ndlight/kernels';

/** Up to this many keys are left to insertion. */
export const SMALL = 24;
/** Up to this many keys get a bucket each. */
const CACHED = 32768;
const MAX_DIGIT_BITS = 16;
/** A longer stretch is split into at most this many occupied buckets, as more write streams would miss the cache. */
const STREAMS = 2048;
/** How many keys the insertion holds in registers. */
const WINDOW = 2;
const UNROLL = 4;

/** The bytes of bucket counters that sorting `length` keys can need, over all levels. */
export const counterBytes = (length: number): number => 4 * Math.min(64 * length + 64, 8 << MAX_DIGIT_BITS);

/** Emits a loop over the keys in `[from, end)`, several to a turn. */
function forEachKey(fn: FunctionBuilder, from: Value, end: Value, body: (key: Value) => void): void {
  const tail = end.sub(end.sub(from).and(UNROLL * 8 - 1));
  fn.for(from, tail, UNROLL * 8, (address) => {
    for (const key of Array.from({ length: UNROLL }, (_, i) => fn.load('u64', address, i * 8))) body(key);
  });
  fn.for(tail, end, 8, (address) => body(fn.load('u64', address)));
}

/** `(from, to, end)`: sorts the keys in `[from, end)` into `to`, which may be `from`. Fast if no key is far from home. */
function insertion(module: ModuleBuilder): Callee {
  return module.function(insertion, ['i32', 'i32', 'i32'], null, (fn, from, to, end) => {
    const next = fn.variable(to);
    const last = fn.variable('u64');
    const append = (key: Value): void => {
      fn.if(
        key.lt(last),
        () => {
          const hole = fn.variable(next);
          fn.block((placed) =>
            fn.loop((again) => {
              const before = fn.load('u64', hole.sub(8));
              placed(before.le(key));
              fn.store('u64', hole, before);
              hole.increase(-8);
              again(hole.gt(to));
            }),
          );
          fn.store('u64', hole, key);
        },
        () => {
          fn.store('u64', next, key);
          last.set(key);
        },
      );
      next.increase(8);
    };
    // The window holds the largest keys so far, in falling order; the key that drops out of it is nearly always next.
    const window = Array.from({ length: WINDOW }, () => fn.variable('u64'));
    const push = (address: Value): Value =>
      window.reduce<Value>(
        (key, held) => {
          const sinks = key.lt(held);
          const lesser = sinks.select(key, held);
          held.set(sinks.select(held, key));
          return lesser;
        },
        fn.load('u64', address),
      );
    const filled = from.add(WINDOW * 8).min(end);
    fn.for(from, filled, 8, push);
    fn.for(filled, end, 8, (address) => append(push(address)));
    for (let i = WINDOW - 1; i >= 0; i--) fn.if(filled.sub(from).gt(i * 8), () => append(window[i]));
  });
}

/** Emits a scan of at least one key, in two halves at once, for their minimum, their maximum and the bits that vary. */
export function emitBounds(fn: FunctionBuilder, from: Value, bytes: Value): [Value, Value, Value] {
  const [low, high, varying] = [fn.variable('u64', -1), fn.variable('u64'), fn.variable('u64')];
  const [first, half] = [fn.load('u64', from), bytes.shr(4).shl(3)];
  fn.for(from, from.add(bytes).sub(half), 8, (address) => {
    const [a, b] = [fn.load('u64', address), fn.load('u64', address.add(half))];
    const inOrder = a.lt(b);
    low.set(low.min(inOrder.select(a, b)));
    high.set(high.max(inOrder.select(b, a)));
    varying.set(varying.or(a.xor(first)).or(b.xor(first)));
  });
  return [low, high, varying];
}

export const bitLength = (value: Value): Value => value.like(bitsOf(value.type)).sub(value.op('clz'));

/** `(counters, end)`: how many buckets are not empty. */
function occupied(module: ModuleBuilder): Callee {
  return module.function(occupied, ['i32', 'i32'], 'i32', (fn, counters, end) => {
    const count = fn.variable('i32');
    fn.for(counters, end, 4, (counter) => count.increase(fn.load('i32', counter).ne(0)));
    return count;
  });
}

/** `(from, spare, to, bytes, scratch)`: sorts the keys at `from` into `to`, which is `from` or `spare`. */
export function radixSort(module: ModuleBuilder): Callee {
  return module.function(radixSort, Array(5).fill('i32'), null, (fn, from, spare, to, bytes, scratch) => {
    const end = from.add(bytes);
    fn.if(bytes.le(SMALL * 8), () => {
      fn.call(insertion(module), from, to, end);
      fn.return();
    });
    fn.block((descends) => {
      fn.for(from, end.sub(8), 8, (address) => descends(fn.load('u64', address).gt(fn.load('u64', address, 8))));
      fn.if(from.ne(to), () => fn.copyMemory(to, from, bytes));
      fn.return();
    });

    // A bucket holds the keys that share their bits above `shift`. The counter before the first stays 0.
    const [low, high, varying] = emitBounds(fn, from, bytes);
    const sharedBits = varying.op('ctz').to('i32');
    const digitBits = bitLength(bytes.shr(3)).add(1).min(MAX_DIGIT_BITS);
    const shift = fn.variable(bitLength(high.sub(low)).to('i32').sub(digitBits).max(sharedBits));
    const digitOf = (key: Value): Value => key.shr(shift).to('i32');
    const counters = scratch.add(4);
    const origin = fn.variable(counters.sub(digitOf(low).shl(2)));
    const counterOf = (key: Value): Value => origin.add(digitOf(key).shl(2));
    const countersEnd = fn.variable(counterOf(high).add(4));
    fn.fillMemory(scratch, 0, countersEnd.sub(scratch));
    forEachKey(fn, from, end, (key) => {
      const counter = counterOf(key);
      fn.store('i32', counter, fn.load('i32', counter).add(8));
    });

    // With a bucket for each value, the counts say everything.
    fn.if(shift.eq(sharedBits), () => {
      const [next, key] = [fn.variable(to), fn.variable(low)];
      fn.for(counters, countersEnd, 4, (counter) => {
        const stop = next.add(fn.load('i32', counter));
        fn.for(next, stop, 8, (address) => fn.store('u64', address, key));
        next.set(stop);
        key.increase(key.like(1).shl(shift));
      });
      fn.return();
    });

    fn.if(bytes.gt(CACHED * 8), () =>
      fn.while(
        () => fn.call(occupied(module), counters, countersEnd).gt(STREAMS),
        () => {
          fn.store('i32', countersEnd, 0);
          const merged = fn.variable(counters);
          fn.for(counters.sub(digitOf(low).and(1).shl(2)), countersEnd, 8, (pair) => {
            fn.store('i32', merged, fn.load('i32', pair).add(fn.load('i32', pair, 4)));
            merged.increase(4);
          });
          countersEnd.set(merged);
          shift.increase(1);
          origin.set(counters.sub(digitOf(low).shl(2)));
        },
      ),
    );

    const [total, sizes] = [fn.variable(spare), fn.variable('i32')];
    fn.for(counters, countersEnd, 4, (counter) => {
      const size = fn.load('i32', counter);
      fn.store('i32', counter, total);
      total.increase(size);
      sizes.set(sizes.or(size));
    });
    forEachKey(fn, from, end, (key) => {
      const counter = counterOf(key);
      const place = fn.load('i32', counter);
      fn.store('i32', counter, place.add(8));
      fn.store('u64', place, key);
    });

    // Each counter now holds the end of its bucket. Large buckets recurse, and the stretches between them are finished.
    const [toFrom, toTarget] = [from.sub(spare), to.sub(spare)];
    const done = fn.variable(spare);
    const finishUpTo = (stop: Value): void =>
      fn.if(done.lt(stop), () => fn.call(insertion(module), done, done.add(toTarget), stop));
    fn.if(sizes.ge(SMALL * 8), () => {
      const start = fn.variable(spare);
      fn.for(counters, countersEnd, 4, (counter) => {
        const stop = fn.load('i32', counter);
        fn.if(stop.sub(start).gt(SMALL * 8), () => {
          finishUpTo(start);
          fn.call(radixSort(module), start, start.add(toFrom), start.add(toTarget), stop.sub(start), countersEnd);
          done.set(stop);
        });
        start.set(stop);
      });
    });
    finishUpTo(total);
  });
}
