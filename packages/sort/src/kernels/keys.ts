import { addressOf, heapArray, heapKernel, memoize, type NDArray, toHeap } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { bitsOf, type FunctionBuilder, type LaneType, type Value } from '@ndlight/kernels';

/** An element that fits one key: an unsigned 64-bit integer that orders as the element does. */
export type KeyType = LaneType | 'f16' | 'time';

const SIGN = 1n << 63n;
const FRACTION_BITS: Partial<Record<KeyType, number>> = { f16: 10, f32: 23, f64: 52 };

/** Emits the conversions between keys and the bits of elements, widened to 64.  */
export interface KeyCodec {
  readonly size: number;
  /** The integer type that reads an element's bits. */
  readonly lane: LaneType;

  /** Zeros of either sign share a key if `mergeZeros`; otherwise only the payload of a NaN is lost. */
  encode(bits: Value, mergeZeros: boolean): Value;
  decode(key: Value): Value;
}

/** Adding `bias` moves the smallest element to key 0. */
const integerCodec = (lane: LaneType, bias: bigint): KeyCodec => ({
  size: bitsOf(lane) / 8,
  lane,
  encode: (bits) => bits.add(bias),
  decode: (key) => key.sub(bias),
});

/** A float's key is its magnitude's bits with its sign, as an integer. */
function floatCodec(width: number, fractionBits: number): KeyCodec {
  const magnitudeMask = (1n << BigInt(width - 1)) - 1n;
  const infinity = magnitudeMask - ((1n << BigInt(fractionBits)) - 1n);
  // NaN gets the largest key.
  const missing = SIGN + infinity + (1n << BigInt(fractionBits - 1));
  return {
    size: width / 8,
    lane: `i${width}` as LaneType,
    encode(bits, mergeZeros) {
      const [magnitude, sign] = [bits.and(magnitudeMask), bits.shr(63)];
      const signed = mergeZeros ? magnitude.xor(sign).sub(sign) : magnitude.xor(sign);
      return magnitude.gt(infinity).select(missing, signed.xor(SIGN));
    },
    decode(key) {
      const signed = key.xor(SIGN);
      return signed.xor(signed.shr(63).and(magnitudeMask));
    },
  };
}

export function keyCodec(type: KeyType): KeyCodec {
  // NaT is the smallest int64, so one less than the usual bias wraps it round to the largest key.
  if (type === 'time') return integerCodec('i64', SIGN - 1n);
  const fractionBits = FRACTION_BITS[type];
  if (fractionBits) return floatCodec(bitsOf(type as LaneType), fractionBits);
  return integerCodec(type as LaneType, type[0] === 'i' ? SIGN : 0n);
}

/** Emits a read of the key of the element at `address`. */
export const loadKey = (fn: FunctionBuilder, codec: KeyCodec, address: Value, mergeZeros: boolean): Value =>
  codec.encode(fn.load(codec.lane, address).to('i64'), mergeZeros).as('u64');

/** Emits a loop over `count` keys and their elements. */
function forKeys(
  fn: FunctionBuilder,
  { size }: KeyCodec,
  [keys, elements, count]: Value[],
  visit: (key: Value, element: Value) => void,
): void {
  const element = fn.variable(elements);
  fn.for(keys, keys.add(count.shl(3)), 8, (key) => {
    visit(key, element);
    element.increase(size);
  });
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
  forKeys(fn, codec, [keys, source, count], (key, element) =>
    fn.store('u64', key, loadKey(fn, codec, element, mergeZeros)),
  );
}

/** Emits the conversion of `count` keys to elements at `target`. */
export function emitDecode(fn: FunctionBuilder, type: KeyType, keys: Value, target: Value, count: Value): void {
  const codec = keyCodec(type);
  forKeys(fn, codec, [keys, target, count], (key, element) =>
    fn.store(codec.lane, element, codec.decode(fn.load('i64', key))),
  );
}

const encodeKernel = memoize((type: KeyType) =>
  heapKernel(['i32', 'i32', 'i32'], null, (fn, source, keys, count) => emitEncode(fn, type, source, keys, count, true)),
);

/** The keys of an array, which equal elements share; `null` if Wasm cannot serve. */
export function encodeInHeap(a: NDArray, type: KeyType): NDArray | null {
  const source = toHeap(a);
  const keys = source && heapArray(a.shape, builtin.uint64);
  if (keys) encodeKernel(type)(addressOf(source), addressOf(keys), a.size);
  return keys;
}
