/*
 * A long lane is dealt into buckets of rising values, which can be sorted on any thread. A sample
 * decides which leading digits go to which bucket. So it affects only the balance, and never the result.
 */
import {
  addressOf,
  type Compile,
  get_num_threads,
  heapArray,
  type NDArray,
  release,
  shareCalls,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { FunctionBuilder, Value } from '@ndlight/kernels';
import { bitLength } from './key-sort.js';
import { type KeyType, keyCodec, loadKey } from './keys.js';

const SHORTEST = 1 << 17;

/** Dealing adds a quarter to the work on 8-byte elements, and a half on 4-byte ones, which threads must win back. */
export const suitsBuckets = (size: number, lanes: number, length: number): boolean =>
  length >= SHORTEST && size >= 4 && get_num_threads() >= Math.max(size === 8 ? 2 : 3, 2 * lanes);

export const BUCKETS = 256;
const SAMPLES = 4096;
const DIGIT_BITS = 16;
/** The stretches of the lane that are counted, and then dealt, each by itself. */
const STRETCHES = 16;

/** A guide holds the least key of the sample, the shift that gives a digit, and from here on the bucket of each digit. */
const TABLE = 64;
const GUIDE_BYTES = TABLE + (2 << DIGIT_BITS);

function emitSurvey(fn: FunctionBuilder, type: KeyType, source: Value, length: Value, guide: Value): void {
  const codec = keyCodec(type);
  const step = length.div(SAMPLES).mul(codec.size);
  const eachSample = (visit: (key: Value) => void): void =>
    fn.for(0, SAMPLES, 1, (i) => visit(loadKey(fn, codec, source.add(i.mul(step)), false)));
  const [low, high] = [fn.variable('u64', -1), fn.variable('u64')];
  eachSample((key) => {
    low.set(low.min(key));
    high.set(high.max(key));
  });
  fn.store('u64', guide, low);
  fn.store('i32', guide, bitLength(high.sub(low)).to('i32').sub(DIGIT_BITS).max(0), 8);
  fn.fillMemory(guide.add(TABLE), 0, 2 << DIGIT_BITS);
  const entryOf = entryFinder(fn, guide);
  eachSample((key) => {
    const entry = entryOf(key);
    fn.store('u16', entry, fn.load('u16', entry, TABLE).add(1), TABLE);
  });
  const before = fn.variable('u32');
  fn.for(guide, guide.add(2 << DIGIT_BITS), 2, (entry) => {
    const count = fn.load('u16', entry, TABLE);
    fn.store(
      'u16',
      entry,
      before
        .div(SAMPLES / BUCKETS)
        .min(BUCKETS - 1)
        .shl(2),
      TABLE,
    );
    before.increase(count);
  });
}

/** Gives what emits the place of a key's digit, short of {@link TABLE}. Keys beyond the sample's go to the ends. */
function entryFinder(fn: FunctionBuilder, guide: Value): (key: Value) => Value {
  const [low, shift] = [fn.load('u64', guide), fn.load('i32', guide, 8)];
  return (key) =>
    guide.add(
      key
        .max(low)
        .sub(low)
        .shr(shift)
        .min(2 ** DIGIT_BITS - 1)
        .to('i32')
        .shl(1),
    );
}

/** Deals `source` into `target`, and gives the address at which each bucket starts, and the last ends. */
type Deal = (source: number, target: number, length: number) => NDArray | null;

export function compileDeal(compile: Compile, type: KeyType): Deal {
  const codec = keyCodec(type);
  const survey = compile(['i32', 'i32', 'i32'], null, (fn, source, length, guide) =>
    emitSurvey(fn, type, source, length, guide),
  );
  // Each counter grows by the bytes of its bucket's elements, which are also stored there if it `moves` them.
  const [count, move] = [false, true].map((moves) =>
    compile(['i32', 'i32', 'i32', 'i32'], null, (fn, from, end, guide, counters) => {
      const entryOf = entryFinder(fn, guide);
      const run = (start: Value, stop: Value, width: number): void =>
        fn.for(start, stop, width * codec.size, (at) => {
          const elements = Array.from({ length: width }, (_, i) => fn.load(codec.lane, at, i * codec.size));
          const offsets = elements.map((bits) =>
            fn.load('u16', entryOf(codec.encode(bits.to('i64'), false).as('u64')), TABLE),
          );
          for (const [i, offset] of offsets.entries()) {
            const counter = counters.add(offset);
            const place = fn.load('i32', counter);
            fn.store('i32', counter, place.add(codec.size));
            if (moves) fn.store(codec.lane, place, elements[i]);
          }
        });
      const tail = from.add(end.sub(from).and(-4 * codec.size));
      run(from, tail, 4);
      run(tail, end, 1);
    }),
  );
  return (source, target, length) => {
    const room = heapArray([GUIDE_BYTES / 4 + STRETCHES * BUCKETS], builtin.int32);
    const starts = room && heapArray([BUCKETS + 1], builtin.int32);
    if (!room || !starts) return null;
    const words = room.$storage.memory.i32;
    const guide = addressOf(room);
    const counters = (guide + GUIDE_BYTES) / 4;
    const bound = (stretch: number): number => source + codec.size * Math.floor((length * stretch) / STRETCHES);
    const calls = (): number[][] =>
      Array.from({ length: STRETCHES }, (_, i) => [bound(i), bound(i + 1), guide, 4 * (counters + i * BUCKETS)]);
    survey(source, length, guide);
    for (let i = 0; i < STRETCHES * BUCKETS; i++) words[counters + i] = 0;
    shareCalls(count, length, calls());
    let place = target;
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      words[addressOf(starts) / 4 + bucket] = place;
      for (let at = counters + bucket; at < counters + STRETCHES * BUCKETS; at += BUCKETS) {
        const bytes = words[at];
        words[at] = place;
        place += bytes;
      }
    }
    words[addressOf(starts) / 4 + BUCKETS] = place;
    shareCalls(move, length, calls());
    release(room);
    return starts;
  };
}
