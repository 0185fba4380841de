import { bitsOf, byLane, type Value, type ValueType } from '@ndlight/kernels';

// Wasm has no vector division of integers, and no vector conversion of 64-bit ones. Floats stand in for both: the sum
// of a whole float and one of these has that integer in its low bits.
const SINGLE_CARRIER = 12582912;
const DOUBLE_CARRIER = 6755399441055744;

const carrierFor = (lanes: Value): Value =>
  bitsOf(lanes.type) === 32 ? lanes.fn.constant('f32x4', SINGLE_CARRIER) : lanes.fn.constant('f64x2', DOUBLE_CARRIER);

/** Integers below 2⁵¹ in size as floats. */
function fromSmallIntegers(integers: Value): Value {
  const carrier = carrierFor(integers);
  return integers.add(carrier).as(carrier.type).sub(carrier);
}

/** Converts 64-bit lanes of any size, one at a time. */
export const convertLanes = (source: Value, type: 'f64' | 'i64'): Value =>
  source.lane(0).to(type).splat().withLane(1, source.lane(1).to(type));

/** Divides whole floats, small enough for rounding not to matter. The result is within 1/2 of the wanted quotient. */
type Divide = (a: Value, b: Value) => Value;

const truncated: Divide = (a, b) => a.div(b).trunc();

/** The offset centres each run of dividends with one quotient. Engines move the work on a constant `b` out of the loop. */
const flooredByProduct: Divide = (a, b) => a.sub(b.sub(b.like(1).copysign(b)).mul(0.5)).mul(b.like(1).div(b));

/** The quotient in the low bits of a carrier. */
const carried = (divide: Divide, a: Value, b: Value): Value => divide(a, b).add(carrierFor(a));

/** Takes the bytes or 16-bit lanes at each place in a 32-bit lane in turn. */
function narrowQuotient(divide: Divide, a: Value, b: Value): Value {
  const bits = bitsOf(a.type);
  const quotients = Array.from({ length: 32 / bits }, (_, place) => {
    const above = 32 - bits * (place + 1);
    const widened = (x: Value): Value => {
      const words = x.as(`${x.type[0]}32x4` as ValueType);
      return x.fn.op('f32x4.convert_i32x4_s', 'f32x4', [(above ? words.shl(above) : words).shr(32 - bits)]);
    };
    const atTop = carried(divide, widened(a), widened(b))
      .as('u32x4')
      .shl(32 - bits);
    return above ? atTop.shr(above) : atTop;
  });
  return quotients.reduce((low, high) => low.or(high));
}

function wordQuotient(divide: Divide, a: Value, b: Value): Value {
  const [low, high] = [0, 1].map((half) => {
    const widened = (x: Value): Value =>
      x.fn.op(`f64x2.convert_low_i32x4_${x.type[0] === 'u' ? 'u' : 's'}`, 'f64x2', [half ? x.shuffle([1, 1]) : x]);
    return carried(divide, widened(a), widened(b));
  });
  return low.shuffle([0, 2, 4, 6], high);
}

/** Large operands are divided a lane at a time, by `exactly`. */
function wideQuotient(divide: Divide, a: Value, b: Value, exactly: () => Value): Value {
  const { fn } = a;
  const fromZero = (x: Value): Value => (x.type[0] === 'u' ? x : x.add(2 ** 49));
  const small = carried(divide, fromSmallIntegers(a), fromSmallIntegers(b));
  const quotient = fn.variable(small.as(a.type).sub(carrierFor(a)));
  fn.if(fromZero(a).or(fromZero(b)).shr(50).anyTrue(), () => quotient.set(exactly()));
  return quotient;
}

function quotientBy(divide: Divide, a: Value, b: Value, exactly: () => Value): Value {
  const bits = bitsOf(a.type);
  if (bits === 64) return wideQuotient(divide, a, b, exactly);
  return (bits === 32 ? wordQuotient : narrowQuotient)(divide, a, b).as(a.type);
}

const divideByLane = (a: Value, b: Value): Value => byLane([a, b], (x, y) => x.div(y));

/** The lanes where flooring changes a truncated quotient, given its remainder. */
export const isFloored = (rest: Value, b: Value): Value =>
  b.type[0] === 'u' ? b.like(0) : rest.ne(0).and(rest.xor(b).lt(0));

/** The truncated quotient of integer lanes. It is meaningless where `traps` marks a zero divisor or an overflow. */
export const quotientLanes = (a: Value, b: Value, traps: Value): Value =>
  quotientBy(truncated, a, b, () => divideByLane(a, traps.select(1, b)));

/** The floored quotient, for a divisor that is the same throughout a loop, and neither 0 nor -1. */
export const flooredByConstant = (a: Value, b: Value): Value =>
  quotientBy(flooredByProduct, a, b, () => {
    const quotient = divideByLane(a, b);
    return quotient.add(isFloored(a.sub(quotient.mul(b)), b));
  });
