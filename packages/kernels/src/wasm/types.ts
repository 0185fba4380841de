/** Wasm's number types, with the signedness that chooses between their instructions. */
export type ScalarType = 'i32' | 'u32' | 'i64' | 'u64' | 'f32' | 'f64';
/** A 128-bit vector, by its lanes. */
export type VectorType = `${'i' | 'u'}${'8x16' | '16x8' | '32x4' | '64x2'}` | 'f32x4' | 'f64x2';
/** Wasm's types, with the signedness and lane shape that choose between its instructions. */
export type ValueType = ScalarType | VectorType;
/** The type of a number in memory. Those under 32 bits widen to `i32` or `u32` when loaded. */
export type LaneType = ScalarType | 'i8' | 'u8' | 'i16' | 'u16';

/** What follows from the name of a type. A first run spends much of its time building kernels, so it is parsed once. */
interface Traits {
  readonly bits: number;
  readonly isVector: boolean;
  readonly lane: LaneType;
  readonly vector: VectorType;
  readonly scalar: ScalarType;
  readonly mask: ValueType;
  readonly prefix: string;
}

const known = new Map<string, Traits>();

function traitsOf(type: string): Traits {
  let traits = known.get(type);
  if (traits === undefined) {
    const [lane, lanes] = type.split('x');
    const bits = Number(lane.slice(1));
    traits = {
      bits,
      isVector: lanes !== undefined,
      lane: lane as LaneType,
      vector: `${lane}x${128 / bits}` as VectorType,
      scalar: (bits < 32 ? `${lane[0]}32` : lane) as ScalarType,
      mask: (lanes ? `i${type.slice(1)}` : 'i32') as ValueType,
      prefix: type.replace('u', 'i'),
    };
    known.set(type, traits);
  }
  return traits;
}

/** Whether a type is a vector. */
export const isVector = (type: string): type is VectorType => traitsOf(type).isVector;
/** Whether a type is a float, or a vector of them. */
export const isFloat = (type: string): boolean => type[0] === 'f';
/** The width of a scalar, or of one lane of a vector. */
export const bitsOf = (type: ValueType | LaneType): number => traitsOf(type).bits;
/** The type of one lane of a vector; a scalar's own. */
export const laneOf = (type: ValueType): LaneType => traitsOf(type).lane;
/** How many lanes a type has; one for a scalar. */
export const lanesOf = (type: ValueType): number => (isVector(type) ? 128 / bitsOf(type) : 1);
/** The vector with lanes of this type. */
export const vectorOf = (lane: LaneType): VectorType => traitsOf(lane).vector;
/** The type that holds a lane outside memory. */
export const scalarOf = (lane: LaneType): ScalarType => traitsOf(lane).scalar;
/** The type of a comparison: 0 or 1 for scalars, and lanes of all ones or zeros for vectors. */
export const maskOf = (type: ValueType): ValueType => traitsOf(type).mask;
/** The type as instruction names spell it, without a sign. */
export const prefixOf = (type: ValueType | LaneType): string => traitsOf(type).prefix;
export const signOf = (type: ValueType | LaneType): '_s' | '_u' => (type[0] === 'u' ? '_u' : '_s');
