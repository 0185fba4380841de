/* Binary search for many needles. A batch searches only between the places of its extremes, so ordered needles are cheap. */
import {
  addressOf,
  allocate,
  BLOCK_LENGTH,
  type Compile,
  castTo,
  defineKernel,
  forEachBlock,
  inHeap,
  memoize,
  type NDArray,
  release,
  toHeap,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Value } from '@ndlight/kernels';
import { bisectPlain, type Side } from '../twins/bisect.js';
import { emitBounds } from './key-sort.js';
import { compileEncoder, emitEncode, type KeyType, keyCodec } from './keys.js';

/** Searches that run in step, so that their loads overlap. */
const INTERLEAVED = 6;
const BATCH = 32 * INTERLEAVED;

const compileBisect = (compile: Compile, type: KeyType, side: Side) =>
  compile(Array<'i32'>(5).fill('i32'), null, (fn, sorted, length, needles, places, count) => {
    const passes = (address: Value, key: Value): Value => fn.load('u64', address)[side === 'left' ? 'lt' : 'le'](key);
    /** For each key, the last of `span` addresses from `start` that it passes, or else the first. */
    const descend = (keys: Value[], start: Value, span: Value): Value[] => {
      const bases = keys.map(() => fn.variable(start));
      const left = fn.variable(span);
      fn.while(
        () => left.gt(1),
        () => {
          const half = left.shr(1);
          for (const [i, base] of bases.entries()) {
            const middle = base.add(half.shl(3));
            base.set(passes(middle, keys[i]).select(middle, base));
          }
          left.set(left.sub(half));
        },
      );
      return bases;
    };
    fn.for(0, count, BATCH, (done) => {
      const [batch, size] = [places.add(done.shl(3)), count.sub(done).min(BATCH)];
      emitEncode(fn, type, needles.add(done.mul(keyCodec(type).size)), batch, size, true);
      const [first, last] = descend(emitBounds(fn, batch, size.shl(3)).slice(0, 2), sorted, length);
      // Wide searches keep to the whole haystack, where they share their first probes in the cache.
      const narrow = last.sub(first).shr(1).lt(length);
      const [start, span] = [narrow.select(first, sorted), narrow.select(last.sub(first).shr(3).add(1), length)];
      const search = (address: Value, width: number): void => {
        const keys = Array.from({ length: width }, (_, i) => fn.load('u64', address, i * 8));
        for (const [i, base] of descend(keys, start, span).entries()) {
          fn.store('i64', address, base.sub(sorted).shr(3).add(passes(base, keys[i])).to('i64'), i * 8);
        }
      };
      const end = batch.add(size.shl(3));
      const tail = end.sub(size.rem(INTERLEAVED).shl(3));
      fn.for(batch, tail, INTERLEAVED * 8, (address) => search(address, INTERLEAVED));
      fn.for(tail, end, 8, (address) => search(address, 1));
    });
  });

const bisectKernel = memoize((type: KeyType) =>
  defineKernel<(sorted: NDArray, needles: NDArray) => NDArray, Side>({
    paysFrom: 8,
    wasm(compile, side, twin) {
      const [encode, bisect] = [compileEncoder(compile, type), compileBisect(compile, type, side)];
      return (sorted, needles) => {
        const keys = encode(castTo(sorted, needles.dtype));
        if (!keys) return twin(sorted, needles);
        const places = allocate(needles.shape, builtin.int64);
        const search = (from: number, to: number, count: number): void =>
          bisect(addressOf(keys), sorted.size, from, to, count);
        // One block needs no iterator.
        const source = needles.size <= BLOCK_LENGTH && inHeap(places) ? toHeap(needles) : null;
        if (source) search(addressOf(source), addressOf(places), needles.size);
        else {
          const operands = [
            { array: needles, dtype: needles.dtype },
            { array: places, dtype: places.dtype, write: true },
          ];
          forEachBlock(needles.shape, operands, ([from, to], count) => search(from.address, to.address, count));
        }
        release(keys);
        return places;
      };
    },
    twin: (side) => (sorted, needles) => bisectPlain(sorted, needles, side),
  }),
);

/** A pass over the whole haystack costs as much as a needle for about this many of its elements. */
export const ELEMENTS_PER_NEEDLE = 200;

/** Where `needles`, which are native and of this key type, go in `sorted`. Neither is empty. */
export function bisectNumbers(sorted: NDArray, needles: NDArray, type: KeyType, side: Side): NDArray {
  // The kernel starts with such a pass, so its work is the needles that are left after paying for that.
  const work = Math.max(0, needles.size - sorted.size / ELEMENTS_PER_NEEDLE);
  return bisectKernel(type)(side).pick(work)(sorted, needles);
}
