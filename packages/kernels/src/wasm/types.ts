/** Wasm's number types, with the signedness that chooses between their instructions. */
export type ScalarType = 'i32' | 'u32' | 'i64' | 'u64' | 'f32' | 'f64';
/** A 128-bit vector, by its lanes. */
export type VectorType = `${'i' | 'u'}${'8x16' | '16x8' | '32x4' | '64x2'}` | 'f32x4' | 'f64x2';
/** Wasm's types, with the signedness and lane shape that choose between its instructions. */
export type ValueType = ScalarType | VectorType;
/** The type of a number in memory. Those under 32 bits widen to `i32` or `u32` when loaded. */
export type LaneType = ScalarType | 'i8' | 'u8' | 'i16' | 'u16';

/** Whether a type is a vector. */
export const isVector = (type: string): type is VectorType => type.includes('x');
/** Whether a type is a float, or a vector of them. */
export const isFloat = (type: string): boolean => type[0] === 'f';
/** The width of a scalar, or of one lane of a vector. */
export const bitsOf = (type: ValueType | LaneType): number => Number.parseInt(type.slice(1), 10);
/** The type of one lane of a vector; a scalar's own. */
export const laneOf = (type: ValueType): LaneType => type.split('x')[0] as LaneType;
/** How many lanes a type has; one for a scalar. */
export const lanesOf = (type: ValueType): number => (isVector(type) ? 128 / bitsOf(type) : 1);
/** The vector with lanes of this type. */
export const vectorOf = (lane: LaneType): VectorType => `${lane}x${128 / bitsOf(lane)}` as VectorType;
/** The type that holds a lane outside memory. */
export const scalarOf = (lane: LaneType): ScalarType => (bitsOf(lane) < 32 ? `${lane[0]}32` : lane) as ScalarType;
/** The type of a comparison: 0 or 1 for scalars, and lanes of all ones or zeros for vectors. */
export const maskOf = (type: ValueType): ValueType => (isVector(type) ? (`i${type.slice(1)}` as VectorType) : 'i32');
/** The type as instruction names spell it, without a sign. */
export const prefixOf = (type: ValueType | LaneType): string => type.replace('u', 'i');
export const signOf = (type: ValueType | LaneType): '_s' | '_u' => (type[0] === 'u' ? '_u' : '_s');
