import {
  bitsOf,
  isFloat,
  type LaneType,
  laneOf,
  lanesOf,
  type ScalarType,
  type Value,
  vectorOf,
} from '@ndlight/kernels';

// Conversions of a batch of numbers held in a list of vectors. The list grows or shrinks with the width of a number.

/** The numbers that vectors can convert between. */
export type Real = LaneType | 'bool' | 'f16';

/** Receives the mask of lanes that the vectors got wrong or that raise a flag, which the scalar cast must redo. */
export type Decline = (mask: Value) => void;

const pairs = (vectors: Value[], join: (low: Value, high: Value) => Value): Value[] =>
  vectors.filter((_, i) => i % 2 === 0).map((low, i) => join(low, vectors[2 * i + 1]));

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Every other lane, which is also the low half of lanes twice as wide. */
export const evenLanes = (vectors: Value[], lane: LaneType): Value[] =>
  pairs(vectors, (low, high) =>
    low.as(vectorOf(lane)).shuffle(
      range(128 / bitsOf(lane)).map((i) => 2 * i),
      high,
    ),
  );

/** Each lane followed by a zero. */
export const withZeros = (vectors: Value[]): Value[] =>
  vectors.flatMap((vector) => {
    const lanes = lanesOf(vector.type);
    const half = (first: number): Value =>
      vector.shuffle(
        range(lanes).map((i) => first + (i >> 1) + (i % 2) * lanes),
        vector.like(0),
      );
    return [half(0), half(lanes / 2)];
  });

function resizeIntegers(vectors: Value[], to: LaneType): Value[] {
  const from = laneOf(vectors[0].type);
  const bits = bitsOf(from);
  if (bits === bitsOf(to)) return vectors.map((vector) => vector.as(vectorOf(to)));
  if (bits > bitsOf(to)) return resizeIntegers(evenLanes(vectors, `i${bits / 2}` as LaneType), to);
  const wider = vectorOf(`${from[0]}${2 * bits}` as LaneType);
  const name = (half: string): string =>
    `i${wider.slice(1)}.extend_${half}_i${vectorOf(from).slice(1)}_${from[0] === 'u' ? 'u' : 's'}`;
  return resizeIntegers(
    vectors.flatMap((vector) => ['low', 'high'].map((half) => vector.fn.op(name(half), wider, [vector]))),
    to,
  );
}

/** For conversions that have only a scalar instruction. */
function laneByLane(vectors: Value[], to: ScalarType): Value[] {
  const scalars = vectors.flatMap((vector) => range(lanesOf(vector.type)).map((lane) => vector.lane(lane).to(to)));
  const lanes = 128 / bitsOf(to);
  return range(scalars.length / lanes).map((i) =>
    range(lanes)
      .slice(1)
      .reduce((vector, lane) => vector.withLane(lane, scalars[i * lanes + lane]), scalars[i * lanes].splat()),
  );
}

const widen = (vectors: Value[], name: string): Value[] =>
  vectors.flatMap((vector) => [vector, vector.shuffle([1, 1])].map((half) => vector.fn.op(name, 'f64x2', [half])));

const narrow = (vectors: Value[], name: string, lane: LaneType): Value[] =>
  pairs(
    vectors.map((vector) => vector.fn.op(name, vectorOf(lane), [vector])),
    (low, high) => low.shuffle([0, 2], high),
  );

function halvesToSingles(vectors: Value[]): Value[] {
  return resizeIntegers(vectors, 'u32').map((bits) => {
    // Moved into a float32's fields the exponent is 112 too small; multiplying mends that, and subnormals too.
    const magnitude = bits
      .and(0x7fff)
      .shl(13)
      .as('f32x4')
      .mul(2 ** 112);
    const special = magnitude.ge(65536).and(0x7f800000);
    return magnitude.or(special).or(bits.and(0x8000).shl(16));
  });
}

function singlesToHalves(vectors: Value[], decline: Decline): Value[] {
  const halves = vectors.map((vector) => {
    const magnitude = vector.abs();
    decline(magnitude.lt(65520).not());
    const bits = magnitude.as('u32x4');
    const normal = bits
      .add(0xfff - (112 << 23))
      .add(bits.shr(13).and(1))
      .shr(13);
    // Adding one half leaves a subnormal's ten bits, rounded, at the bottom of the float.
    const subnormal = magnitude
      .add(0.5)
      .as('u32x4')
      .sub(126 << 23);
    return magnitude
      .lt(2 ** -14)
      .select(subnormal, normal)
      .or(vector.as('u32x4').shr(16).and(0x8000));
  });
  return resizeIntegers(halves, 'u16');
}

/** Cuts doubles to a float32's precision, leaving the last bit set if any was lost, so that rounding again is right. */
function roundToOdd(vector: Value): Value {
  const [bits, lost] = [vector.as('u64x2'), 2 ** 29 - 1];
  return bits.or(bits.and(lost).add(lost)).op('andnot', lost).as('f64x2');
}

function floatsToIntegers(vectors: Value[], to: LaneType, decline: Decline): Value[] {
  const wide = bitsOf(to) === 64 || to === 'u32';
  const limit = to === 'u32' ? 2 ** 32 : wide ? 2 ** 63 : 2 ** 31;
  for (const vector of vectors)
    decline(
      vector
        .lt(limit)
        .and(vector.gt(wide && to[0] === 'u' ? -1 : -limit))
        .not(),
    );
  if (wide) return resizeIntegers(laneByLane(vectors, 'i64'), to);
  if (vectors[0].type === 'f64x2') return resizeIntegers(narrow(vectors, 'i32x4.trunc_sat_f64x2_s_zero', 'i32'), to);
  return resizeIntegers(
    vectors.map((vector) => vector.fn.op('i32x4.trunc_sat_f32x4_s', 'i32x4', [vector])),
    to,
  );
}

function integersToFloats(vectors: Value[], to: 'f32' | 'f64'): Value[] {
  const from = laneOf(vectors[0].type);
  if (bitsOf(from) === 64) return laneByLane(vectors, to);
  const sign = from === 'u32' ? 'u' : 's';
  const words = resizeIntegers(vectors, 'i32');
  if (to === 'f64') return widen(words, `f64x2.convert_low_i32x4_${sign}`);
  return words.map((vector) => vector.fn.op(`f32x4.convert_i32x4_${sign}`, 'f32x4', [vector]));
}

/** Converts as C does. The batch must fill whole vectors of both types. */
export function convertVectors(vectors: Value[], from: Real, to: Real, decline: Decline): Value[] {
  if (from === to) return vectors;
  if (from === 'bool')
    return convertVectors(
      vectors.map((vector) => vector.min(1)),
      'u8',
      to,
      decline,
    );
  if (from === 'f16') return convertVectors(halvesToSingles(vectors), 'f32', to, decline);
  if (to === 'bool')
    return resizeIntegers(
      vectors.map((vector) => vector.ne(0)),
      'u8',
    ).map((mask) => mask.and(1));
  if (to === 'f16') {
    return singlesToHalves(
      convertVectors(from === 'f64' ? vectors.map(roundToOdd) : vectors, from, 'f32', decline),
      decline,
    );
  }
  if (to !== 'f32' && to !== 'f64')
    return isFloat(from) ? floatsToIntegers(vectors, to, decline) : resizeIntegers(vectors, to);
  if (!isFloat(from)) return integersToFloats(vectors, to);
  if (to === 'f64') return widen(vectors, 'f64x2.promote_low_f32x4');
  const singles = narrow(vectors, 'f32x4.demote_f64x2_zero', 'f32');
  for (const vector of singles) decline(vector.abs().eq(Infinity));
  return singles;
}
