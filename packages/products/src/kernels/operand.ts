import { lazy } from '@ndlight/buffer/internal';
import {
  engineSupports,
  type FunctionBuilder,
  type Value,
  type Variable,
  type VectorType,
  vectorOf,
} from '@ndlight/kernels';
import { times } from '../lists.js';

/** The types in which products are computed. Unsigned integers wrap to the same bits as signed ones. */
export type Lane = 'f64' | 'f32' | 'i32' | 'i64';

export const laneBytes = (lane: Lane): number => (lane === 'f64' || lane === 'i64' ? 8 : 4);

/** A matrix inside a kernel: its address, and the bytes from one row and from one column to the next. */
export interface Operand {
  readonly at: Value;
  readonly row: Value;
  readonly col: Value;
}

/** `c += alpha * a * b`, where `a` is `m` by `k` and `b` is `k` by `n`. */
export interface Product {
  readonly c: Operand;
  readonly a: Operand;
  readonly b: Operand;
  readonly m: Value;
  readonly n: Value;
  readonly k: Value;
  /** 1 or -1, as an `i32`. */
  readonly alpha: Value;
  /** Whether `c` counts as zeros, whatever it holds. */
  readonly overwrites: Value;
  /** Room for packed panels. */
  readonly scratch: Value;
}

export const PRODUCT_PARAMETERS = 15;

export const operandAt = (values: readonly Value[], i: number): Operand => ({
  at: values[i],
  row: values[i + 1],
  col: values[i + 2],
});

export function fromArguments(values: readonly Value[]): Product {
  const [c, a, b] = [0, 3, 6].map((i) => operandAt(values, i));
  const [m, n, k, alpha, overwrites, scratch] = values.slice(9);
  return { c, a, b, m, n, k, alpha, overwrites, scratch };
}

export const flipped = ({ at, row, col }: Operand): Operand => ({ at, row: col, col: row });

export const entry = ({ at, row, col }: Operand, i: Value | number, j: Value | number): Value =>
  at.add(row.mul(i)).add(col.mul(j));

export const integers = (count: number): 'i32'[] => times(count, () => 'i32');

export const total = (values: readonly Value[]): Value => values.reduce((sum, value) => sum.add(value));

/** Runs `body` while `counter` is at least `step` short of `end`. */
export function inSteps(fn: FunctionBuilder, counter: Variable, end: Value, step: number, body: () => void): void {
  fn.while(
    () => end.sub(counter).ge(step),
    () => {
      body();
      counter.increase(step);
    },
  );
}

/** Neighbouring numbers that one instruction handles. */
export class Group {
  readonly type: Lane | VectorType;
  readonly bytes: number;
  readonly count: number;

  /** 64-bit integers stay scalar, since their vector multiply is emulated. */
  constructor(
    private readonly fn: FunctionBuilder,
    private readonly lane: Lane,
    vector = true,
  ) {
    this.type = vector && lane !== 'i64' ? vectorOf(lane) : lane;
    this.bytes = this.type === lane ? laneBytes(lane) : 16;
    this.count = this.bytes / laneBytes(lane);
  }

  /** Reads group number `index` from `address` on. */
  load(address: Value, index = 0): Value {
    return this.fn.load(this.type, address, index * this.bytes);
  }

  /** Adds to group number `index` from `address` on, or to zeros in its place where `overwrites` holds. */
  addTo(address: Value, value: Value, index = 0, overwrites?: Value): void {
    const held = this.load(address, index);
    this.fn.store(this.type, address, (overwrites?.select(0, held) ?? held).add(value), index * this.bytes);
  }

  loadRepeated(address: Value, offset = 0): Value {
    return this.count > 1 ? this.fn.loadSplat(this.lane, address, offset) : this.fn.load(this.lane, address, offset);
  }

  repeat(value: Value): Value {
    return this.count > 1 ? value.splat() : value;
  }

  total(group: Value): Value {
    return this.count > 1 ? total(times(this.count, (index) => group.lane(index))) : group;
  }
}

const hasFusedMultiplyAdd = lazy(() =>
  engineSupports((fn) => {
    const zero = fn.constant('f64x2', 0);
    zero.op('relaxed_madd', zero, zero);
  }),
);

/** Emits `a * b + c`, as one instruction where the engine has relaxed SIMD. */
export const multiplyAdd = (a: Value, b: Value, c: Value): Value =>
  a.type[0] === 'f' && hasFusedMultiplyAdd() ? a.op('relaxed_madd', b, c) : c.add(a.mul(b));
