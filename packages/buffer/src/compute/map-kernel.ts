import { canConvert, type MapProgram, mapLoop, type Operation, type Vigilance } from '@ndlight/kernels';
import type { Run } from '../iterate/tiling.js';
import { type Compile, defineKernel } from '../kernel.js';
import { FRAME } from '../memory/heap.js';

/**
 * Computes the columns from `start` to `end` in the rows from `row` to `endRow` of a tile, adding to each step's flags.
 * It may stop at anything unusual. It returns the column that it reached, plus `end` for each row that it finished.
 */
export type Span = (runs: readonly Run[], start: number, end: number, row: number, endRow: number) => number;

interface Variant {
  /** Undefined if kernels cannot run the program. */
  readonly program: MapProgram | undefined;
  readonly vigilance: Vigilance;
  readonly twin: Span;
  readonly flags: number[];
}

const narrowsFloats = ({ isCast, inputs, results }: Operation): boolean =>
  !!isCast && !canConvert(inputs[0], results[0]) && 'fc'.includes(inputs[0][0]) && 'fc'.includes(results[0][0]);

function compileMap(compile: Compile, { program, vigilance, flags }: Variant): Span | null {
  // Only the twin can tell whether a cast underflows.
  if (!program || (vigilance === 'underflow' && program.steps.some(narrowsFloats))) return null;
  const map = compile(['i32', 'i32', 'i32', 'i32', 'i32'], 'i32', mapLoop(program, vigilance));
  const slots = program.inputs.length + program.outputs.length;
  const firstWord = FRAME.address / 4;
  const firstFlag = firstWord + slots;
  const firstStride = firstFlag + flags.length;
  const quick: Span = (runs, start, end, row, endRow) => {
    const words = runs[0].memory.i32;
    for (let slot = 0; slot < slots; slot++) {
      const run = runs[slot];
      words[firstWord + slot] = run.address;
      words[firstStride + slot] = run.stride;
      words[firstStride + slots + slot] = run.rowStride;
    }
    return map(FRAME.address, start, end, row, endRow);
  };
  if (vigilance === 'quick') return quick;
  return (runs, start, end, row, endRow) => {
    const words = runs[0].memory.i32;
    for (let step = 0; step < flags.length; step++) words[firstFlag + step] = 0;
    const reached = quick(runs, start, end, row, endRow);
    for (let step = 0; step < flags.length; step++) flags[step] |= words[firstFlag + step];
    return reached;
  };
}

/** The kernel of an element-wise step, whose twin goes an element at a time. */
export const stepKernel = defineKernel<Span, Variant>({
  paysFrom: 1024,
  accrues: true,
  wasm: compileMap,
  twin: ({ twin }) => twin,
});

/** The kernel of several steps. Its twin runs the kernels of the steps in turn, and so takes much longer to beat. */
export const fusedKernel = defineKernel<Span, Variant>({
  paysFrom: 2 ** 21,
  accrues: true,
  wasm: compileMap,
  twin: ({ twin }) => twin,
});
