import { bitsOf, type LaneType, lanesOf, maskOf, signOf, vectorOf } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';
import { bytesOf, type ElementType, isInexact, laneBits, laneFor, partsOf, times, vectorFor } from './elements.js';
import { fromHalfBits, toHalfBits } from './half.js';

/**
 * The elements that one turn of a loop handles, a vector's worth (a chunk) at a time. A chunk's instructions are
 * emitted when it is first asked for, so an expression is finished for one chunk before the next takes up registers.
 */
export interface Group {
  readonly type: ElementType;
  /** The lane width. Masks and narrow results keep that of the operands they came from. */
  readonly bits: number;
  /** One vector, or the real and the imaginary parts. */
  readonly chunk: (index: number) => Value[];
}

/** Calls `make` once for each index. */
export function once<T>(make: (index: number) => T): (index: number) => T {
  const made: T[] = [];
  return (index) => (made[index] ??= make(index));
}

export const group = (type: ElementType, bits: number, chunk: (index: number) => Value[]): Group => ({
  type,
  bits,
  chunk: once(chunk),
});

/** The even, then the odd lanes of two vectors laid end to end. */
export function deinterleave(low: Value, high: Value): Value[] {
  return times(2, (parity) =>
    low.shuffle(
      times(lanesOf(low.type), (lane) => 2 * lane + parity),
      high,
    ),
  );
}

function interleave(even: Value, odd: Value): Value[] {
  const lanes = lanesOf(even.type);
  return times(2, (half) =>
    even.shuffle(
      times(lanes, (lane) => ((half * lanes + lane) >> 1) + (lane % 2) * lanes),
      odd,
    ),
  );
}

/** Consecutive elements from `address` on. */
export function load(type: ElementType, address: Value): Group {
  const { fn } = address;
  const vector = (index: number): Value => fn.load(vectorFor(type), address, 16 * index);
  return group(type, laneBits(type), (index) => {
    if (type === 'f16') return [fromHalfBits(fn.loadAs('v128.load16x4_u', 'u32x4', address, 8 * index))];
    if (partsOf(type) === 2) return deinterleave(vector(2 * index), vector(2 * index + 1));
    return [type === 'bool' ? vector(index).ne(0) : vector(index)];
  });
}

/** The addresses of elements from `address` on that lie `stride` bytes apart, each worked out when first asked for. */
function spaced(address: Value, stride: Value): (element: number) => Value {
  const place: (element: number) => Value = once((element) => (element ? place(element - 1).add(stride) : address));
  return place;
}

/** Elements from `address` on that lie `stride` bytes apart. */
export function loadStrided(type: ElementType, address: Value, stride: Value): Group {
  const { fn } = address;
  const bits = laneBits(type);
  const lanes = 128 / bits;
  const place = spaced(address, stride);
  const gather = (index: number, offset: number): Value => {
    const first = place(index * lanes);
    let vector =
      type === 'f16'
        ? fn.loadLane(fn.constant('u16x8', 0), 0, first)
        : bits < 32
          ? fn.loadSplat(laneFor(type), first)
          : fn.loadAs(`v128.load${bits}_zero`, vectorFor(type), first, offset);
    for (let lane = 1; lane < lanes; lane++)
      vector = fn.loadLane(vector, type === 'f16' ? 2 * lane : lane, place(index * lanes + lane), offset);
    return type === 'f16' ? fromHalfBits(vector.as('u32x4')) : type === 'bool' ? vector.ne(0) : vector;
  };
  return group(type, bits, (index) => times(partsOf(type), (part) => gather(index, (part * bits) / 8)));
}

/** The same parts in every chunk. */
export const uniform = (type: ElementType, parts: Value[]): Group => ({
  type,
  bits: laneBits(type),
  chunk: () => parts,
});

/** The element at `address`, read at once, in every lane. */
export function loadOne(type: ElementType, address: Value): Group {
  const { fn } = address;
  if (type === 'f16') return uniform(type, [fromHalfBits(fn.load('u16', address).splat())]);
  const parts = times(partsOf(type), (part) => fn.loadSplat(laneFor(type), address, (part * laneBits(type)) / 8));
  return uniform(type, type === 'bool' ? [parts[0].ne(0)] : parts);
}

/** Integers or masks in lanes of another width. Narrowing is for masks and for values that fit. */
export function resize(source: Group, bits: number): Group {
  if (source.bits === bits) return source;
  const widens = bits > source.bits;
  const next = widens ? source.bits * 2 : source.bits / 2;
  const lane = `${laneFor(source.type)[0]}${next}` as LaneType;
  const instruction = (name: string, from: Value, sign: string): string =>
    `i${vectorOf(lane).slice(1)}.${name}_${maskOf(from.type)}${sign}`;
  const resized = group(source.type, next, (index) => {
    if (widens) {
      const [both] = source.chunk(index >> 1);
      const name = instruction(index % 2 ? 'extend_high' : 'extend_low', both, signOf(lane));
      return [both.fn.op(name, vectorOf(lane), [both])];
    }
    const [[low], [high]] = [source.chunk(2 * index), source.chunk(2 * index + 1)];
    if (bitsOf(low.type) === 64) return [low.shuffle([0, 2, 4, 6], high).as(vectorOf(lane))];
    return [low.fn.op(instruction('narrow', low, '_s'), vectorOf(lane), [low, high])];
  });
  return resize(resized, bits);
}

/** The group at its own type's width. */
export const settle = (source: Group): Group =>
  isInexact(source.type) ? source : resize(source, laneBits(source.type));

/** Computes `count` elements now, and returns the step that writes them from `address` on. */
export function prepareStore(source: Group, count: number): (address: Value) => void {
  const { type, bits, chunk } = settle(source);
  const chunks = times((count * bits) / 128, chunk);
  return (address) => {
    const { fn } = address;
    chunks.forEach(([first, second], index) => {
      if (type === 'f16') {
        const halves = toHalfBits(first);
        fn.storeLane(fn.op('i16x8.narrow_i32x4_u', 'u64x2', [halves, halves]), 0, address, 8 * index);
      } else if (second) {
        for (const [half, vector] of interleave(first, second).entries()) {
          fn.store(vector.type as 'f64x2', address, vector, 32 * index + 16 * half);
        }
      } else fn.store(vectorFor(type), address, type === 'bool' ? first.and(1) : first, 16 * index);
    });
  };
}

/** Like {@link prepareStore}, for elements that are to lie `stride` bytes apart. */
export function prepareStridedStore(source: Group, count: number, stride: Value): (address: Value) => void {
  const { type, bits, chunk } = settle(source);
  const lanes = Math.min(128 / bits, count);
  const chunks = times(count / lanes, (index) => inMemoryForm(type, chunk(index)));
  return (address) => {
    const place = spaced(address, stride);
    for (let element = 0; element < count; element++)
      storeLanes(type, chunks[Math.floor(element / lanes)], element % lanes, place(element));
  };
}

/** The parts of some elements, with the bits that memory holds in their lanes. */
function inMemoryForm(type: ElementType, parts: readonly Value[]): readonly Value[] {
  return type === 'f16' ? [toHalfBits(parts[0]).as('u16x8')] : type === 'bool' ? [parts[0].and(1)] : parts;
}

function storeLanes(type: ElementType, parts: readonly Value[], lane: number, address: Value): void {
  for (const [part, vector] of parts.entries())
    address.fn.storeLane(vector, type === 'f16' ? 2 * lane : lane, address, (part * bytesOf(type)) / 2);
}

/** Writes the element in lane 0. */
export function storeOne(type: ElementType, parts: readonly Value[], address: Value): void {
  storeLanes(type, inMemoryForm(type, parts), 0, address);
}
