import {
  addressOf,
  type BlockOperand,
  callOut,
  converted,
  forEachBlock,
  inHeap,
  isContiguous,
  type NDArray,
  type Run,
  runOver,
  STRESS,
  signal,
  sizeOf,
  toHeap,
  warn,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { takeFlags } from '@ndlight/scalars';
import type { Loop } from '../row.js';
import { type Frame, kernelFrame } from './frame.js';
import { type ScalarLoop, scalarLoop } from './scalar-loop.js';
import { type Spacings, VectorLoop, withSpacing } from './vector-loop.js';
import { readsStrided } from './vector-types.js';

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

/** Compiling a kernel pays once about this many elements have been computed, counting each call as several. */
const WARM_UP = STRESS ? 0 : 512;
const CALL_COST = 8;

const orderOf = (array: NDArray): 'C' | 'F' => (array.$shape.length < 2 || isContiguous(array) ? 'C' : 'F');
const isPacked = (array: NDArray, size: number, order: 'C' | 'F'): boolean =>
  array.size === size && isContiguous(array, order);

/** A program ready to run, on SIMD kernels where it can and on its scalar functions elsewhere. */
export class Computation {
  /** The dtypes of the inputs, then of the outputs. */
  readonly dtypes: readonly DType[];
  private readonly scalar: ScalarLoop;
  private readonly hasObjects: boolean;
  private readonly whole: Loop['whole'];
  private readonly vectorLoops = new Map<Spacings, VectorLoop | null>();
  private workUntilWarm = WARM_UP;

  constructor(readonly program: Program) {
    const { inputs, steps, outputs } = program;
    const values = [...inputs, ...steps.flatMap(({ dtypes, operands }) => dtypes.slice(operands.length))];
    this.dtypes = [...inputs, ...outputs.map((number) => values[number])];
    this.scalar = scalarLoop(program);
    const isOneCall = steps.length === 1 && String(steps[0].operands) === String([...inputs.keys()]);
    this.whole = isOneCall ? steps[0].loop.whole : undefined;
    this.hasObjects = values.some(({ hasobject }) => hasobject);
  }

  /** Whether kernels can run the whole program, given Wasm. */
  get isVectorised(): boolean {
    return this.vectorLoop(0) !== null;
  }

  /**
   * Computes `outputs`, which have `shape`, from `inputs`, which broadcast to it, and signals each step's errors. Both
   * are cast as needed. An input may overlap an output only element for element.
   */
  run(inputs: readonly NDArray[], outputs: readonly NDArray[], shape: readonly number[]): void {
    const size = sizeOf(shape);
    if (size === 0) return;
    if (this.whole) {
      this.whole(inputs, outputs);
      return;
    }
    if (this.workUntilWarm > 0) this.workUntilWarm -= Math.min(size + CALL_COST, WARM_UP);
    const frame = this.workUntilWarm > 0 ? undefined : kernelFrame();
    const done = frame ? this.attempt(frame, inputs, outputs, size) : 0;
    if (done < size) this.complete(frame, inputs, outputs, shape, done);
  }

  private vectorLoop(spacings: Spacings): VectorLoop | null {
    let loop = this.vectorLoops.get(spacings);
    if (loop === undefined) this.vectorLoops.set(spacings, (loop = VectorLoop.of(this.program, spacings, this.scalar)));
    return loop;
  }

  /** Whether the array has the dtype of its slot, and is aligned. */
  private isReady(array: NDArray, slot: number): boolean {
    const dtype = this.dtypes[slot];
    return array.$dtype === dtype && (addressOf(array) & (dtype.alignment - 1)) === 0;
  }

  /** The usual call allocates nothing: its operands go to a kernel as they lie. Returns how many elements that did. */
  private attempt(frame: Frame, inputs: readonly NDArray[], outputs: readonly NDArray[], size: number): number {
    const { memory } = frame;
    const order = orderOf(outputs[0]);
    let spacings = 0;
    for (let slot = this.dtypes.length - 1; slot >= 0; slot--) {
      const isInput = slot < inputs.length;
      const array = isInput ? inputs[slot] : outputs[slot - inputs.length];
      if (array.$storage.memory !== memory || !this.isReady(array, slot)) return 0;
      const isConstant = isInput && array.size === 1;
      if (!isConstant && !isPacked(array, size, order)) return 0;
      spacings = withSpacing(spacings, isConstant ? 0 : 1, 1);
      memory.i32[(frame.address >> 2) + slot] = addressOf(array);
    }
    return this.vectorLoop(spacings)?.attempt(frame, size) ?? 0;
  }

  /** Does what {@link attempt} left, from the element `start` on. */
  private complete(
    frame: Frame | undefined,
    inputs: readonly NDArray[],
    outputs: readonly NDArray[],
    shape: readonly number[],
    start: number,
  ): void {
    const { steps } = this.program;
    const flags = steps.map(() => 0);
    takeFlags();
    if (this.hasObjects) callOut(() => this.compute(undefined, inputs, outputs, shape, start, flags));
    else this.compute(frame, inputs, outputs, shape, start, flags);
    flags[steps.length - 1] |= takeFlags();
    for (let step = 0; step < steps.length; step++) signal(flags[step], steps[step].name);
  }

  /** A single value as a run that the loop can read, unless kernels cannot reach it. */
  private constantRun(array: NDArray, slot: number, forKernel: boolean): Run | null {
    const dtype = this.dtypes[slot];
    const ready = forKernel ? toHeap(array, dtype) : this.isReady(array, slot) ? array : converted(array, dtype);
    return ready && runOver(ready, 0);
  }

  private compute(
    frame: Frame | undefined,
    inputs: readonly NDArray[],
    outputs: readonly NDArray[],
    shape: readonly number[],
    start: number,
    flags: number[],
  ): void {
    const size = sizeOf(shape);
    const order = orderOf(outputs[0]);
    const forKernel = !!frame && this.isVectorised;
    const runs: Run[] = [];
    const operands: BlockOperand[] = [];
    const slots: number[] = [];
    let isDirect = true;
    for (let slot = 0; slot < this.dtypes.length; slot++) {
      const write = slot >= inputs.length;
      const array = write ? outputs[slot - inputs.length] : inputs[slot];
      const dtype = this.dtypes[slot];
      const constant = !write && array.size === 1 && this.constantRun(array, slot, forKernel);
      runs.push(constant || runOver(array, dtype.itemsize));
      if (!constant) {
        isDirect &&= this.isReady(array, slot) && isPacked(array, size, order) && (!forKernel || inHeap(array));
        warnOfCast(write ? dtype : array.dtype, write ? array.dtype : dtype);
        operands.push({ array, dtype, write, strided: !write && readsStrided(dtype) });
        slots.push(slot);
      }
    }
    const visit = (first: number, count: number): void => {
      let spacings = 0;
      for (let slot = inputs.length - 1; slot >= 0; slot--) {
        spacings = withSpacing(spacings, runs[slot].stride, this.dtypes[slot].itemsize);
      }
      const vector = forKernel && this.vectorLoop(spacings);
      if (vector) vector.run(frame, runs, first, count, flags);
      else this.scalar(runs, first, count, flags);
    };
    if (isDirect) visit(start, size);
    else {
      forEachBlock(shape, operands, (blocks, count) => {
        for (let i = 0; i < slots.length; i++) runs[slots[i]] = blocks[i];
        visit(0, count);
      });
    }
  }
}

function warnOfCast(from: DType, to: DType): void {
  if (from.kind === 'c' && 'iuf'.includes(to.kind)) {
    warn('Casting complex values to real discards the imaginary part', 'ComplexWarning');
  }
}
