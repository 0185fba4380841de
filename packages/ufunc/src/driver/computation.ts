import {
  addressOf,
  callOut,
  converted,
  forEachBlock,
  isContiguous,
  type NDArray,
  type Run,
  STRESS,
  signal,
  sizeOf,
  warn,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { takeFlags, UNDERFLOW } from '@ndlight/scalars';
import { watchedErrors } from '../errstate.js';
import type { Loop } from '../row.js';
import { kernelFrame } from './frame.js';
import { type ScalarLoop, scalarLoop } from './scalar-loop.js';
import { VectorLoop } from './vector-loop.js';

/** One loop applied to numbered values: a program's inputs come first, then the outputs of each step in turn. */
export interface Step {
  /** The operation's name in reports of floating-point errors. */
  readonly name: string;
  readonly loop: Loop;
  /** The loop's inputs, then its outputs. A value of another dtype is cast on the way in. */
  readonly dtypes: readonly DType[];
  readonly operands: readonly number[];
}

/** Element-wise steps to run in one pass. A ufunc call is a program of one step. */
export interface Program {
  /** The native dtypes in which the inputs are read. */
  readonly inputs: readonly DType[];
  readonly steps: readonly Step[];
  /** The numbers of the values to store. Every step must lead to one of them. */
  readonly outputs: readonly number[];
}

/** Below this many elements, setting a kernel up costs more than it saves. */
const KERNEL_SIZE = STRESS ? 0 : 16;

const runOf = (array: NDArray, stride: number): Run => ({
  memory: array.$storage.memory,
  address: addressOf(array),
  stride,
  rowStride: 0,
});

/** A program ready to run, on SIMD kernels where it can and on its scalar functions elsewhere. */
export class Computation {
  /** The dtypes of the inputs, then of the outputs. */
  readonly dtypes: readonly DType[];
  private readonly scalar: ScalarLoop;
  private readonly hasObjects: boolean;
  private readonly vectorLoops = new Map<string, VectorLoop | null>();

  constructor(private readonly program: Program) {
    const { inputs, steps, outputs } = program;
    const values = [...inputs, ...steps.flatMap(({ dtypes, operands }) => dtypes.slice(operands.length))];
    this.dtypes = [...inputs, ...outputs.map((number) => values[number])];
    this.scalar = scalarLoop(program);
    this.hasObjects = values.some(({ hasobject }) => hasobject);
  }

  /** Whether kernels can run the whole program, given Wasm. */
  get isVectorised(): boolean {
    return this.vectorLoop([]) !== null;
  }

  /**
   * Computes `outputs`, which have `shape`, from `inputs`, which broadcast to it, and signals each step's errors. Both
   * are cast as needed. An input may overlap an output only element for element.
   */
  run(inputs: readonly NDArray[], outputs: readonly NDArray[], shape: readonly number[]): void {
    const { steps } = this.program;
    const size = sizeOf(shape);
    if (size === 0) return;
    const flags = steps.length === 1 ? [0] : steps.map(() => 0);
    takeFlags();
    if (this.hasObjects) callOut(() => this.compute(inputs, outputs, shape, size, flags));
    else this.compute(inputs, outputs, shape, size, flags);
    flags[steps.length - 1] |= takeFlags();
    for (let step = 0; step < steps.length; step++) signal(flags[step], steps[step].name);
  }

  private vectorLoop(runs: readonly (Run | null)[]): VectorLoop | null {
    const { inputs } = this.program;
    let key = '';
    for (let slot = 0; slot < inputs.length; slot++) if (runs[slot]?.stride === 0) key += `${slot},`;
    let loop = this.vectorLoops.get(key);
    if (loop === undefined) {
      loop = VectorLoop.of(
        this.program,
        inputs.map((_, slot) => runs[slot]?.stride === 0),
        this.scalar,
      );
      this.vectorLoops.set(key, loop);
    }
    return loop;
  }

  /** The array as one run, if it is a single value or can be used where it lies. */
  private directRun(array: NDArray, slot: number, size: number, isInput: boolean): Run | null {
    const dtype = this.dtypes[slot];
    const own = array.size;
    const isReady = array.dtype === dtype && addressOf(array) % dtype.alignment === 0;
    if (isInput && own === 1) return runOf(isReady ? array : converted(array, dtype), 0);
    return isReady && own === size && isContiguous(array) ? runOf(array, dtype.itemsize) : null;
  }

  private compute(
    inputs: readonly NDArray[],
    outputs: readonly NDArray[],
    shape: readonly number[],
    size: number,
    flags: number[],
  ): void {
    const runs: (Run | null)[] = [];
    for (const input of inputs) runs.push(this.directRun(input, runs.length, size, true));
    for (const output of outputs) runs.push(this.directRun(output, runs.length, size, false));
    const isDirect = !runs.includes(null);
    const frame = size >= KERNEL_SIZE ? kernelFrame() : undefined;
    const vector = frame && this.vectorLoop(runs);
    if (isDirect && !vector) {
      this.scalar(runs as Run[], 0, size, flags);
      return;
    }
    const watchesUnderflow = (watchedErrors() & UNDERFLOW) !== 0;
    const visit = (count: number): void => {
      if (vector) vector.run(frame, runs as Run[], count, flags, watchesUnderflow);
      else this.scalar(runs as Run[], 0, count, flags);
    };
    if (isDirect && runs.every((run) => run?.stride === 0 || run?.memory.isHeap)) {
      visit(size);
      return;
    }
    const slots = [...runs.keys()].filter((slot) => slot >= inputs.length || runs[slot]?.stride !== 0);
    const operands = slots.map((slot) => ({
      array: inputs[slot] ?? outputs[slot - inputs.length],
      dtype: this.dtypes[slot],
      write: slot >= inputs.length,
    }));
    for (const { array, dtype, write } of operands)
      warnOfCast(write ? dtype : array.dtype, write ? array.dtype : dtype);
    forEachBlock(shape, operands, (blocks, count) => {
      for (let i = 0; i < slots.length; i++) runs[slots[i]] = blocks[i];
      visit(count);
    });
  }
}

function warnOfCast(from: DType, to: DType): void {
  if (from.kind === 'c' && 'iuf'.includes(to.kind)) {
    warn('Casting complex values to real discards the imaginary part', 'ComplexWarning');
  }
}
