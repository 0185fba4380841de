import { cached, type Form, NDArray, type Order, Pass, Plans, packedForm, toOrder } from '@ndlight/buffer/internal';
import { isStructured } from '@ndlight/dtype/internal';
import type { Loop, Row } from '../row.js';
import type { UfuncKeywords } from './keywords.js';
import { computationFor, type Plan, requireCast, specialise } from './loop-choice.js';
import { type Operand, WeakScalar } from './operands.js';
import { commonShape, resultLayout, resultShape } from './outputs.js';
import { planFor } from './prepare.js';

/** Whether an input is of records that the loop wants as something else. They are cast whole, field by field. */
export function castsRecords(operand: Operand, { loop, dtypes }: Plan, slot: number): operand is NDArray {
  return (
    operand instanceof NDArray && !loop.whole && isStructured(operand.dtype) && operand.dtype.key !== dtypes[slot].key
  );
}

/** All of a call that follows from the forms of its operands. */
export class CallPlan {
  /** The dtypes to compute in, and their loop. */
  readonly plan: Plan;
  /** The forms of the inputs, then of the outputs. A weak scalar has that of the 0-d array that it becomes. */
  readonly forms: readonly Form[];
  /** Whether there is one output, and it is new. */
  readonly isFresh: boolean;
  /** Whether an input is a record to cast, or a weak integer that may be too large for a loop that compares by value. */
  readonly needsCare: boolean;
  private readonly withLoop = new Map<Loop, Pass>();
  private loop: Loop | undefined = undefined;
  private pass: Pass | undefined = undefined;

  constructor(
    private readonly row: Row,
    operands: readonly Operand[],
    outputs: readonly (NDArray | null)[],
    keywords?: UfuncKeywords,
    mask?: NDArray,
  ) {
    const plan = planFor(row, operands, keywords);
    const order = toOrder<Order>(keywords?.order, 'K');
    const inputs = operands.map((operand, slot) =>
      operand instanceof NDArray ? operand.$form : packedForm([], plan.dtypes[slot]),
    );
    const resultTypes = plan.dtypes.slice(row.nin);
    for (const [position, given] of outputs.entries()) {
      if (given) requireCast(row, 'output', resultTypes[position], given.dtype, keywords?.casting ?? 'same_kind');
    }
    const shapes = inputs.map(({ shape }) => shape);
    const shape = resultShape(commonShape(mask ? [...shapes, mask.$shape] : shapes), outputs);
    const results = resultTypes.map(
      (dtype, position) => outputs[position]?.$form ?? packedForm(shape, dtype, resultLayout(shape, order, inputs)),
    );
    this.plan = plan;
    this.forms = [...inputs, ...results];
    this.isFresh = results.length === 1 && !outputs[0];
    this.needsCare = operands.some((operand, slot) =>
      operand instanceof WeakScalar
        ? !!row.comparesByValue && 'iu'.includes(plan.dtypes[slot].kind)
        : castsRecords(operand, plan, slot),
    );
  }

  /** The pass that runs the plan's loop, or a faster one that the loop offers for these operands. */
  passFor(operands: readonly NDArray[]): Pass {
    const loop = specialise(this.plan, operands[1]);
    if (loop !== this.loop) {
      this.pass = cached(this.withLoop, loop, () => new Pass(computationFor(this.row, this.plan, loop), this.forms));
      this.loop = loop;
    }
    return this.pass as Pass;
  }
}

const callPlans = new Plans<CallPlan>();

const WEAK_KEYS = { b: -1, i: -2, f: -3, c: -4 } as const;

function keyOf(operand: Operand | null | undefined): number {
  if (!operand) return 0;
  return operand instanceof NDArray ? operand.$form.id : WEAK_KEYS[operand.weak];
}

/** The plan of a call: looked up, unless it has many operands or a keyword other than `out`. */
export function planCall(
  row: Row,
  operands: readonly Operand[],
  outputs: readonly (NDArray | null)[],
  keywords?: UfuncKeywords,
): CallPlan {
  const isPlain = !keywords || (keywords.dtype ?? keywords.signature ?? keywords.casting ?? keywords.order) == null;
  if (!isPlain || row.nin > 3 || outputs.length > 1) return new CallPlan(row, operands, outputs, keywords);
  const first = keyOf(operands[0]);
  const second = operands.length > 1 ? keyOf(operands[1]) : 0;
  const third = operands.length > 2 ? keyOf(operands[2]) : 0;
  const out = outputs.length > 0 ? keyOf(outputs[0]) : 0;
  return (
    callPlans.find(row.serial, first, second, third, out) ??
    callPlans.add(new CallPlan(row, operands, outputs), row.serial, first, second, third, out)
  );
}
