import { type LaneType, lanesOf, signOf, vectorOf } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';
import { canConvert, convert } from './convert.js';
import { type ElementType, isInexact, laneBits, laneFor, partsOf, times, vectorFor } from './elements.js';
import { type Group, group, resize, settle } from './group.js';
import { roundToHalf } from './half.js';

// The casts that can lose something, as C does them. Lanes that would raise a flag are declined.

type Decline = (mask: Value) => void;

/** Added to a whole double below this size, it leaves the number in the low bits of the sum. */
const EXACT_RANGE = 2 ** 51;
const SHIFTER = 3 * EXACT_RANGE;

const mapLanes = (source: Group, type: ElementType, change: (lanes: Value) => Value): Group =>
  group(type, source.bits, (index) => [change(source.chunk(index)[0])]);

/** Joins what `change` makes of two chunks, each of which fills the low half of a vector. */
const halved = (source: Group, type: ElementType, change: (lanes: Value) => Value): Group =>
  group(type, source.bits / 2, (index) => {
    const [low, high] = times(2, (half) => change(source.chunk(2 * index + half)[0]));
    return [low.shuffle([0, 2], high)];
  });

/** Integers in another type, keeping their low bits. */
function wrap(source: Group, type: ElementType): Group {
  const bits = laneBits(type);
  if (source.bits <= bits) return mapLanes(resize(source, bits), type, (lanes) => lanes.as(vectorFor(type)));
  const narrower = `i${source.bits / 2}` as LaneType;
  const lowHalves = group(narrower, source.bits / 2, (index) => {
    const [low, high] = times(2, (half) => source.chunk(2 * index + half)[0].as(vectorOf(narrower)));
    return [
      low.shuffle(
        times(lanesOf(low.type), (lane) => 2 * lane),
        high,
      ),
    ];
  });
  return wrap(lowHalves, type);
}

function truncateDoubles(lanes: Value, mayBeLarge: boolean): Value {
  const { fn } = lanes;
  const small = (): Value => lanes.trunc().add(SHIFTER).as('i64x2').sub(lanes.like(SHIFTER));
  if (!mayBeLarge) return small();
  const result = fn.variable('i64x2');
  fn.if(
    lanes.abs().lt(EXACT_RANGE).allTrue(),
    () => result.set(small()),
    () => result.set(lanes.lane(0).to('i64').splat().withLane(1, lanes.lane(1).to('i64'))),
  );
  return result;
}

function toInteger(source: Group, type: ElementType, decline: Decline): Group {
  const isWide = laneBits(type) === 64 || type === 'u32';
  const limit = type === 'u32' ? 2 ** 32 : isWide ? 2 ** 63 : 2 ** 31;
  const checked = mapLanes(source, source.type, (lanes) => {
    decline(
      lanes
        .lt(limit)
        .and(lanes.gt(isWide && type[0] === 'u' ? -1 : -limit))
        .not(),
    );
    return lanes;
  });
  if (source.bits === 32 && !isWide)
    return wrap(
      mapLanes(checked, 'i32', (lanes) => lanes.fn.op('i32x4.trunc_sat_f32x4_s', 'i32x4', [lanes])),
      type,
    );
  return wrap(
    mapLanes(convert(checked, 'f64'), 'i64', (lanes) => truncateDoubles(lanes, limit > EXACT_RANGE)),
    type,
  );
}

/** Cuts doubles to a float32's precision, leaving the last bit set if any was lost, so that rounding again is right. */
function roundToOdd(lanes: Value): Value {
  const [bits, lost] = [lanes.as('u64x2'), 2 ** 29 - 1];
  return bits.or(bits.and(lost).add(lost)).op('andnot', lost).as('f64x2');
}

function toSingle(source: Group, decline: Decline): Group {
  if (canConvert(source.type, 'f32')) return convert(source, 'f32');
  if (source.type === 'f64') {
    const singles = halved(source, 'f32', (lanes) => lanes.fn.op('f32x4.demote_f64x2_zero', 'f32x4', [lanes]));
    return mapLanes(singles, 'f32', (lanes) => {
      decline(lanes.abs().eq(Infinity));
      return lanes;
    });
  }
  if (source.bits === 64)
    return halved(source, 'f32', (lanes) => lanes.lane(0).to('f32').splat().withLane(1, lanes.lane(1).to('f32')));
  return mapLanes(source, 'f32', (lanes) => lanes.fn.op(`f32x4.convert_i32x4${signOf(lanes.type)}`, 'f32x4', [lanes]));
}

function castReal(source: Group, type: ElementType, decline: Decline): Group {
  if (canConvert(source.type, type)) return convert(source, type);
  if (!isInexact(type)) return isInexact(source.type) ? toInteger(source, type, decline) : wrap(source, type);
  if (type === 'f32') return toSingle(source, decline);
  const singles = toSingle(source.type === 'f64' ? mapLanes(source, 'f64', roundToOdd) : source, decline);
  return mapLanes(singles, 'f16', (lanes) => {
    decline(lanes.abs().lt(65520).not());
    return roundToHalf(lanes);
  });
}

/** The group as any other type. Floats truncate, integers wrap, and imaginary parts are dropped. */
export function cast(source: Group, type: ElementType, decline: Decline): Group {
  if (canConvert(source.type, type)) return convert(source, type);
  const settled = settle(source);
  const partType = (whole: ElementType): ElementType => (partsOf(whole) === 2 ? laneFor(whole) : whole);
  const parts = times(Math.min(partsOf(source.type), partsOf(type)), (part) => {
    const one = group(partType(source.type), settled.bits, (index) => [settled.chunk(index)[part]]);
    return castReal(one, partType(type), decline);
  });
  return group(type, parts[0].bits, (index) => {
    const [real, imaginary] = parts.map(({ chunk }) => chunk(index)[0]);
    return partsOf(type) === 2 ? [real, imaginary ?? real.like(0)] : [real];
  });
}
