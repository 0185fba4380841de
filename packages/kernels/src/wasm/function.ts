import { constantCode, typeCode, unsignedLeb } from './encoding.js';
import type { Callee, ModuleBuilder } from './module.js';
import { findOpcode } from './opcodes.js';
import {
  bitsOf,
  isVector,
  type LaneType,
  prefixOf,
  scalarOf,
  signOf,
  type ValueType,
  type VectorType,
  vectorOf,
} from './types.js';
import { type Operand, Value, Variable } from './value.js';

/** Jumps to a label: always, or where the condition is not zero. */
export type Jump = (condition?: Value) => void;

function opcode(name: string): number[] {
  const bytes = findOpcode(name);
  if (!bytes) throw new Error(`Wasm has no instruction ${name}`);
  return bytes;
}

/** Alignment is only a hint, so none is claimed and any address works. */
const memoryImmediates = (offset: number): number[] => (offset < 128 ? [0, offset] : [0].concat(unsignedLeb(offset)));

function append(target: number[], bytes: readonly number[]): void {
  for (let i = 0; i < bytes.length; i++) target.push(bytes[i]);
}

/** Collects the body of one Wasm function. */
export class FunctionBuilder {
  readonly parameters: Variable[];
  private readonly locals: ValueType[] = [];
  private readonly prologue: number[] = [];
  private readonly body: number[] = [];
  private readonly vectorConstants = new Map<string, number[]>();
  private depth = 0;

  constructor(
    /** Declares further functions for {@link call}. */
    readonly module: ModuleBuilder,
    parameterTypes: readonly ValueType[],
  ) {
    this.parameters = parameterTypes.map((type) => new Variable(this, type, this.newLocal(type)));
  }

  private newLocal(type: ValueType): number[] {
    const index = this.locals.push(type) - 1;
    return index < 128 ? [0x20, index] : [0x20].concat(unsignedLeb(index));
  }

  /** Emits raw bytes after their operands. */
  statement(bytes: readonly number[], operands: readonly Value[] = []): void {
    for (let i = 0; i < operands.length; i++) append(this.body, operands[i].code);
    append(this.body, bytes);
  }

  /** Emits raw bytes after their operands, and keeps the result. */
  emit(bytes: readonly number[], type: ValueType, operands: readonly Value[]): Value {
    const local = this.newLocal(type);
    this.statement(bytes, operands);
    this.body.push(0x21);
    for (let i = 1; i < local.length; i++) this.body.push(local[i]);
    return new Value(this, type, local);
  }

  /** Any instruction by its name in the specification: `op('f64x2.promote_low_f32x4', 'f64x2', [x])`. */
  op(name: string, type: ValueType, operands: readonly Value[], immediates: readonly number[] = []): Value {
    return this.emit(opcode(name).concat(immediates), type, operands);
  }

  /** A constant. A vector repeats the given lanes, and is made once, outside all loops. */
  constant(type: ValueType, ...lanes: (number | bigint)[]): Value {
    if (!isVector(type)) return new Value(this, type, constantCode(type, lanes));
    const key = `${type} ${lanes.map((lane) => (Object.is(lane, -0) ? '-0' : lane))}`;
    let local = this.vectorConstants.get(key);
    if (!local) {
      local = this.newLocal(type);
      this.vectorConstants.set(key, local);
      append(this.prologue, constantCode(type, lanes).concat(local.with(0, 0x21)));
    }
    return new Value(this, type, local);
  }

  /** A variable, from a value or from a type and a constant. */
  variable(initial: Value | ValueType, constant: number | bigint = 0): Variable {
    const value = initial instanceof Value ? initial : this.constant(initial, constant);
    const variable = new Variable(this, value.type, this.newLocal(value.type));
    variable.set(value);
    return variable;
  }

  /** Reads `address + offset`, where `offset` is not negative. */
  load(type: LaneType | VectorType, address: Value, offset = 0): Value {
    if (isVector(type)) return this.loadAs('v128.load', type, address, offset);
    const narrow = bitsOf(type) < 32 ? bitsOf(type) + signOf(type) : '';
    return this.loadAs(`${prefixOf(scalarOf(type))}.load${narrow}`, scalarOf(type), address, offset);
  }

  /** Reads one number into every lane. */
  loadSplat(lane: LaneType, address: Value, offset = 0): Value {
    return this.loadAs(`v128.load${bitsOf(lane)}_splat`, vectorOf(lane), address, offset);
  }

  /** Any load by its name in the specification, such as `v128.load64_zero` or `v128.load16x4_s`. */
  loadAs(name: string, type: ValueType, address: Value, offset = 0): Value {
    return this.op(name, type, [address], memoryImmediates(offset));
  }

  /** `vector` with one lane replaced from memory. */
  loadLane(vector: Value, lane: number, address: Value, offset = 0): Value {
    return this.op(
      `v128.load${bitsOf(vector.type)}_lane`,
      vector.type,
      [address, vector],
      [...memoryImmediates(offset), lane],
    );
  }

  /** Writes `value` as `type` at `address + offset`; a narrower integer type keeps the low bits. */
  store(type: LaneType | VectorType, address: Value, value: Operand, offset = 0): void {
    const stored = value instanceof Value ? value : this.constant(isVector(type) ? type : scalarOf(type), value);
    const narrow = bitsOf(type) < bitsOf(stored.type) ? bitsOf(type) : '';
    const name = isVector(type) ? 'v128.store' : `${prefixOf(stored.type)}.store${narrow}`;
    this.statement(opcode(name).concat(memoryImmediates(offset)), [address, stored]);
  }

  storeLane(vector: Value, lane: number, address: Value, offset = 0): void {
    const name = `v128.store${bitsOf(vector.type)}_lane`;
    this.statement(opcode(name).concat(memoryImmediates(offset), lane), [address, vector]);
  }

  /** `memmove`. It calls into the engine, so it pays from a few hundred bytes. */
  copyMemory(target: Value, source: Value, bytes: Operand): void {
    this.statement([...opcode('memory.copy'), 0, 0], [target, source, target.like(bytes)]);
  }

  fillMemory(target: Value, byte: Operand, bytes: Operand): void {
    this.statement([...opcode('memory.fill'), 0], [target, target.like(byte), target.like(bytes)]);
  }

  private nested(opening: number, operands: Value[], body: (jump: Jump) => void): void {
    this.statement([opening, 0x40], operands);
    const label = ++this.depth;
    body((condition) =>
      this.statement([condition ? 0x0d : 0x0c, ...unsignedLeb(this.depth - label)], condition && [condition]),
    );
    this.depth--;
    this.statement([0x0b]);
  }

  /** Runs `body` once; `exit` jumps past its end. */
  block(body: (exit: Jump) => void): void {
    this.nested(0x02, [], body);
  }

  /** Runs `body` once; `repeat` jumps back to its start. */
  loop(body: (repeat: Jump) => void): void {
    this.nested(0x03, [], body);
  }

  /** Values made inside a branch or a loop are only meaningful there: carry them out in variables. */
  if(condition: Value, then: () => void, otherwise?: () => void): void {
    this.nested(0x04, [condition], () => {
      then();
      if (!otherwise) return;
      this.statement([0x05]);
      otherwise();
    });
  }

  /** The condition is emitted twice, before the loop and at its end, which saves a jump on every turn. */
  while(condition: () => Value, body: (exit: Jump) => void): void {
    this.block((exit) => {
      exit(condition().eqz());
      this.loop((repeat) => {
        body(exit);
        repeat(condition());
      });
    });
  }

  /** `for (i = start; i < end; i += step)`, or `i > end` for a negative constant step. The counter has `end`'s type. */
  for(start: Operand, end: Operand, step: Operand, body: (counter: Variable, exit: Jump) => void): void {
    const typed = [end, start].find((bound) => bound instanceof Value) ?? this.constant('i32', 0);
    const counter = this.variable(typed.like(start).as(typed.type));
    const descends = !(step instanceof Value) && step < 0;
    this.while(
      () => (descends ? counter.gt(end) : counter.lt(end)),
      (exit) => {
        body(counter, exit);
        counter.increase(step);
      },
    );
  }

  return(value?: Value): void {
    this.statement([0x0f], value && [value]);
  }

  /** Calls a function of this module. The result is meaningless for one that returns nothing. */
  call(callee: Callee, ...args: Operand[]): Value {
    const operands = args.map((arg, i) => (arg instanceof Value ? arg : this.constant(callee.parameters[i], arg)));
    const bytes = [0x10, ...unsignedLeb(callee.index)];
    if (callee.result) return this.emit(bytes, callee.result, operands);
    this.statement(bytes, operands);
    return this.constant('i32', 0);
  }

  encode(): number[] {
    const { locals, parameters } = this;
    const head = unsignedLeb(locals.length - parameters.length);
    for (let i = parameters.length; i < locals.length; i++) head.push(1, typeCode(locals[i]));
    return head.concat(this.prologue, this.body, 0x0b);
  }
}
