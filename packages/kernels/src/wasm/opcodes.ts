import { unsignedLeb } from './encoding.js';
import { isVector, prefixOf, signOf, type ValueType } from './types.js';

// Instruction names of the Wasm specification, in opcode order. A number sets the next opcode, a word ending in a dot
// sets the prefix, and `name±` stands for `name_s name_u`.
const INT_COMPARE = 'eq ne lt± gt± le± ge±';
const FLOAT_COMPARE = 'eq ne lt gt le ge';
const INT_MATH = 'clz ctz popcnt add sub mul div± rem± and or xor shl shr± rotl rotr';
const FLOAT_MATH = 'abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign';
const VECTOR_MATH = 'sqrt add sub mul div min max pmin pmax';
const SATURATING = 'shl shr± add add_sat± sub sub_sat±';
const LANE = 'extract_lane replace_lane';
const halves = (name: string, from: string): string =>
  `${name}_low_${from}_s ${name}_high_${from}_s ${name}_low_${from}_u ${name}_high_${from}_u`;

const plain = (): string => `40 i32. load i64. load f32. load f64. load i32. load8± load16± i64. load8± load16± load32±
  i32. store i64. store f32. store f64. store i32. store8 store16 i64. store8 store16 store32
  69 i32. eqz ${INT_COMPARE} i64. eqz ${INT_COMPARE} f32. ${FLOAT_COMPARE} f64. ${FLOAT_COMPARE}
  i32. ${INT_MATH} i64. ${INT_MATH} f32. ${FLOAT_MATH} f64. ${FLOAT_MATH} i32. wrap_i64 trunc_f32± trunc_f64±
  i64. extend_i32± trunc_f32± trunc_f64± f32. convert_i32± convert_i64± demote_f64
  f64. convert_i32± convert_i64± promote_f32 i32. reinterpret_f32 i64. reinterpret_f64 f32. reinterpret_i32
  f64. reinterpret_i64 i32. extend8_s extend16_s i64. extend8_s extend16_s extend32_s`;

const extended = (): string =>
  '0 i32. trunc_sat_f32± trunc_sat_f64± i64. trunc_sat_f32± trunc_sat_f64± 10 memory. copy fill';

const simd = (): string => `0 v128. load load8x8± load16x4± load32x2± load8_splat load16_splat load32_splat load64_splat
  store const i8x16. shuffle swizzle splat i16x8. splat i32x4. splat i64x2. splat f32x4. splat f64x2. splat
  i8x16. extract_lane± replace_lane i16x8. extract_lane± replace_lane i32x4. ${LANE} i64x2. ${LANE} f32x4. ${LANE}
  f64x2. ${LANE} i8x16. ${INT_COMPARE} i16x8. ${INT_COMPARE} i32x4. ${INT_COMPARE} f32x4. ${FLOAT_COMPARE}
  f64x2. ${FLOAT_COMPARE} v128. not and andnot or xor bitselect any_true load8_lane load16_lane load32_lane load64_lane
  store8_lane store16_lane store32_lane store64_lane load32_zero load64_zero f32x4. demote_f64x2_zero
  f64x2. promote_low_f32x4 i8x16. abs neg popcnt all_true bitmask narrow_i16x8± f32x4. ceil floor trunc nearest
  i8x16. ${SATURATING} f64x2. ceil floor i8x16. min± max± f64x2. trunc i8x16. avgr_u i16x8. extadd_pairwise_i8x16±
  i32x4. extadd_pairwise_i16x8± i16x8. abs neg q15mulr_sat_s all_true bitmask narrow_i32x4± ${halves('extend', 'i8x16')}
  ${SATURATING} f64x2. nearest i16x8. mul min± max± 155 avgr_u ${halves('extmul', 'i8x16')}
  i32x4. abs neg 163 all_true bitmask 167 ${halves('extend', 'i16x8')} shl shr± add 177 sub 181 mul min± max± dot_i16x8_s
  188 ${halves('extmul', 'i16x8')} i64x2. abs neg 195 all_true bitmask 199 ${halves('extend', 'i32x4')} shl shr± add
  209 sub 213 mul eq ne lt_s gt_s le_s ge_s ${halves('extmul', 'i32x4')} f32x4. abs neg 227 ${VECTOR_MATH}
  f64x2. abs neg 239 ${VECTOR_MATH} i32x4. trunc_sat_f32x4± f32x4. convert_i32x4±
  i32x4. trunc_sat_f64x2_s_zero trunc_sat_f64x2_u_zero f64x2. convert_low_i32x4±
  261 f32x4. relaxed_madd relaxed_nmadd f64x2. relaxed_madd relaxed_nmadd`;

let opcodes: Map<string, number[]> | undefined;

function buildOpcodes(): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const add = (listing: string, encode: (opcode: number) => number[]): void => {
    let prefix = '';
    let next = 0;
    for (const word of listing.replace(/(\w+)±/g, '$1_s $1_u').split(/\s+/)) {
      if (word.endsWith('.')) prefix = word;
      else if (word < 'a') next = Number(word);
      else table.set(prefix + word, encode(next++));
    }
  };
  add(plain(), (opcode) => [opcode]);
  add(extended(), (opcode) => [0xfc, opcode]);
  add(simd(), (opcode) => [0xfd, ...unsignedLeb(opcode)]);
  return table;
}

/** The bytes of the instruction with this name in the Wasm specification, if there is one. */
export function findOpcode(name: string): number[] | undefined {
  opcodes ??= buildOpcodes();
  return opcodes.get(name);
}

const byType = new Map<ValueType, Map<string, number[] | null>>();

/** The bytes of the instruction for operands of a type, by its name without prefix or sign; null if there is none. */
export function opcodeFor(type: ValueType, name: string): number[] | null {
  let byName = byType.get(type);
  if (byName === undefined) byType.set(type, (byName = new Map()));
  let bytes = byName.get(name);
  if (bytes === undefined) {
    const plain = `${prefixOf(type)}.${name}`;
    bytes =
      findOpcode(plain) ??
      findOpcode(plain + signOf(type)) ??
      (isVector(type) ? findOpcode(`v128.${name}`) : null) ??
      null;
    byName.set(name, bytes);
  }
  return bytes;
}
