/*
 * Indirect sorting through the key sort. An element's index rides in the low bits of its key, which also makes the
 * sort stable. If the key's range is too wide for that, its low bits are dropped, and the few ties that this causes
 * are sorted again, now within a narrow range.
 */
import { addressOf, type Compile, defineKernel, memoize, release, toHeap } from '@ndlight/buffer/internal';
import type { Callee, ModuleBuilder } from '@ndlight/kernels';
import { type Refine, refinePlain } from '../twins/order.js';
import { countingOrder, isCountable } from './counting-order.js';
import { bitLength } from './key-sort.js';
import { type KeyType, keyCodec, loadKey } from './keys.js';
import { compileOverLanes, emitArrange, type Method, termsOf } from './workspace.js';

/** Ties are left. */
const TIED = 1;
/** Some of them may come from dropped bits. */
const COARSE = 2;

/** Sorts `count` int64 indices at `order` by their elements, marks those that tie with the one before, and returns flags. */
function sortRun(module: ModuleBuilder, type: KeyType, method: Method): Callee {
  const codec = keyCodec(type);
  const parameters = Array(10).fill('i32');
  return module.function(sortRun, parameters, 'i32', (fn, source, order, tied, count, indexBits, ...space) => {
    const [keys] = space;
    const [end, toOrder] = [keys.add(count.shl(3)), order.sub(keys)];
    const [low, high, used] = [fn.variable('u64', -1), fn.variable('u64'), fn.variable('u64')];
    fn.for(keys, end, 8, (address) => {
      const key = loadKey(fn, codec, source.add(fn.load('i32', address.add(toOrder)).mul(codec.size)), true);
      fn.store('u64', address, key);
      low.set(low.min(key));
      high.set(high.max(key));
      used.set(used.or(key));
    });
    fn.if(low.eq(high), () => fn.return(count.like(TIED)));

    const dropped = bitLength(high.sub(low)).to('i32').add(indexBits).sub(64).max(0);
    fn.for(keys, end, 8, (address) => {
      const rank = fn.load('u64', address).sub(low).shr(dropped);
      fn.store('u64', address, rank.shl(indexBits).or(fn.load('u64', address.add(toOrder))));
    });
    const indexMask = low.like(1).shl(indexBits).sub(1);
    emitArrange(fn, space, count, method, indexMask);

    const [previous, anyTied] = [fn.variable(fn.load('u64', keys).not()), fn.variable('i32')];
    fn.for(keys, end, 8, (address) => {
      const key = fn.load('u64', address);
      const ties = key.xor(previous).le(indexMask);
      fn.store('u64', address.add(toOrder), key.and(indexMask));
      fn.store('u8', tied, ties);
      tied.increase(1);
      anyTied.set(anyTied.or(ties));
      previous.set(key);
    });
    return anyTied.mul(
      used
        .op('ctz')
        .to('i32')
        .lt(dropped)
        .select(TIED | COARSE, TIED),
    );
  });
}

const compileRefine = (compile: Compile, type: KeyType, method: Method) =>
  compileOverLanes(compile, 6, (fn, [source, order, tied, lanes, length, first], space) => {
    const sort = sortRun(fn.module, type, method);
    const indexBits = bitLength(length);
    const anyTied = fn.variable('i32');
    fn.for(0, lanes, 1, () => {
      const flags = fn.variable('i32', COARSE);
      if (method === 'sort' && isCountable(type)) {
        fn.if(first, () => {
          const isCounted = fn.call(countingOrder(fn.module, type), source, order, tied, length, space[2]);
          flags.set(isCounted.select(TIED, COARSE));
        });
      }
      fn.if(first.and(flags.eq(COARSE)), () => {
        fn.for(0, length, 1, (i) => {
          fn.store('u64', order.add(i.shl(3)), i.to('u64'));
          fn.store('u8', tied.add(i), 1);
        });
        flags.set(fn.call(sort, source, order, tied, length, indexBits, ...space));
      });
      fn.while(
        () => flags.and(COARSE),
        () => {
          flags.set(0);
          fn.for(1, length, 1, (next) => {
            fn.if(fn.load('u8', tied.add(next)), () => {
              const start = next.sub(1);
              fn.for(next, length, 1, (i, stop) => {
                stop(fn.load('u8', tied.add(i)).eqz());
                next.increase(1);
              });
              const run = [order.add(start.shl(3)), tied.add(start), next.sub(start)];
              flags.set(flags.or(fn.call(sort, source, ...run, indexBits, ...space.slice(0, 3), 0, 0)));
            });
          });
        },
      );
      anyTied.set(anyTied.or(flags));
      source.increase(length.mul(keyCodec(type).size));
      order.increase(length.shl(3));
      tied.increase(length);
    });
    return anyTied;
  });

/** For each type and method. The Wasm form needs `order` and `tied` in the heap. */
export const refineKernel = memoize((type: KeyType) =>
  memoize((method: Method) =>
    defineKernel<Refine>({
      ...termsOf(method === 'select'),
      wasm(compile, _variant, twin) {
        const refine = compileRefine(compile, type, method);
        return (column, order, tied, first, ranks) => {
          const length = order.$shape[order.ndim - 1];
          const source = toHeap(column);
          const job = {
            lanes: order.size / length,
            length,
            work: order.size,
            ranks: method === 'select' ? ranks : null,
          };
          const flags =
            source &&
            refine(job, (start, end) => [
              addressOf(source) + start * length * source.itemsize,
              addressOf(order) + start * length * 8,
              addressOf(tied) + start * length,
              end - start,
              length,
              Number(first),
            ]);
          if (source && source !== column) release(source);
          return flags === null ? twin(column, order, tied, first, ranks) : flags !== 0;
        };
      },
      twin: () => refinePlain,
    })(),
  ),
);
