import { signOf } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';
import { type ElementType, isInexact, laneBits, laneFor, partsOf, vectorFor } from './elements.js';
import { type Group, group, resize, settle } from './group.js';

const mapParts = (source: Group, type: ElementType, change: (part: Value) => Value): Group =>
  group(type, source.bits, (index) => source.chunk(index).map(change));

/** Takes 32-bit lanes to float64 with an instruction that reads the low half of a vector. */
function toDoubles(source: Group, type: ElementType, instruction: string): Group {
  return group(type, 64, (index) =>
    source.chunk(index >> 1).map((part) => part.fn.op(instruction, 'f64x2', [index % 2 ? part.shuffle([1, 1]) : part])),
  );
}

/** Each half of a 64-bit integer is set into the mantissa of a power of two, so that only their sum is rounded. */
function wideToDouble(part: Value): Value {
  const bits = part.as('u64x2');
  const isSigned = part.type === 'i64x2';
  const low = bits.and(0xffffffffn).or(0x43300000n << 32n);
  const high = bits.shr(32).xor((0x45300000n << 32n) | (isSigned ? 0x80000000n : 0n));
  return high
    .as('f64x2')
    .sub(2 ** 84 + 2 ** 52 + (isSigned ? 2 ** 63 : 0))
    .add(low.as('f64x2'));
}

function integerToFloat(source: Group, type: ElementType): Group {
  if (source.bits === 64) return mapParts(source, type, (part) => wideToDouble(part.as(vectorFor(source.type))));
  const sign = source.bits < 32 ? '_s' : signOf(laneFor(source.type));
  const words = resize(source, 32);
  if (laneBits(type) === 64) return toDoubles(words, type, `f64x2.convert_low_i32x4${sign}`);
  return mapParts(words, type, (part) => part.fn.op(`f32x4.convert_i32x4${sign}`, 'f32x4', [part]));
}

/** Converts each part, leaving a real number without an imaginary part. */
function convertParts(source: Group, type: ElementType): Group {
  const bits = laneBits(type);
  if (source.type === 'bool') return mapParts(resize(source, bits), type, (mask) => mask.as(vectorFor(type)).and(1));
  if (!isInexact(type)) return mapParts(resize(settle(source), bits), type, (part) => part.as(vectorFor(type)));
  if (!isInexact(source.type)) return integerToFloat(settle(source), type);
  return source.bits === bits ? { ...source, type } : toDoubles(source, type, 'f64x2.promote_low_f32x4');
}

/** Whether {@link convert} can take `from` to `to`: any type to `bool`, and the casts that NumPy calls safe. */
export function canConvert(from: ElementType, to: ElementType): boolean {
  if (from === to || from === 'bool' || to === 'bool') return true;
  const [fromBits, toBits] = [from, to].map((type) => (type === 'f16' ? 16 : laneBits(type)));
  if (isInexact(from)) return isInexact(to) && fromBits <= toBits && partsOf(from) <= partsOf(to);
  if (isInexact(to)) return fromBits < toBits || toBits === 64;
  return fromBits < toBits && (from[0] === 'u' || to[0] === 'i');
}

/** The group as another type. */
export function convert(source: Group, type: ElementType): Group {
  if (source.type === type) return source;
  if (type === 'bool') {
    return group(type, source.bits, (index) => [
      source
        .chunk(index)
        .map((part) => part.ne(0))
        .reduce((real, imaginary) => real.or(imaginary)),
    ]);
  }
  const converted = convertParts(source, type);
  if (partsOf(type) === partsOf(source.type)) return converted;
  return group(type, converted.bits, (index) => {
    const [real] = converted.chunk(index);
    return [real, real.like(0)];
  });
}
