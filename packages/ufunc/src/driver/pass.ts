import {
  type BlockOperand,
  callOut,
  castTo,
  checkStillThere,
  type Form,
  forEachBlock,
  formsOf,
  isAligned,
  isolate,
  type NDArray,
  signal,
  type TileVisitor,
  Tiling,
  warnOfCast,
} from '@ndlight/buffer/internal';
import { isStructured } from '@ndlight/dtype/internal';
import { takeFlags } from '@ndlight/scalars';
import type { Computation } from './computation.js';
import type { TileLoop } from './tile-loop.js';

/** In a job of this many elements, rows of fewer than so many bytes are quicker packed into blocks. */
const LARGE_JOB = 2048;
const NARROW_ROW_BYTES = 24;

function areInHeap(arrays: readonly NDArray[]): boolean {
  for (let slot = 0; slot < arrays.length; slot++) if (!arrays[slot].$storage.memory.isHeap) return false;
  return true;
}

/**
 * A computation over operands of certain forms: inputs, which broadcast, and then outputs. Both are cast as needed. An
 * input may overlap an output only element for element.
 */
export class Pass {
  private readonly computation: Computation;
  private readonly shape: readonly number[];
  private readonly size: number;
  private readonly tiling: Tiling;
  /** The loop that takes the operands where they lie, unless they must go through blocks. */
  private readonly loop: TileLoop | null;

  constructor(plain: Computation, forms: readonly Form[]) {
    const computation = plain.reading(forms.map(({ dtype }) => dtype));
    const { shape, size } = forms[forms.length - 1];
    const tiling = new Tiling(shape, forms);
    const needsCasts = forms.some(
      ({ dtype }, slot) => dtype !== computation.dtypes[slot] && dtype.key !== computation.dtypes[slot].key,
    );
    const narrowest = Math.min(...forms.map(({ dtype, size: own }) => (own > 1 ? dtype.itemsize : Infinity)));
    const isNarrow = computation.isVectorised && size >= LARGE_JOB && tiling.count * narrowest < NARROW_ROW_BYTES;
    this.computation = computation;
    this.shape = shape;
    this.size = size;
    this.tiling = tiling;
    this.loop = needsCasts || isNarrow ? null : computation.loopFor(tiling.strides, tiling.count);
  }

  /** Computes the outputs, and signals each step's errors. */
  run(operands: readonly NDArray[]): void {
    if (this.size === 0) return;
    const { flags, program, whole, hasObjects } = this.computation;
    const inputCount = program.inputs.length;
    if (whole) {
      whole(operands.slice(0, inputCount), operands.slice(inputCount));
      return;
    }
    takeFlags();
    for (let step = 0; step < flags.length; step++) flags[step] = 0;
    if (hasObjects) this.computeWithObjects(operands);
    else this.compute(operands);
    flags[flags.length - 1] |= takeFlags();
    for (let step = 0; step < flags.length; step++) if (flags[step]) signal(flags[step], program.steps[step].name);
  }

  private compute(operands: readonly NDArray[]): void {
    const { loop } = this;
    if (loop === null) this.computeInBlocks(operands);
    else if (loop.takesWasm(this.size)) {
      if (areInHeap(operands)) this.tiling.visit(operands, loop.inWasm);
      else this.computeInBlocks(operands);
    } else if (operands.every(isAligned)) this.tiling.visit(operands, loop.inJavaScript);
    else this.computeInBlocks(operands);
  }

  private computeWithObjects(operands: readonly NDArray[]): void {
    // Users' code could move an output, by reading its `data`, and leave the loop writing to the old place.
    for (const output of operands.slice(this.computation.program.inputs.length)) isolate(output.$storage);
    callOut(() => this.compute(operands));
    checkStillThere(operands);
  }

  private computeInBlocks(operands: readonly NDArray[]): void {
    const { computation, size } = this;
    const staged = operands.map((given, slot): BlockOperand => {
      const dtype = computation.dtypes[slot];
      const write = slot >= computation.program.inputs.length;
      const isCastWhole = !write && (given.size === 1 || isStructured(given.dtype) || isStructured(dtype));
      if (!isCastWhole) warnOfCast(write ? dtype : given.dtype, write ? given.dtype : dtype);
      return { array: isCastWhole ? castTo(given, dtype) : given, dtype, write, takesConstant: !write };
    });
    let loop: TileLoop | undefined;
    let visit: TileVisitor;
    forEachBlock(this.shape, staged, (blocks, count) => {
      // Every block of an operand lies as its first does.
      if (!loop) {
        loop = computation.loopFor(
          blocks.map(({ stride }) => stride),
          count,
        );
        visit = loop.takesWasm(size) ? loop.inWasm : loop.inJavaScript;
      }
      visit(blocks, count, 1);
    });
  }
}

/** Runs a computation on its inputs and outputs, with a pass that is not kept. */
export function runOnce(computation: Computation, operands: readonly NDArray[]): void {
  new Pass(computation, formsOf(operands)).run(operands);
}
