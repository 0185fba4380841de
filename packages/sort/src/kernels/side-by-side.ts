/* Short lanes are sorted several at once, one in each lane of the vectors, by a network that has no branch to mispredict. */
import { type FunctionBuilder, isFloat, type LaneType, type Value, vectorOf } from '@ndlight/kernels';
import { bitLength } from './key-sort.js';
import { type KeyType, keyCodec } from './keys.js';

/** The bytes of a slot, which holds one element of each lane of a group. */
const SLOT = 32;
const OFFSETS = [0, 16];
/** Beyond these lengths the radix sorts are faster. A vector holds only two doubles. */
const longestOf = (type: KeyType): number => (type === 'f64' ? 512 : 1024);

/** How many lanes make a group. */
export const groupOf = (type: KeyType): number => SLOT / keyCodec(type).size;

export const slotBytes = (length: number): number => SLOT * length;

/** Vectors have no minimum of the other types. */
const VECTOR_TYPES: readonly KeyType[] = ['f64', 'f32', 'i32', 'u32', 'i16', 'u16', 'i8', 'u8'];

export const suitsSideBySide = (type: KeyType, lanes: number, length: number): boolean =>
  length >= 2 && length <= longestOf(type) && VECTOR_TYPES.includes(type) && lanes >= 2 * groupOf(type);

/** Batcher's merge exchange, as in Knuth's Algorithm 5.2.2M, with distances in bytes. */
function emitExchanges(fn: FunctionBuilder, type: LaneType, slots: Value, length: Value): void {
  const end = slots.add(length.mul(SLOT));
  const top = length.like(SLOT).shl(bitLength(length.sub(1)).sub(1));
  const p = fn.variable(top);
  fn.loop((nextRound) => {
    const [q, r, distance] = [fn.variable(top), fn.variable('i32'), fn.variable(p)];
    fn.loop((nextPass) => {
      const [first, second, offset] = [slots.add(r), slots.add(r).add(distance), fn.variable('i32')];
      const [limit, step, mask] = [end.sub(second), p.add(SLOT), p.not()];
      fn.while(
        () => offset.lt(limit),
        () => {
          const [low, high] = [first.add(offset), second.add(offset)];
          for (const at of OFFSETS) {
            const [x, y] = [fn.load(vectorOf(type), low, at), fn.load(vectorOf(type), high, at)];
            fn.store(vectorOf(type), low, isFloat(type) ? x.op('pmin', y) : x.min(y), at);
            fn.store(vectorOf(type), high, isFloat(type) ? y.op('pmax', x) : x.max(y), at);
          }
          offset.set(offset.add(step).and(mask));
        },
      );
      distance.set(q.sub(p));
      q.set(q.shr(1));
      r.set(p);
      nextPass(distance);
    });
    p.set(p.shr(1));
    nextRound(p.ge(SLOT));
  });
}

/** Emits the change of each NaN in the slots to infinity. Gives whether there was any, or any negative zero. */
function emitHideNaNs(fn: FunctionBuilder, type: LaneType, slots: Value, length: Value): Value {
  const bits = vectorOf(type === 'f64' ? 'i64' : 'i32');
  const found = fn.variable(bits);
  const negativeZero = fn.constant(vectorOf(type), -0).as(bits);
  fn.for(slots, slots.add(length.mul(SLOT)), 16, (at) => {
    const x = fn.load(vectorOf(type), at);
    fn.store(vectorOf(type), at, x.like(Infinity).op('pmin', x));
    found.set(found.or(x.ne(x)).or(x.as(bits).eq(negativeZero)));
  });
  return found.anyTrue();
}

/** Emits what gives a sorted lane its NaNs back, and puts its negative zeros first, as the other sorts do. */
function emitRestore(fn: FunctionBuilder, type: LaneType, source: Value, target: Value, bytes: Value): void {
  const { size, lane: bits } = keyCodec(type);
  const [nans, negatives] = [fn.variable('i32'), fn.variable('i32')];
  fn.for(source, source.add(bytes), size, (at) => {
    const x = fn.load(type, at);
    nans.increase(x.ne(x));
    negatives.increase(fn.load(bits, at).eq(-(1n << BigInt(8 * size - 1))));
  });
  const end = target.add(bytes);
  fn.for(end.sub(nans.mul(size)), end, size, (at) => fn.store(type, at, Number.NaN));
  fn.if(negatives, () =>
    fn.for(target, end, size, (at) =>
      fn.if(fn.load(type, at).eq(0), () => {
        fn.store(type, at, negatives.gt(0).select(fn.constant(type as 'f32' | 'f64', -0), 0));
        negatives.increase(-1);
      }),
    ),
  );
}

/** Emits a sort of contiguous lanes, through {@link slotBytes} of room. In a last, partial group the others are stale. */
export function emitSideBySide(
  fn: FunctionBuilder,
  type: LaneType,
  [source, target, lanes, length, slots]: Value[],
): void {
  const { size, lane: bits } = keyCodec(type);
  const bytes = length.mul(size);
  fn.for(0, lanes, groupOf(type), (first) => {
    const eachLane = (visit: (offset: Value, place: Value) => void): void =>
      fn.for(0, lanes.sub(first).min(groupOf(type)), 1, (i) => visit(first.add(i).mul(bytes), slots.add(i.mul(size))));
    const move = (array: Value, isInwards: boolean): void =>
      eachLane((offset, place) => {
        const [slot, start] = [fn.variable(place), array.add(offset)];
        const run = (from: Value, end: Value, width: number): void =>
          fn.for(from, end, width * size, (at) => {
            for (let i = 0; i < width; i++) {
              if (isInwards) fn.store(bits, slot, fn.load(bits, at, i * size), i * SLOT);
              else fn.store(bits, at, fn.load(bits, slot, i * SLOT), i * size);
            }
            slot.increase(width * SLOT);
          });
        const tail = start.add(bytes.and(-4 * size));
        run(start, tail, 4);
        run(tail, start.add(bytes), 1);
      });
    move(source, true);
    const isOdd = isFloat(type) && emitHideNaNs(fn, type, slots, length);
    emitExchanges(fn, type, slots, length);
    move(target, false);
    if (isOdd)
      fn.if(isOdd, () => eachLane((offset) => emitRestore(fn, type, source.add(offset), target.add(offset), bytes)));
  });
}
