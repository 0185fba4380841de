// The kernels as Wasm routines, whose calls can be made at once or recorded.
import { memoize } from '@ndlight/buffer/internal';
import type { Build, ScalarType } from '@ndlight/kernels';
import { emitClear, emitCopy, emitMultiply, emitPass, emitUntangle, type Parts } from './emit.js';
import type { Grid, Kernels } from './kernels.js';

export type Call = (...args: number[]) => unknown;

/** A Wasm function that stands for one of the {@link Kernels}. Its first two arguments are addresses. */
export interface Routine<K extends keyof Kernels = keyof Kernels> {
  readonly kernel: K;
  readonly variant?: number | Parts;
  readonly parameters: readonly ScalarType[];
  readonly build: Build;
  /** The kernel, given what makes the call. */
  readonly through: (call: Call) => Kernels[K];
}

export const integers = (count: number): 'i32'[] => new Array(count).fill('i32');

const copyRoutine = memoize(
  (parts: Parts): Routine<'copy'> => ({
    kernel: 'copy',
    variant: parts,
    parameters: [...integers(10), 'f64'],
    build: emitCopy(parts),
    through: (call) => (from, to, rows, lanes, scale) => {
      // The inner loop takes the direction with the shorter steps.
      const distance = (step: 'rowStep' | 'laneStep'): number => Math.abs(from[step]) + Math.abs(to[step]);
      const byRow = lanes > 1 && distance('laneStep') < distance('rowStep');
      call(
        from.data.byteOffset + 8 * from.start,
        to.data.byteOffset + 8 * to.start,
        8 * (byRow ? from.rowStep : from.laneStep),
        8 * (byRow ? from.laneStep : from.rowStep),
        8 * from.partStep,
        8 * (byRow ? to.rowStep : to.laneStep),
        8 * (byRow ? to.laneStep : to.rowStep),
        8 * to.partStep,
        byRow ? rows : lanes,
        byRow ? lanes : rows,
        scale,
      );
    },
  }),
);

const passRoutine = memoize(
  (radix: number): Routine<'pass'> => ({
    kernel: 'pass',
    variant: radix,
    parameters: integers(6),
    build: emitPass(radix),
    through: (call) => (_radix, from, to, twiddles, groups, lanes, sign) =>
      call(from.byteOffset, to.byteOffset, twiddles.byteOffset, groups, lanes, sign),
  }),
);

const CLEAR: Routine<'clear'> = {
  kernel: 'clear',
  parameters: integers(3),
  build: emitClear,
  through: (call) => (tile, start, end, step) => call(tile.byteOffset + 8 * start, tile.byteOffset + 8 * end, 8 * step),
};

const MULTIPLY: Routine<'multiply'> = {
  kernel: 'multiply',
  parameters: integers(5),
  build: emitMultiply,
  through: (call) => (tile, factors, rows, lanes, sign) => call(tile.byteOffset, factors.byteOffset, rows, lanes, sign),
};

const UNTANGLE: Routine<'untangle'> = {
  kernel: 'untangle',
  parameters: integers(6),
  build: emitUntangle,
  through: (call) => (tile, roots, half, lanes, sign, turn) =>
    call(tile.byteOffset, roots.byteOffset, half, lanes, sign, turn),
};

function partsOf(from: Grid, to: Grid): Parts {
  if (from.partStep === 0 || to.partStep === 0) return 'real';
  return from.partStep === 1 && to.partStep === 1 ? 'adjacent' : 'apart';
}

/** The kernels, given what serves for each routine in a job of so many complex numbers. */
export const kernelsBy = (
  pick: <K extends keyof Kernels>(routine: Routine<K>, work: number) => Kernels[K],
): Kernels => ({
  copy: (from, to, rows, lanes, scale) =>
    pick(copyRoutine(partsOf(from, to)), rows * lanes)(from, to, rows, lanes, scale),
  clear: (tile, start, end, step) => pick(CLEAR, (end - start) >> 1)(tile, start, end, step),
  pass: (radix, from, to, twiddles, groups, lanes, sign) =>
    pick(passRoutine(radix), radix * groups * lanes)(radix, from, to, twiddles, groups, lanes, sign),
  multiply: (tile, factors, rows, lanes, sign) => pick(MULTIPLY, rows * lanes)(tile, factors, rows, lanes, sign),
  untangle: (tile, roots, half, lanes, sign, turn) =>
    pick(UNTANGLE, half * lanes)(tile, roots, half, lanes, sign, turn),
});
