/*
 * Selection among 64-bit keys: a quickselect without branches. Its pivot comes from a sample, and lies just past the
 * wanted rank, so that most keys drop out in two passes. Where that keeps failing the radix sort takes over.
 */
import type { Callee, FunctionBuilder, ModuleBuilder, Value } from '@ndlight/kernels';
import { bitLength, radixSort, SMALL } from './key-sort.js';

/** How often a key may be partitioned before its stretch is sorted instead. */
export const MAX_PASSES = 24;

/** `(from, end, limit)`: moves the keys up to `limit` to the front, and returns the address after them. */
function split(module: ModuleBuilder): Callee {
  return module.function(split, ['i32', 'i32', 'u64'], 'i32', (fn, from, end, limit) => {
    const boundary = fn.variable(from);
    const visit = (address: Value, offset: number): void => {
      const key = fn.load('u64', address, offset);
      fn.store('u64', address, fn.load('u64', boundary), offset);
      fn.store('u64', boundary, key);
      boundary.increase(key.le(limit).shl(3));
    };
    const tail = end.sub(end.sub(from).and(31));
    fn.for(from, tail, 32, (address) => {
      for (const offset of [0, 8, 16, 24]) visit(address, offset);
    });
    fn.for(tail, end, 8, (address) => visit(address, 0));
    return boundary;
  });
}

/** Emits the choice of a key that belongs a little nearer the middle of the `bytes` at `from` than `place` is. */
function emitPivot(fn: FunctionBuilder, from: Value, bytes: Value, place: Value, spare: Value, counters: Value): Value {
  const sampleBits = bitLength(bytes).sub(4).shr(1);
  const size = bytes.like(1).shl(sampleBits);
  const step = bytes.shr(sampleBits).and(-8);
  fn.for(0, size, 1, (i) => fn.store('u64', spare.add(i.shl(3)), fn.load('u64', from.add(i.mul(step)))));
  fn.call(radixSort(fn.module), spare, spare.add(size.shl(3)), spare, size.shl(3), counters);
  const rank = place.sub(from).div(step).min(size.sub(1));
  const margin = size.like(1).shl(sampleBits.sub(1).shr(1));
  return fn.load('u64', spare.add(rank.shl(1).lt(size).select(rank.add(margin), rank.sub(margin)).shl(3)));
}

/**
 * `(from, end, spare, counters, wanted, wantedEnd, passes, ignored)`: gives each of the rising addresses listed in
 * `[wanted, wantedEnd)` the key that sorting would. Keys that differ from that one only in the `ignored` bits count as
 * equal to it, and end up beside it.
 */
export function select(module: ModuleBuilder): Callee {
  return module.function(select, [...Array(7).fill('i32'), 'u64'], null, (fn, from, end, spare, counters, ...rest) => {
    const [wanted, wantedEnd, passes, ignored] = rest;
    fn.while(
      () => wanted.lt(wantedEnd),
      () => {
        const bytes = end.sub(from);
        fn.if(bytes.le(SMALL * 8).or(passes.eqz()), () => {
          fn.call(radixSort(module), from, spare, from, bytes, counters);
          fn.return();
        });
        passes.increase(-1);
        const middle = fn.load('i32', wanted.add(wantedEnd.sub(wanted).shr(3).shl(2)));
        const pivot = emitPivot(fn, from, bytes, middle, spare, counters).or(ignored);
        const boundary = fn.variable(fn.call(split(module), from, end, pivot));
        // If the pivot is the largest key, its equals are set apart instead, and are then in place.
        const isLargest = boundary.eq(end);
        fn.if(isLargest, () => {
          const least = pivot.xor(ignored);
          fn.if(least.eqz(), () => fn.return());
          boundary.set(fn.call(split(module), from, end, least.sub(1)));
        });
        const beyond = fn.variable(wanted);
        fn.while(
          () => beyond.lt(wantedEnd).and(fn.load('i32', beyond).lt(boundary)),
          () => beyond.increase(4),
        );
        fn.if(isLargest.eqz(), () =>
          fn.call(select(module), boundary, end, spare, counters, beyond, wantedEnd, passes, ignored),
        );
        end.set(boundary);
        wantedEnd.set(beyond);
      },
    );
  });
}
