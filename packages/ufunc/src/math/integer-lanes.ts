import { bitsOf, byLane, type Value, type ValueType } from '@ndlight/kernels';

// Wasm has no vector division of integers, and no vector conversion of 64-bit ones. Floats stand in for both: the sum
// of a whole float and one of these has that integer in its low bits.
const SINGLE_CARRIER = 12582912;
const DOUBLE_CARRIER = 6755399441055744;

const carrierFor = (lanes: Value): Value =>
  bitsOf(lanes.type) === 32 ? lanes.fn.constant('f32x4', SINGLE_CARRIER) : lanes.fn.constant('f64x2', DOUBLE_CARRIER);

/** Whole floats as integers of the same width, for sizes below 2²² in float32 and 2⁵¹ in float64. */
function toSmallIntegers(floats: Value): Value {
  const carrier = carrierFor(floats);
  return floats
    .add(carrier)
    .as(bitsOf(floats.type) === 32 ? 'i32x4' : 'i64x2')
    .sub(carrier);
}

/** The reverse of {@link toSmallIntegers}. */
function fromSmallIntegers(integers: Value): Value {
  const carrier = carrierFor(integers);
  return integers.add(carrier).as(carrier.type).sub(carrier);
}

/** Converts 64-bit lanes of any size, one at a time. */
export const convertLanes = (source: Value, type: 'f64' | 'i64'): Value =>
  source.lane(0).to(type).splat().withLane(1, source.lane(1).to(type));

/** A float holds such integers exactly, and their quotient never rounds up to the next whole number. */
const smallQuotient = (a: Value, b: Value): Value =>
  toSmallIntegers(fromSmallIntegers(a).div(fromSmallIntegers(b)).trunc());

/** Takes the bytes or 16-bit lanes at each place in a 32-bit lane in turn. */
function narrowQuotient(a: Value, b: Value): Value {
  const bits = bitsOf(a.type);
  const quotients = Array.from({ length: 32 / bits }, (_, place) => {
    const widened = (x: Value): Value =>
      x
        .as(`${x.type[0]}32x4` as ValueType)
        .shl(32 - bits * (place + 1))
        .shr(32 - bits);
    return smallQuotient(widened(a), widened(b))
      .and(2 ** bits - 1)
      .shl(bits * place);
  });
  return quotients.reduce((low, high) => low.or(high));
}

function wordQuotient(a: Value, b: Value): Value {
  const [low, high] = ['low', 'high'].map((half) => {
    const widened = (x: Value): Value =>
      x.fn.op(`i64x2.extend_${half}_i32x4_${x.type[0] === 'u' ? 'u' : 's'}`, 'i64x2', [x]);
    return smallQuotient(widened(a), widened(b));
  });
  return low.shuffle([0, 2, 4, 6], high);
}

function wideQuotient(a: Value, b: Value, traps: Value): Value {
  const { fn } = a;
  const quotient = fn.variable(a);
  const highBits = (x: Value): Value => (x.type[0] === 'u' ? x : x.add(2 ** 50)).and(-(2n ** 51n));
  fn.if(
    highBits(a).or(highBits(b)).anyTrue(),
    () => quotient.set(byLane([a, traps.select(1, b)], (x, y) => x.div(y))),
    () => quotient.set(smallQuotient(a, b)),
  );
  return quotient;
}

/** The truncated quotient of integer lanes. It is meaningless where `traps` marks a zero divisor or an overflow. */
export function quotientLanes(a: Value, b: Value, traps: Value): Value {
  const bits = bitsOf(a.type);
  return (bits === 64 ? wideQuotient(a, b, traps) : bits === 32 ? wordQuotient(a, b) : narrowQuotient(a, b)).as(a.type);
}
