import { addressOf } from '@ndlight/buffer/internal';
import { bitsOf, type FunctionBuilder, type Value } from '@ndlight/kernels';
import { DOUBLE, type FloatFormat, SINGLE } from '@ndlight/scalars';
import { inHeap, partsOf } from './table.js';
import { LEAST_FRACTION, type NativeArithmetic, type Pair, type Precision, type Real, type Table } from './types.js';

/** A quotient below this, times either half of a divisor, is exact. */
const EXACT_QUOTIENT = 33554432;

/** Arithmetic that emits SIMD instructions. */
export class VectorArithmetic implements NativeArithmetic {
  readonly precision: Precision;
  readonly format: FloatFormat;
  private readonly fn: FunctionBuilder;
  private readonly type: 'f32x4' | 'f64x2';
  private readonly bitsType: 'u32x4' | 'u64x2';

  /** Works on vectors of the type of `sample`. */
  constructor(
    sample: Value,
    private readonly decline: (mask: Value) => void,
  ) {
    const isSingle = sample.type === 'f32x4';
    this.fn = sample.fn;
    this.precision = isSingle ? 'single' : 'double';
    this.format = isSingle ? SINGLE : DOUBLE;
    this.type = isSingle ? 'f32x4' : 'f64x2';
    this.bitsType = isSingle ? 'u32x4' : 'u64x2';
  }

  /** `x` as a vector. */
  lanes(x: Real): Value {
    return typeof x === 'number' ? this.fn.constant(this.type, x) : (x as Value);
  }

  add(a: Real, b: Real): Value {
    return this.lanes(a).add(this.lanes(b));
  }
  sub(a: Real, b: Real): Value {
    return this.lanes(a).sub(this.lanes(b));
  }
  mul(a: Real, b: Real): Value {
    return this.lanes(a).mul(this.lanes(b));
  }
  div(a: Real, b: Real): Value {
    return this.lanes(a).div(this.lanes(b));
  }
  sqrt(x: Value): Value {
    return x.sqrt();
  }
  abs(x: Value): Value {
    return x.and(this.bitsBelow(bitsOf(this.type) - 1));
  }
  neg(x: Real): Value {
    return this.lanes(x).xor(-0);
  }
  floor(x: Value): Value {
    return x.floor();
  }
  ceil(x: Value): Value {
    return x.ceil();
  }
  trunc(x: Value): Value {
    return x.trunc();
  }
  rint(x: Value): Value {
    return x.nearest();
  }
  fmod(a: Value, b: Value): Value {
    if (this.precision === 'single') return this.inDouble((m, x, y) => m.fmod(x, y), a, b);
    const [dividend, divisor] = [this.abs(a), this.abs(b)];
    const quotient = dividend.div(divisor).trunc();
    this.decline(quotient.ge(EXACT_QUOTIENT).or(dividend.add(divisor).ge(2 ** 1023)));
    const high = this.leading(divisor, 26);
    const rest = dividend.sub(quotient.mul(high)).sub(quotient.mul(divisor.sub(high)));
    // A quotient that was rounded up to a whole number took one divisor too many.
    return this.timesSign(rest.add(this.keep(rest.lt(0), divisor)), a);
  }
  timesSign(x: Real, sign: Value): Value {
    return this.lanes(x).xor(sign.and(-0));
  }

  lt(a: Real, b: Real): Value {
    return this.lanes(a).lt(this.lanes(b));
  }
  le(a: Real, b: Real): Value {
    return this.lanes(a).le(this.lanes(b));
  }
  eq(a: Real, b: Real): Value {
    return this.lanes(a).eq(this.lanes(b));
  }
  ne(a: Real, b: Real): Value {
    return this.lanes(a).ne(this.lanes(b));
  }
  and(a: Value, b: Value): Value {
    return a.and(b);
  }
  or(a: Value, b: Value): Value {
    return a.or(b);
  }
  select(mask: Value, whenTrue: Real, whenFalse: Real): Value {
    return mask.select(this.lanes(whenTrue), this.lanes(whenFalse));
  }
  keep(mask: Value, x: Real): Value {
    return this.lanes(x).and(mask);
  }
  rarely(mask: Value): boolean {
    this.decline(mask);
    return false;
  }

  amend(mask: Value, usual: Real[], special: () => Real[]): Value[] {
    const values = usual.map((value) => this.fn.variable(this.lanes(value)));
    this.fn.if(mask.bitmask(), () => {
      for (const [index, value] of special().entries()) values[index].set(this.select(mask, value, values[index]));
    });
    return values;
  }
  isIrregular(x: Value): Value {
    // The sum takes infinity and what follows it to the negative integers, and wraps round to just beyond zero.
    const leastNormal = 2 ** (this.format.precision - 1);
    const signed = x.as(this.precision === 'single' ? 'i32x4' : 'i64x2');
    return signed.add(leastNormal).lt(2 * leastNormal);
  }
  lookUp(table: Table, key: Value, dropped = 0): Pair {
    const { fn, type } = this;
    const parts = partsOf[this.precision](table);
    const start = addressOf(inHeap(parts));
    const rowBytes = 2 * parts.BYTES_PER_ELEMENT;
    const offsetOf = (bits: Value, skipped: number): Value =>
      (skipped ? bits.shr(skipped) : bits)
        .to('i32')
        .mul(rowBytes)
        .and(parts.byteLength - rowBytes);
    const halves = [0, 1].map((half) => {
      const bits = key.as('u64x2').lane(half);
      if (type === 'f64x2') return fn.load(type, offsetOf(bits, dropped), start);
      const row = fn.loadAs('v128.load64_zero', 'f64x2', offsetOf(bits, dropped), start);
      return fn.loadLane(row, 1, offsetOf(bits, 32 + dropped), start).as(type);
    });
    const column = (at: number): Value =>
      halves[0].shuffle(type === 'f64x2' ? [at, at + 2] : [at, at + 2, at + 4, at + 6], halves[1]);
    return { high: column(0), low: column(1) };
  }
  powerFrom(key: Value, dropped: number): Value {
    return this.bits(key)
      .shr(dropped)
      .shl(this.format.precision - 1)
      .as(this.type);
  }
  atMost(x: Value, limit: Real): Value {
    return x.op('pmin', this.lanes(limit));
  }
  atLeast(x: Value, limit: Real): Value {
    return x.op('pmax', this.lanes(limit));
  }
  leading(x: Real, bits: number): Value {
    return this.lanes(x).and(this.fn.constant(this.bitsType, -1n << BigInt(this.format.precision - bits)));
  }
  exponent(x: Value): Value {
    // In the low bits of 2 ** fraction, an integer reads as that much more.
    const fraction = this.format.precision - 1;
    const biased = x.as(this.bitsType).shr(fraction).as(this.type);
    return biased.or(2 ** fraction).sub(2 ** fraction + this.format.limit - 1);
  }
  nearestPower(x: Value): Value {
    if (this.precision === 'double') return this.exponent(this.fromLeastFraction(x));
    return this.fn.op('f32x4.convert_i32x4_s', this.type, [this.fromLeastFraction(x).as('i32x4').shr(23)]);
  }
  fraction(x: Value): Value {
    const stored = this.fromLeastFraction(x).and(this.bitsBelow(this.format.precision - 1));
    return stored.add(this.bits(LEAST_FRACTION[this.precision])).as(this.type);
  }
  inversePower(x: Value): Value {
    // The biased exponents of the two add up to twice the bias, which is that of the largest power of two.
    return this.bits(2 ** (this.format.limit - 1))
      .sub(x)
      .as(this.type);
  }
  alternate(x: Real, n: Value): Value {
    const parity = this.bits(n.add(2 ** (this.format.precision - 1))).shl(bitsOf(this.type) - 1);
    return this.lanes(x).xor(parity);
  }
  scale(x: Real, power: Value): Value {
    // The sum leaves the power, with two biases, in the low bits. Each half of it becomes the exponent of a factor.
    const fraction = this.format.precision - 1;
    const both = power.add(2 ** fraction + 2 * (this.format.limit - 1)).as(this.bitsType);
    const half = both.shr(1);
    return this.lanes(x).mul(half.shl(fraction)).mul(both.sub(half).shl(fraction));
  }
  inDouble(formula: (m: NativeArithmetic, a: Real, b: Real) => Real, a: Value, b: Value = a): Value {
    return this.allInDouble((m, [x, y]) => [formula(m, x, y)], [a, b])[0];
  }
  allInDouble(formula: (m: NativeArithmetic, values: Real[]) => Real[], values: Value[]): Value[] {
    if (this.precision === 'double') return formula(this, values) as Value[];
    const [low, high] = [0, 1].map((half) => {
      const wide = values.map((x) => this.fn.op('f64x2.promote_low_f32x4', 'f64x2', [half ? x.shuffle([1, 1]) : x]));
      const none = this.fn.constant('i32x4', 0);
      const decline = (mask: Value): void => this.decline(none.shuffle(half ? [0, 1, 4, 6] : [4, 6, 0, 1], mask));
      const results = formula(new VectorArithmetic(wide[0], decline), wide) as Value[];
      return results.map((result) => this.fn.op('f32x4.demote_f64x2_zero', 'f32x4', [result]));
    });
    return low.map((result, index) => result.shuffle([0, 2], high[index]));
  }

  private bits(x: Real): Value {
    return this.lanes(x).as(this.bitsType);
  }

  /** Subtracting bit patterns borrows from the exponent exactly where the fraction is below the least. */
  private fromLeastFraction(x: Value): Value {
    // float64 has no conversion from signed lanes, so its exponent keeps the bias.
    return this.bits(x).add(
      this.bits(this.precision === 'double' ? 1 : 0).sub(this.bits(LEAST_FRACTION[this.precision])),
    );
  }

  private bitsBelow(position: number): Value {
    return this.fn.constant(this.bitsType, (1n << BigInt(position)) - 1n);
  }
}
