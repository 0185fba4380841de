import { allocate, cached, formsOf, memoizeWeakly, NDArray } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { Computation, convertsInLoop, resultLayout, runOnce } from '@ndlight/ufunc/internal';
import { type Deferred, latest } from './deferred.js';

/** The loops that one expression has needed, by their steps and dtypes. */
export type LoopCache = Map<string, Computation>;

/** Deferred steps as one loop, and the arrays that it reads. */
export interface Fused {
  readonly computation: Computation;
  readonly arrays: NDArray[];
  readonly shape: readonly number[];
}

let lastId = 0;
const idOf = memoizeWeakly((_: Computation) => ++lastId);

/** Lists the steps that lead to a result, each once and after those that it uses. */
class Schedule {
  readonly arrays: NDArray[] = [];
  /** The dtype in which each array is read. */
  readonly dtypes: DType[] = [];
  readonly steps: Deferred[] = [];
  /** For each step, the index of each array that it takes, or the complement of that of an earlier step. */
  readonly operands: number[][] = [];
  key = '';

  addStep(step: Deferred): number {
    const known = this.steps.indexOf(step);
    if (known >= 0) return ~known;
    const operands = step.inputs.map((given, position) => {
      const input = latest(given);
      return input instanceof NDArray ? this.addArray(input, step.single.dtypes[position]) : this.addStep(input);
    });
    this.key += `${idOf(step.single)}(`;
    for (const operand of operands) this.key += `${operand},`;
    this.operands.push(operands);
    return ~(this.steps.push(step) - 1);
  }

  private addArray(array: NDArray, wanted: DType): number {
    const { native } = array.dtype;
    const dtype = convertsInLoop(native, wanted) ? native : wanted;
    const known = this.arrays.indexOf(array);
    if (known >= 0 && this.dtypes[known] === dtype) return known;
    this.key += dtype.char;
    this.dtypes.push(dtype);
    return this.arrays.push(array) - 1;
  }

  compile(): Computation {
    const count = this.arrays.length;
    const steps = this.steps.map(({ single }, index) => ({
      ...single.program.steps[0],
      operands: this.operands[index].map((operand) => (operand < 0 ? count + ~operand : operand)),
    }));
    return new Computation({ inputs: this.dtypes, steps, outputs: [count + steps.length - 1] });
  }
}

/** The one loop that computes `result` from arrays. */
export function fuse(result: Deferred, cache: LoopCache): Fused {
  const schedule = new Schedule();
  schedule.addStep(result);
  return {
    computation: cached(cache, schedule.key, () => schedule.compile()),
    arrays: schedule.arrays,
    shape: result.$shape,
  };
}

/** Runs a fused loop into `out`, or into a new array. */
export function runFused({ computation, arrays, shape }: Fused, out?: NDArray): NDArray {
  const result = out ?? allocate(shape, computation.dtypes[arrays.length], resultLayout(shape, 'K', formsOf(arrays)));
  runOnce(computation, [...arrays, result]);
  return result;
}
