import { bitsOf, type FunctionBuilder, type LaneType, type Value } from '@ndlight/kernels';

/** An element that fits one key: an unsigned 64-bit integer that orders as the element does. */
export type KeyType = LaneType | 'f16' | 'time';

const SIGN = 1n << 63n;
const FRACTION_BITS: Partial<Record<KeyType, number>> = { f16: 10, f32: 23, f64: 52 };

/** Emits the conversions between elements in memory and their keys. */
export interface KeyCodec {
  readonly size: number;
  /** The key of NaN or NaT, which is the largest. */
  readonly missing?: bigint;
  /** Reads a key that {@link store} turns back into the element, but for the payload of a NaN. */
  load(fn: FunctionBuilder, address: Value): Value;
  /** Reads a key that equal elements share, even zeros of either sign. */
  loadRank(fn: FunctionBuilder, address: Value): Value;
  store(fn: FunctionBuilder, address: Value, key: Value): void;
}

/** Adding `bias` moves the smallest element to key 0. */
function integerCodec(lane: LaneType, bias: bigint, missing?: bigint): KeyCodec {
  const load = (fn: FunctionBuilder, address: Value): Value => fn.load(lane, address).to('u64').add(bias);
  return {
    size: bitsOf(lane) / 8,
    missing,
    load,
    loadRank: load,
    store: (fn, address, key) => fn.store(lane, address, key.sub(bias)),
  };
}

/** A float's key is its magnitude's bits with its sign, as an integer. */
function floatCodec(bits: number, fractionBits: number): KeyCodec {
  const lane = `i${bits}` as LaneType;
  const magnitudeMask = (1n << BigInt(bits - 1)) - 1n;
  const infinity = magnitudeMask - ((1n << BigInt(fractionBits)) - 1n);
  const missing = SIGN + infinity + (1n << BigInt(fractionBits - 1));
  const loader =
    (mergeZeros: boolean) =>
    (fn: FunctionBuilder, address: Value): Value => {
      const raw = fn.load(lane, address).to('i64');
      const [magnitude, sign] = [raw.and(magnitudeMask), raw.shr(63)];
      const signed = mergeZeros ? magnitude.xor(sign).sub(sign) : magnitude.xor(sign);
      return magnitude.gt(infinity).select(missing, signed.xor(SIGN).as('u64'));
    };
  return {
    size: bits / 8,
    missing,
    load: loader(false),
    loadRank: loader(true),
    store(fn, address, key) {
      const signed = key.xor(SIGN).as('i64');
      fn.store(lane, address, signed.xor(signed.shr(63).and(magnitudeMask)));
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
