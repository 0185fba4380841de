import { raiseFlags, takeFlags } from '@ndlight/scalars';
import type { Form } from '../array/form.js';
import type { NDArray } from '../array/ndarray.js';
import { warnOfCast } from '../cast/steps.js';
import { signal } from '../errstate.js';
import { type BlockOperand, forEachBlock } from '../iterate/blocks.js';
import { checkStillThere } from '../iterate/runs.js';
import { formsOf, Tiling } from '../iterate/tiling.js';
import { STRESS, wasmEnabled } from '../memory/heap.js';
import { callOut, isolate } from '../memory/lifetime.js';
import { Plans } from '../plans.js';
import { isAligned } from '../views/geometry.js';
import type { Computation } from './computation.js';
import type { TileLoop } from './tile-loop.js';

/** In a job of this many elements, very short rows are worth special treatment. */
const LARGE_JOB = STRESS ? 32 : 2048;
/** The longest row that gets a kernel of its own. */
const LONGEST_UNROLLED = 4;
/** Rows of fewer bytes than this, in small elements, are quicker packed into blocks. */
const NARROW_ROW_BYTES = 12;

function areInHeap(arrays: readonly NDArray[]): boolean {
  for (let slot = 0; slot < arrays.length; slot++) if (!arrays[slot].$storage.memory.isHeap) return false;
  return true;
}

/**
 * A computation over operands of certain forms: inputs, which broadcast, and then outputs. Both are cast as needed. An
 * input may overlap an output only element for element.
 */
export class Pass {
  readonly computation: Computation;
  /** The form of the last output. */
  readonly result: Form;
  /** Whether it is a step that fusion could put off: kernels run it as it lies, into one output, and it cannot throw. */
  readonly canFuse: boolean;
  /** How many of its results in a row were put off and then computed alone, for nothing. */
  misses = 0;
  private readonly tiling: Tiling;
  /** The loop that takes the operands where they lie, unless they must go through blocks. */
  private readonly loop: TileLoop | null;

  constructor(plain: Computation, forms: readonly Form[]) {
    const computation = wasmEnabled() ? plain.reading(forms.map(({ dtype }) => dtype)) : plain;
    const { dtypes, isVectorised, program } = computation;
    const result = forms[forms.length - 1];
    const tiling = new Tiling(result.shape, forms);
    const needsCasts = forms.some(({ dtype }, slot) => dtype !== dtypes[slot] && dtype.key !== dtypes[slot].key);
    const narrowest = Math.min(...forms.map(({ dtype, size }) => (size > 1 ? dtype.itemsize : Infinity)));
    const hasManyRows = isVectorised && result.size >= LARGE_JOB && tiling.rows >= 8;
    const isNarrow = hasManyRows && narrowest < 4 && tiling.count * narrowest < NARROW_ROW_BYTES;
    const isUnrolled = hasManyRows && tiling.count <= LONGEST_UNROLLED;
    this.computation = computation;
    this.result = result;
    this.canFuse = isVectorised && !needsCasts && program.outputs.length === 1 && !program.steps[0].loop.mayThrow;
    this.tiling = tiling;
    this.loop = needsCasts || isNarrow ? null : computation.loopFor(tiling.strides, tiling.count, isUnrolled);
  }

  /** Computes the outputs, and signals the errors of a single step. */
  run(operands: readonly NDArray[]): void {
    const { flags, program } = this.computation;
    this.compute(operands);
    const raised = flags[0];
    flags[0] = 0;
    if (raised) signal(raised, program.steps[0].name);
  }

  /** Computes the outputs, and leaves each step's errors in the computation's flags, for the caller to take. */
  compute(operands: readonly NDArray[]): void {
    if (this.result.size === 0) return;
    const { flags, hasObjects } = this.computation;
    const outer = takeFlags();
    for (let step = 0; step < flags.length; step++) flags[step] = 0;
    if (hasObjects) this.visitWithObjects(operands);
    else this.visit(operands);
    flags[flags.length - 1] |= takeFlags();
    raiseFlags(outer);
  }

  private visit(operands: readonly NDArray[]): void {
    const { loop } = this;
    if (loop === null) this.visitBlocks(operands);
    else if (loop.takesWasm(this.result.size)) {
      if (areInHeap(operands)) this.tiling.visit(operands, loop.inWasm);
      else this.visitBlocks(operands);
    } else if (operands.every(isAligned)) this.tiling.visit(operands, loop.inJavaScript);
    else this.visitBlocks(operands);
  }

  private visitWithObjects(operands: readonly NDArray[]): void {
    // Users' code could move an output, by reading its `data`, and leave the loop writing to the old place.
    for (const output of operands.slice(this.computation.program.inputs.length)) isolate(output.$storage);
    callOut(() => this.visit(operands));
    checkStillThere(operands);
  }

  private visitBlocks(operands: readonly NDArray[]): void {
    const { computation } = this;
    const staged = operands.map((array, slot): BlockOperand => {
      const dtype = computation.dtypes[slot];
      const write = slot >= computation.program.inputs.length;
      warnOfCast(write ? dtype : array.dtype, write ? array.dtype : dtype);
      return { array, dtype, write, takesConstant: !write };
    });
    let loop: TileLoop | undefined;
    forEachBlock(this.result.shape, staged, (blocks, count) => {
      // Every block of an operand lies as its first does.
      loop ??= computation.loopFor(
        blocks.map(({ stride }) => stride),
        count,
      );
      loop.compute(blocks, count, 1);
    });
  }
}

const passes = new Plans<Pass>();

/** The pass of a computation over these operands: looked up, if they are at most four. */
export function passOver(computation: Computation, operands: readonly NDArray[]): Pass {
  const { length } = operands;
  if (length > 4) return new Pass(computation, formsOf(operands));
  return passInForms(computation, operands[0].$form, operands[1].$form, operands[2]?.$form, operands[3]?.$form);
}

/** The same, by two to four forms. */
export function passInForms(computation: Computation, a: Form, b: Form, c?: Form, d?: Form): Pass {
  const known = passes.find(computation.serial, a.id, b.id, c?.id, d?.id);
  if (known) return known;
  const forms = [a, b, c, d].filter((form) => form !== undefined);
  return passes.add(new Pass(computation, forms), computation.serial, a.id, b.id, c?.id, d?.id);
}
