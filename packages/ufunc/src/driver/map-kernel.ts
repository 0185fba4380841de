import { defineKernel, FRAME, type Run } from '@ndlight/buffer/internal';
import { type MapProgram, mapLoop, type Vigilance } from '@ndlight/kernels';
import type { ScalarLoop } from './scalar-loop.js';

/**
 * Computes the columns from `start` to `end` in the rows from `row` to `endRow` of a tile, adding to each step's flags.
 * It may stop at anything unusual. It returns the column that it reached, plus `end` for each row that it finished.
 */
export type Span = (runs: readonly Run[], start: number, end: number, row: number, endRow: number) => number;

interface Variant {
  /** Undefined if kernels cannot run the program. */
  readonly program: MapProgram | undefined;
  readonly vigilance: Vigilance;
  readonly scalar: ScalarLoop;
  readonly flags: number[];
}

/** The kernel of every element-wise computation. */
export const mapKernel = defineKernel<Span, Variant>({
  paysFrom: 1024,
  accrues: true,
  wasm(compile, { program, vigilance, flags }) {
    if (!program) return null;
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
  },
  twin:
    ({ scalar, flags }) =>
    (runs, start, end, firstRow, endRow) => {
      for (let row = firstRow; row < endRow; row++) {
        const shifted = row === 0 ? runs : runs.map((run) => ({ ...run, address: run.address + row * run.rowStride }));
        scalar(shifted, start, end, flags);
      }
      return (endRow - firstRow) * end;
    },
});
