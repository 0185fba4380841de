import { addressOf, type Compile, heapArray, type NDArray, release, toHeap } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { bitsOf, type FunctionBuilder, isVector, type LaneType, type Value } from '@ndlight/kernels';
import { HEAP_BYTES } from './workspace.js';

/** An element that fits one key: an unsigned 64-bit integer that orders as the element does. */
export type KeyType = LaneType | 'f16' | 'time';

const SIGN = 1n << 63n;
const FRACTION_BITS: Partial<Record<KeyType, number>> = { f16: 10, f32: 23, f64: 52 };

/** Emits the conversions between keys and the bits of elements, widened to 64. They serve scalars and vectors alike. */
export interface KeyCodec {
  readonly size: number;
  /** The integer type that reads an element's bits. */
  readonly lane: LaneType;
  /** The key of NaN or NaT, which is the largest. */
  readonly missing?: bigint;
  /** Zeros of either sign share a key if `mergeZeros`; otherwise only the payload of a NaN is lost. */
  encode(bits: Value, mergeZeros: boolean): Value;
  decode(key: Value): Value;
}

/** Adding `bias` moves the smallest element to key 0. */
const integerCodec = (lane: LaneType, bias: bigint, missing?: bigint): KeyCodec => ({
  size: bitsOf(lane) / 8,
  lane,
  missing,
  encode: (bits) => bits.add(bias),
  decode: (key) => key.sub(bias),
});

/** All ones where `bits` is negative. x86 has no arithmetic shift of 64-bit lanes. */
const signMask = (bits: Value): Value => (isVector(bits.type) ? bits.lt(0) : bits.shr(63));

/** A float's key is its magnitude's bits with its sign, as an integer. */
function floatCodec(width: number, fractionBits: number): KeyCodec {
  const magnitudeMask = (1n << BigInt(width - 1)) - 1n;
  const infinity = magnitudeMask - ((1n << BigInt(fractionBits)) - 1n);
  const missing = SIGN + infinity + (1n << BigInt(fractionBits - 1));
  return {
    size: width / 8,
    lane: `i${width}` as LaneType,
    missing,
    encode(bits, mergeZeros) {
      const [magnitude, sign] = [bits.and(magnitudeMask), signMask(bits)];
      const signed = mergeZeros ? magnitude.xor(sign).sub(sign) : magnitude.xor(sign);
      return magnitude.gt(infinity).select(missing, signed.xor(SIGN));
    },
    decode(key) {
      const signed = key.xor(SIGN);
      return signed.xor(signMask(signed).and(magnitudeMask));
    },
  };
}

export function keyCodec(type: KeyType): KeyCodec {
  // NaT is the smallest int64, so one less than the usual bias wraps it round to the largest key.
  if (type === 'time') return integerCodec('i64', SIGN - 1n, -1n);
  const fractionBits = FRACTION_BITS[type];
  if (fractionBits) return floatCodec(bitsOf(type as LaneType), fractionBits);
  return integerCodec(type as LaneType, type[0] === 'i' ? SIGN : 0n);
}

/** Emits a read of the key of the element at `address`. */
export const loadKey = (fn: FunctionBuilder, codec: KeyCodec, address: Value, mergeZeros: boolean): Value =>
  codec.encode(fn.load(codec.lane, address).to('i64'), mergeZeros).as('u64');

/** Emits a loop over `count` keys and their elements, in pairs where vectors can hold those. */
function forKeys(
  fn: FunctionBuilder,
  { size }: KeyCodec,
  [keys, elements, count]: Value[],
  visit: (key: Value, element: Value, paired: boolean) => void,
): void {
  const element = fn.variable(elements);
  const run = (from: Value, end: Value, width: number): void =>
    fn.for(from, end, 8 * width, (key) => {
      visit(key, element, width === 2);
      element.increase(size * width);
    });
  const tail = size < 4 ? keys : keys.add(count.and(-2).shl(3));
  if (size >= 4) run(keys, tail, 2);
  run(tail, keys.add(count.shl(3)), 1);
}

/** Emits the conversion of `count` elements at `source` to keys. */
export function emitEncode(
  fn: FunctionBuilder,
  type: KeyType,
  source: Value,
  keys: Value,
  count: Value,
  mergeZeros = false,
): void {
  const codec = keyCodec(type);
  const load = codec.size === 8 ? 'v128.load' : `v128.load32x2_${type === 'u32' ? 'u' : 's'}`;
  forKeys(fn, codec, [keys, source, count], (key, element, paired) => {
    if (paired) fn.store('i64x2', key, codec.encode(fn.loadAs(load, 'i64x2', element), mergeZeros));
    else fn.store('u64', key, loadKey(fn, codec, element, mergeZeros));
  });
}

/** Emits the conversion of `count` keys to elements at `target`. */
export function emitDecode(fn: FunctionBuilder, type: KeyType, keys: Value, target: Value, count: Value): void {
  const codec = keyCodec(type);
  forKeys(fn, codec, [keys, target, count], (key, element, paired) => {
    const bits = codec.decode(fn.load(paired ? 'i64x2' : 'i64', key));
    if (paired && codec.size === 4) fn.storeLane(bits.shuffle([0, 2, 0, 2]), 0, element);
    else fn.store(paired ? 'i64x2' : codec.lane, element, bits);
  });
}

/** Compiles a function that gives the keys of an array, which equal elements share; `null` if the heap has no room. */
export function compileEncoder(compile: Compile, type: KeyType): (a: NDArray) => NDArray | null {
  const encode = compile(['i32', 'i32', 'i32'], null, (fn, source, keys, count) =>
    emitEncode(fn, type, source, keys, count, true),
  );
  return (a) => {
    const source = 8 * a.size < HEAP_BYTES ? toHeap(a) : null;
    const keys = source && heapArray(a.$shape, builtin.uint64);
    if (keys) encode(addressOf(source), addressOf(keys), a.size);
    if (source && source !== a) release(source);
    return keys;
  };
}
