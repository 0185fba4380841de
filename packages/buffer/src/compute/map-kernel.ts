import { canConvert, type MapProgram, mapLoop, type Operation, type Vigilance } from '@ndlight/kernels';
import { mayRepeat, type Run } from '../iterate/tiling.js';
import { type Compile, defineKernel } from '../kernel.js';
import { FRAME, STRESS } from '../memory/heap.js';
import { isSharable, shareRange } from '../threads/share.js';

/** The columns from `start` to `end` in the rows from `row` to `endRow` of a tile. */
export type Area = [start: number, end: number, row: number, endRow: number];

export interface Span {
  /**
   * Computes an area of a tile, adding to each step's flags. It may stop at anything unusual. It returns the column that
   * it reached, plus `end` for each row that it finished.
   */
  (runs: readonly Run[], ...area: Area): number;
  /** Computes a whole tile on several threads, and returns the areas that are left. Null if that would not pay. */
  share?: (runs: readonly Run[], count: number, rows: number) => Area[] | null;
}

interface Variant {
  /** Undefined if kernels cannot run the program. */
  readonly program: MapProgram | undefined;
  readonly vigilance: Vigilance;
  readonly twin: Span;
  readonly flags: number[];
}

const narrowsFloats = ({ isCast, inputs, results }: Operation): boolean =>
  !!isCast && !canConvert(inputs[0], results[0]) && 'fc'.includes(inputs[0][0]) && 'fc'.includes(results[0][0]);

/** Threads get whole cache lines of any output. */
const GRAIN = STRESS ? 2 : 64;

function shareTile(map: (frame: number, ...area: Area) => number, count: number, rows: number): Area[] {
  const left: Area[] = [];
  if (rows >= 8 || (rows > 1 && count <= GRAIN)) {
    const pieces = shareRange(map, count * rows, rows, 1, (row, endRow) => [FRAME.address, 0, count, row, endRow]);
    for (const { start, end, result } of pieces ?? [{ start: 0, end: rows, result: 0 }]) {
      const row = start + Math.floor(result / count);
      if (row < end) left.push([result % count, count, row, row + 1], [0, count, row + 1, end]);
    }
    return left;
  }
  for (let row = 0; row < rows; row++) {
    const pieces = shareRange(map, count, count, GRAIN, (start, end) => [FRAME.address, start, end, row, row + 1]);
    for (const { end, result } of pieces ?? [{ end: count, result: 0 }])
      if (result < end) left.push([result, end, row, row + 1]);
  }
  return left;
}

function compileMap(compile: Compile, { program, vigilance, flags }: Variant): Span | null {
  // Only the twin can tell whether a cast underflows.
  if (!program || (vigilance === 'underflow' && program.steps.some(narrowsFloats))) return null;
  const map = compile(['i32', 'i32', 'i32', 'i32', 'i32'], 'i32', mapLoop(program, vigilance));
  const slots = program.inputs.length + program.outputs.length;
  const firstWord = FRAME.address / 4;
  const firstFlag = firstWord + slots;
  const firstStride = firstFlag + flags.length;
  const writeFrame = (runs: readonly Run[]): void => {
    const words = runs[0].memory.i32;
    for (let slot = 0; slot < slots; slot++) {
      const run = runs[slot];
      words[firstWord + slot] = run.address;
      words[firstStride + slot] = run.stride;
      words[firstStride + slots + slot] = run.rowStride;
    }
  };
  const quick: Span = (runs, start, end, row, endRow) => {
    writeFrame(runs);
    return map(FRAME.address, start, end, row, endRow);
  };
  quick.share = (runs, count, rows) => {
    if (!isSharable(map, count * rows) || mayRepeat(runs[slots - 1], count, rows)) return null;
    writeFrame(runs);
    return shareTile(map, count, rows);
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
  paysFrom: 2 ** 23,
  accrues: true,
  wasm: compileMap,
  twin: ({ twin }) => twin,
});
