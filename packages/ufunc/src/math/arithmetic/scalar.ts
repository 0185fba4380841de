import { DOUBLE, type FloatFormat, SINGLE } from '@ndlight/scalars';
import { partsOf } from './table.js';
import { LEAST_FRACTION, type NativeArithmetic, type Pair, type Precision, type Real, type Table } from './types.js';

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);
/** From here on, every float64 is whole. */
const WHOLE = 4503599627370496;

/** Whether the sign bit is set, as it is for -0 and some NaNs. */
function hasSignBit(x: number): boolean {
  float[0] = x;
  return words[1] < 0;
}

/** `2 ** power` for a normal result. */
function powerOfTwo(power: number): number {
  words[0] = 0;
  words[1] = (power + 1023) << 20;
  return float[0];
}

/** float64 arithmetic on single numbers. */
class DoubleArithmetic implements NativeArithmetic {
  readonly precision: Precision = 'double';
  readonly format: FloatFormat = DOUBLE;

  add(a: number, b: number): number {
    return a + b;
  }
  sub(a: number, b: number): number {
    return a - b;
  }
  mul(a: number, b: number): number {
    return a * b;
  }
  div(a: number, b: number): number {
    return a / b;
  }
  sqrt(x: number): number {
    return Math.sqrt(x);
  }
  abs(x: number): number {
    return Math.abs(x);
  }
  neg(x: number): number {
    return -x;
  }
  floor(x: number): number {
    return Math.floor(x);
  }
  ceil(x: number): number {
    return Math.ceil(x);
  }
  trunc(x: number): number {
    return Math.trunc(x);
  }
  rint(x: number): number {
    const size = Math.abs(x);
    return size < WHOLE ? Math.sign(x) * (size + WHOLE - WHOLE) : x;
  }
  fmod(a: number, b: number): number {
    return a % b;
  }
  timesSign(x: number, sign: number): number {
    return hasSignBit(sign) ? -x : x;
  }

  lt(a: number, b: number): boolean {
    return a < b;
  }
  le(a: number, b: number): boolean {
    return a <= b;
  }
  eq(a: number, b: number): boolean {
    return a === b;
  }
  ne(a: number, b: number): boolean {
    return a !== b;
  }
  and(a: boolean, b: boolean): boolean {
    return a && b;
  }
  or(a: boolean, b: boolean): boolean {
    return a || b;
  }
  select(mask: boolean, whenTrue: number, whenFalse: number): number {
    return mask ? whenTrue : whenFalse;
  }
  keep(mask: boolean, x: number): number {
    return mask ? x : 0;
  }
  rarely(mask: boolean): boolean {
    return mask;
  }

  amend(mask: boolean, usual: Real[], special: () => Real[]): Real[] {
    return mask ? special() : usual;
  }
  isIrregular(x: number): boolean {
    return !(x >= 2.2250738585072014e-308 && x < Infinity);
  }
  lookUp(table: Table, key: number, dropped = 0): Pair {
    const parts = partsOf[this.precision](table);
    const at = (this.bitsOf(key, dropped) << 1) & (parts.length - 1);
    return { high: parts[at], low: parts[at + 1] };
  }
  powerFrom(key: number, dropped: number): number {
    const { limit } = this.format;
    return powerOfTwo((this.bitsOf(key, dropped) & (2 * limit - 1)) - limit + 1);
  }
  /** The bit pattern of `x` without its last `dropped` bits, as far as one word has it. */
  protected bitsOf(x: number, dropped: number): number {
    float[0] = x;
    return words[dropped >> 5] >>> (dropped & 31);
  }
  atMost(x: number, limit: number): number {
    if (limit < x) return limit;
    return x;
  }
  atLeast(x: number, limit: number): number {
    if (limit > x) return limit;
    return x;
  }
  leading(x: number, bits: number): number {
    float[0] = x;
    words[0] &= bits > 21 ? -1 << (53 - bits) : 0;
    if (bits < 21) words[1] &= -1 << (21 - bits);
    return float[0];
  }
  exponent(x: number): number {
    float[0] = x;
    return (words[1] >>> 20) - 1023;
  }
  nearestPower(x: number): number {
    return this.exponent(x) + (this.fraction(x) < 1 ? 1 : 0);
  }
  fraction(x: number): number {
    float[0] = x;
    words[1] = (words[1] & 0xfffff) | 0x3ff00000;
    return float[0] < 2 * LEAST_FRACTION[this.precision] ? float[0] : float[0] / 2;
  }
  inversePower(x: number): number {
    return 1 / x;
  }
  alternate(x: number, n: number): number {
    return n & 1 ? -x : x;
  }
  scale(x: number, power: number): number {
    return x * powerOfTwo(power >> 1) * powerOfTwo(power - (power >> 1));
  }
  inDouble(formula: (m: NativeArithmetic, a: Real, b: Real) => Real, a: number, b = 0): number {
    return formula(double, a, b) as number;
  }
  allInDouble(formula: (m: NativeArithmetic, values: Real[]) => Real[], values: Real[]): number[] {
    return formula(double, values) as number[];
  }
}

const { fround } = Math;
const narrowFloat = new Float32Array(1);
const narrowWord = new Int32Array(narrowFloat.buffer);

/** float32 arithmetic on single numbers. Operands are rounded too, because constants come as float64. */
class SingleArithmetic extends DoubleArithmetic {
  override readonly precision: Precision = 'single';
  override readonly format: FloatFormat = SINGLE;

  override add(a: number, b: number): number {
    return fround(fround(a) + fround(b));
  }
  override sub(a: number, b: number): number {
    return fround(fround(a) - fround(b));
  }
  override mul(a: number, b: number): number {
    return fround(fround(a) * fround(b));
  }
  override div(a: number, b: number): number {
    return fround(fround(a) / fround(b));
  }
  override sqrt(x: number): number {
    return fround(Math.sqrt(x));
  }
  override isIrregular(x: number): boolean {
    return !(x >= 1.1754943508222875e-38 && x < Infinity);
  }
  protected override bitsOf(x: number, dropped: number): number {
    narrowFloat[0] = x;
    return narrowWord[0] >>> dropped;
  }
  override leading(x: number, bits: number): number {
    narrowFloat[0] = x;
    narrowWord[0] &= -1 << (24 - bits);
    return narrowFloat[0];
  }
  override exponent(x: number): number {
    narrowFloat[0] = x;
    return (narrowWord[0] >>> 23) - 127;
  }
  override scale(x: number, power: number): number {
    return fround(fround(x * powerOfTwo(power >> 1)) * powerOfTwo(power - (power >> 1)));
  }
  override inDouble(formula: (m: NativeArithmetic, a: Real, b: Real) => Real, a: number, b = 0): number {
    return fround(formula(double, a, b) as number);
  }
  override allInDouble(formula: (m: NativeArithmetic, values: Real[]) => Real[], values: Real[]): number[] {
    return super.allInDouble(formula, values).map(fround);
  }
}

/** float64 arithmetic on single numbers. */
export const double = new DoubleArithmetic();
/** float32 arithmetic on single numbers. */
export const single = new SingleArithmetic();
