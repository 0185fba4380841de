import {
  checkCast,
  copyInto,
  copyOf,
  errorState,
  NDArray,
  release,
  sizeOf,
  toArray,
  toResult,
  wasmEnabled,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { where } from '@ndlight/indexing';
import {
  applyRow,
  type Computation,
  commonShape,
  computationFor,
  convertsInLoop,
  MAX_INPUTS,
  power,
  prepareCall,
  presentOutputs,
  type Row,
  requireCast,
  resultShape,
  shieldFrom,
  specialise,
  toOperand,
  toOutputs,
  type UfuncKeywords,
  WeakScalar,
} from '@ndlight/ufunc/internal';
import { Deferred, type Input, latest, weightOf } from './deferred.js';
import { type Callee, WHERE } from './functions.js';
import { type Fused, fuse, type LoopCache, runFused } from './fuse.js';
import { asFloat, plainValue } from './literals.js';
import type { Expression } from './parse.js';
import { type Replay, record } from './replay.js';
import { choosing, prepareWhere } from './where.js';

/** The keywords that the last step of an expression may have. */
export type Destination = Pick<UfuncKeywords, 'out' | 'casting'>;

/** What is remembered of one place in a program. */
export interface CallSite {
  readonly expression: Expression;
  readonly loops: LoopCache;
  /** Of the latest run that was a single loop. */
  replay?: Replay;
}

/** The heaviest input that still fuses, so that three of them fit in one loop. */
const MAX_WEIGHT = MAX_INPUTS / 3;

const isNumeric = ({ kind }: DType): boolean => 'biufc'.includes(kind);

/** Whether a floating-point error can end the call, through the mode `raise` or a handler of the user's. */
function errorsMayThrow(): boolean {
  const { divide, over, under, invalid } = errorState();
  return [divide, over, under, invalid].some((mode) => mode === 'raise' || mode === 'call' || mode === 'log');
}

/** A result that no ufunc made, in `out` if there is one. */
function deliver(result: NDArray, { out, casting = 'same_kind' }: Destination = {}): unknown {
  const [output] = toOutputs(out, 1);
  if (!output) return toResult(result);
  checkCast(result.dtype, output.dtype, casting);
  copyInto(output, result);
  return output;
}

/** One run of an expression. It takes the steps in order, but defers those that can share a loop with the next. */
export class Evaluation {
  /** The stored results of steps, which are released as soon as the next step has used them. */
  private readonly temporaries: NDArray[] = [];
  /** Whether an earlier step could throw part of the way through a shared loop. */
  private mayThrow = false;
  private hasComputed = false;
  /** The loop that did all the work so far, if there was just one. */
  private onlyLoop: Fused | undefined = undefined;

  constructor(private readonly site: CallSite) {}

  run(values: readonly unknown[], destination?: Destination): unknown {
    const { nodes } = this.site.expression;
    const results: unknown[] = [];
    for (const node of nodes) {
      if (node.kind === 'call') {
        const operands = node.operands.map((number) => results[number]);
        results.push(this.call(node.callee, operands, results.length === nodes.length - 1 ? destination : undefined));
      } else results.push(node.kind === 'value' ? values[node.index] : node.value);
    }
    const last = plainValue(results[nodes.length - 1]);
    if (!(last instanceof Deferred)) return nodes.length > 1 ? last : deliver(copyOf(toArray(last)), destination);
    const result = this.store(last);
    if (this.onlyLoop) this.site.replay = record(values, this.onlyLoop);
    return result;
  }

  private call(callee: Callee, operands: unknown[], destination?: Destination): unknown {
    if ('compute' in callee) {
      const [a, b] = operands.map((operand) =>
        operand instanceof Deferred ? this.store(operand) : plainValue(operand),
      );
      return this.replace([], callee.compute(a, b, { ...destination }));
    }
    return callee === WHERE ? this.choose(operands, destination) : this.callUfunc(callee as Row, operands, destination);
  }

  private callUfunc(row: Row, operands: unknown[], destination?: Destination): unknown {
    const given = operands.map((operand, position) =>
      operand instanceof Deferred ? operand : toOperand(row, operands, position),
    );
    const { plan, inputs } = prepareCall<Deferred>(row, given, destination);
    const shape = commonShape(inputs.map((input) => input.$shape));
    if (row.nout !== 2 && sizeOf(shape) > 1 && plan.dtypes.every(isNumeric)) {
      const second = inputs[1]?.size === 1 ? this.store(inputs[1]) : undefined;
      const step = this.defer(computationFor(row, plan, specialise(plan, second)), inputs, shape);
      if (step && destination) return this.storeInto(step, destination);
      this.mayThrow ||= row === power.row && plan.dtypes[0].kind === 'i';
      if (step) return step;
    }
    const arrays = inputs.map((input) => this.store(input));
    const result = presentOutputs(applyRow(row, [...arrays], destination).slice(row.nin), destination);
    const isFloat = typeof result === 'number' && operands.some((operand) => operand instanceof WeakScalar);
    return this.replace(arrays, isFloat ? asFloat(result) : result);
  }

  private choose(operands: unknown[], destination?: Destination): unknown {
    const [inputs, dtype] = prepareWhere(operands);
    const shape = commonShape(inputs.map((input) => input.$shape));
    const canFuse = sizeOf(shape) > 1 && inputs.every((input) => isNumeric(input.dtype));
    const step = canFuse && this.defer(choosing(dtype), inputs, shape);
    if (step) return destination ? this.storeInto(step, destination) : step;
    const arrays = inputs.map((input) => this.store(input));
    const chosen = where(arrays[0], arrays[1], arrays[2]);
    return this.replace(arrays, destination?.out ? deliver(chosen, destination) : chosen);
  }

  /** The step, if kernels can run it. An input that is broadcast is stored first, so that it is computed only once. */
  private defer(single: Computation, inputs: readonly Input[], shape: readonly number[]): Deferred | undefined {
    if (!wasmEnabled() || !single.isVectorised) return undefined;
    const size = sizeOf(shape);
    const fuses = (input: Input, position: number): boolean =>
      input.size === size && weightOf(input) <= MAX_WEIGHT && convertsInLoop(input.dtype, single.dtypes[position]);
    const settle = (input: Input, position: number): Input =>
      input instanceof NDArray || fuses(input, position) ? latest(input) : this.store(input);
    return new Deferred(single, inputs.map(settle), shape);
  }

  private store(input: Input): NDArray {
    if (input instanceof NDArray) return input;
    if (!input.stored) {
      const fused = fuse(input, this.site.loops);
      this.onlyLoop = this.hasComputed ? undefined : fused;
      input.stored = runFused(fused);
      this.replace(fused.arrays, input.stored);
    }
    return input.stored;
  }

  private storeInto(step: Deferred, { out, casting = 'same_kind' }: Destination): NDArray {
    const [output] = toOutputs(out, 1);
    if (!output) return this.store(step);
    requireCast(step.single.program.steps[0], 'output', step.dtype, output.dtype, casting);
    resultShape(step.$shape, [output]);
    // An error in an earlier step must leave `out` as it was.
    if (this.mayThrow || errorsMayThrow()) for (const input of step.inputs) this.store(input);
    const fused = fuse(step, this.site.loops);
    shieldFrom(output, fused.arrays);
    return runFused(fused, output);
  }

  /** Notes a step's result, and releases the results of earlier steps among the arrays that it has used. */
  private replace(used: readonly NDArray[], result: unknown): unknown {
    const { temporaries } = this;
    this.hasComputed = true;
    if (this.site.expression.sharesNodes) return result;
    for (const array of used) {
      const index = temporaries.indexOf(array);
      if (index >= 0) release(temporaries.splice(index, 1)[0]);
    }
    if (result instanceof NDArray && result.ndim > 0) temporaries.push(result);
    return result;
  }
}
