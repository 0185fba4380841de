import type { FunctionBuilder } from './function.js';
import { opcodeFor } from './opcodes.js';
import {
  bitsOf,
  isFloat,
  isVector,
  type LaneType,
  laneOf,
  maskOf,
  prefixOf,
  type ScalarType,
  scalarOf,
  signOf,
  type ValueType,
  vectorOf,
} from './types.js';

/** A value, or a constant that takes the type of the value beside it, in every lane. */
export type Operand = Value | number | bigint;

/**
 * A typed result inside a function being built. Each method emits its instruction at once, so the code runs in the
 * order in which it is written, and using a value twice does not compute it twice.
 */
export class Value {
  constructor(
    readonly fn: FunctionBuilder,
    readonly type: ValueType,
    /** The instruction that pushes the value. */
    readonly code: readonly number[],
  ) {}

  /** `operand` as a value of this type. */
  like(operand: Operand): Value {
    return operand instanceof Value ? operand : this.fn.constant(this.type, operand);
  }

  private has(name: string): boolean {
    return opcodeFor(this.type, name) !== null;
  }

  /** Any instruction whose operands have this type, by its name without prefix or sign: `op('add_sat', x)`. */
  op(name: string, ...others: Operand[]): Value {
    const operands: Value[] = [this];
    for (let i = 0; i < others.length; i++) operands.push(this.like(others[i]));
    return this.fn.emit(this.opcode(name), this.type, operands);
  }

  private opcode(name: string): number[] {
    const bytes = opcodeFor(this.type, name);
    if (bytes === null) throw new Error(`Wasm has no instruction ${this.type}.${name}`);
    return bytes;
  }

  private emit(name: string, result: ValueType, other?: Operand, lane?: number): Value {
    const bytes = this.opcode(name);
    const operands = other === undefined ? [this] : [this, this.like(other)];
    return this.fn.emit(lane === undefined ? bytes : bytes.concat(lane), result, operands);
  }

  add(other: Operand): Value {
    return this.op('add', other);
  }
  sub(other: Operand): Value {
    return this.op('sub', other);
  }
  mul(other: Operand): Value {
    if (this.has('mul')) return this.op('mul', other);
    // Bytes have no multiply: take the even and the odd ones through 16-bit lanes.
    const [a, b] = [this.as('u16x8'), this.like(other).as('u16x8')];
    return a
      .mul(b)
      .and(0xff)
      .or(a.shr(8).mul(b.and(0xff00)))
      .as(this.type);
  }
  /** Integer division traps on zero and on overflow, and has no vector form. */
  div(other: Operand): Value {
    return this.op('div', other);
  }
  rem(other: Operand): Value {
    return this.op('rem', other);
  }
  neg(): Value {
    return this.has('neg') ? this.op('neg') : this.like(0).sub(this);
  }
  abs(): Value {
    if (this.type[0] === 'u') return this.as(this.type);
    return this.has('abs') ? this.op('abs') : this.lt(0).select(this.neg(), this);
  }
  sqrt(): Value {
    return this.op('sqrt');
  }
  floor(): Value {
    return this.op('floor');
  }
  ceil(): Value {
    return this.op('ceil');
  }
  trunc(): Value {
    return this.op('trunc');
  }
  nearest(): Value {
    return this.op('nearest');
  }
  /** On floats this propagates NaN and is slow on x86; `op('pmin', x)` is the single instruction. */
  min(other: Operand): Value {
    return this.has('min') ? this.op('min', other) : this.lt(other).select(this, other);
  }
  max(other: Operand): Value {
    return this.has('max') ? this.op('max', other) : this.gt(other).select(this, other);
  }
  copysign(sign: Value): Value {
    return isVector(this.type) ? this.like(-0).select(sign, this) : this.op('copysign', sign);
  }

  and(other: Operand): Value {
    return this.op('and', other);
  }
  or(other: Operand): Value {
    return this.op('or', other);
  }
  xor(other: Operand): Value {
    return this.op('xor', other);
  }
  /** Flips every bit. To negate a scalar condition use `eqz`. */
  not(): Value {
    return isVector(this.type) ? this.op('not') : this.xor(-1);
  }
  shl(count: Operand): Value {
    return this.op('shl', this.shiftCount(count));
  }
  /** Arithmetic on signed types, logical on unsigned ones. */
  shr(count: Operand): Value {
    return this.op('shr', this.shiftCount(count));
  }
  private shiftCount(count: Operand): Operand {
    const type = isVector(this.type) ? 'i32' : this.type;
    return count instanceof Value ? count.to(type) : this.fn.constant(type, count);
  }

  eqz(): Value {
    return this.has('eqz') ? this.emit('eqz', 'i32') : this.eq(0);
  }
  eq(other: Operand): Value {
    return this.compare('eq', other);
  }
  ne(other: Operand): Value {
    return this.compare('ne', other);
  }
  lt(other: Operand): Value {
    return this.compare('lt', other);
  }
  le(other: Operand): Value {
    return this.compare('le', other);
  }
  gt(other: Operand): Value {
    return this.compare('gt', other);
  }
  ge(other: Operand): Value {
    return this.compare('ge', other);
  }
  private compare(name: string, other: Operand): Value {
    if (this.has(name)) return this.emit(name, maskOf(this.type), other);
    // Unsigned 64-bit lanes have no ordering of their own: flip the top bits and compare as signed.
    const signed = (value: Value): Value => value.xor(1n << 63n).as('i64x2');
    return signed(this).compare(name, signed(this.like(other)));
  }

  /** Chooses by this condition: whole values for a scalar, bit by bit for a vector mask. */
  select(whenTrue: Operand, whenFalse: Operand): Value {
    const typed = [whenTrue, whenFalse].find((operand) => operand instanceof Value) ?? this;
    const operands = [typed.like(whenTrue), typed.like(whenFalse), this];
    return isVector(this.type)
      ? this.fn.op('v128.bitselect', typed.type, operands)
      : this.fn.emit([0x1b], typed.type, operands);
  }

  /** The same bits as another type of the same width. On a variable, a copy of its present value. */
  as(type: ValueType): Value {
    if (isVector(type) || isFloat(type) === isFloat(this.type)) return this.fn.emit([], type, [this]);
    return this.fn.op(`${prefixOf(type)}.reinterpret_${prefixOf(this.type)}`, type, [this]);
  }

  /** The same number as another scalar type. Floats truncate and saturate; integers wrap. */
  to(type: ScalarType): Value {
    const [from, to] = [prefixOf(this.type), prefixOf(type)];
    if (from === to) return this.as(type);
    const widens = bitsOf(type) > bitsOf(this.type);
    let name = widens ? `extend_i32${signOf(this.type)}` : 'wrap_i64';
    if (isFloat(from) && isFloat(to)) name = widens ? 'promote_f32' : 'demote_f64';
    else if (isFloat(from)) name = `trunc_sat_${from}${signOf(type)}`;
    else if (isFloat(to)) name = `convert_${from}${signOf(this.type)}`;
    return this.fn.op(`${to}.${name}`, type, [this]);
  }

  /** This scalar in every lane. */
  splat(lane: LaneType = laneOf(this.type)): Value {
    return this.fn.op(`${prefixOf(vectorOf(lane))}.splat`, vectorOf(lane), [this]);
  }
  lane(index: number): Value {
    return this.emit('extract_lane', scalarOf(laneOf(this.type)), undefined, index);
  }
  withLane(index: number, value: Value): Value {
    return this.emit('replace_lane', this.type, value, index);
  }
  /** Picks lanes by number: this vector's come first, then those of `other`. */
  shuffle(lanes: readonly number[], other: Value = this): Value {
    const width = 16 / lanes.length;
    const bytes: number[] = [];
    for (let byte = 0; byte < 16; byte++) bytes.push(lanes[Math.floor(byte / width)] * width + (byte % width));
    return this.fn.op('i8x16.shuffle', this.type, [this, other], bytes);
  }
  anyTrue(): Value {
    return this.emit('any_true', 'i32');
  }
  allTrue(): Value {
    return this.integerLanes().emit('all_true', 'i32');
  }
  /** The top bit of each lane, as the bits of an `i32`. */
  bitmask(): Value {
    return this.integerLanes().emit('bitmask', 'i32');
  }
  private integerLanes(): Value {
    return new Value(this.fn, maskOf(this.type), this.code);
  }
}

/** A value that can be assigned. It is read where it is used; `fn.variable(v)` or `v.as(v.type)` takes a copy. */
export class Variable extends Value {
  set(value: Operand): void {
    this.fn.statement(this.code.with(0, 0x21), [this.like(value)]);
  }

  /** `this += step`. */
  increase(step: Operand): void {
    this.set(this.add(step));
  }
}
