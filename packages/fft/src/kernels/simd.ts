import { defineKernel } from '@ndlight/buffer/internal';
import { emitCopy, emitMultiply, emitPass, emitUntangle, type Parts } from './emit.js';
import type { Grid, Kernels } from './kernels.js';
import { scalarKernels } from './scalar.js';

const integers = (count: number): 'i32'[] => new Array(count).fill('i32');

/** In complex numbers. The forms agree to the bit, so short transforms add up. */
const PAYS_FROM = 2048;

const copyKernel = defineKernel<Kernels['copy'], Parts>({
  paysFrom: PAYS_FROM,
  accrues: true,
  wasm(compile, parts) {
    const kernel = compile([...integers(10), 'f64'], null, emitCopy(parts));
    return (from, to, rows, lanes, scale) => {
      // The inner loop takes the direction with the shorter steps.
      const distance = (step: 'rowStep' | 'laneStep'): number => Math.abs(from[step]) + Math.abs(to[step]);
      const byRow = lanes > 1 && distance('laneStep') < distance('rowStep');
      kernel(
        from.data.byteOffset + 8 * from.start,
        8 * (byRow ? from.rowStep : from.laneStep),
        8 * (byRow ? from.laneStep : from.rowStep),
        8 * from.partStep,
        to.data.byteOffset + 8 * to.start,
        8 * (byRow ? to.rowStep : to.laneStep),
        8 * (byRow ? to.laneStep : to.rowStep),
        8 * to.partStep,
        byRow ? rows : lanes,
        byRow ? lanes : rows,
        scale,
      );
    };
  },
  twin: () => scalarKernels.copy,
});

const passKernel = defineKernel<Kernels['pass'], number>({
  paysFrom: PAYS_FROM,
  accrues: true,
  wasm(compile, radix) {
    const kernel = compile(integers(6), null, emitPass(radix));
    return (_radix, from, to, twiddles, groups, lanes, sign) =>
      kernel(from.byteOffset, to.byteOffset, twiddles.byteOffset, groups, lanes, sign);
  },
  twin: () => scalarKernels.pass,
});

const multiplyKernel = defineKernel<Kernels['multiply']>({
  paysFrom: PAYS_FROM,
  accrues: true,
  wasm(compile) {
    const kernel = compile(integers(5), null, emitMultiply);
    return (tile, factors, rows, lanes, sign) => kernel(tile.byteOffset, factors.byteOffset, rows, lanes, sign);
  },
  twin: () => scalarKernels.multiply,
});

const untangleKernel = defineKernel<Kernels['untangle']>({
  paysFrom: PAYS_FROM,
  accrues: true,
  wasm(compile) {
    const kernel = compile(integers(6), null, emitUntangle);
    return (tile, roots, half, lanes, sign, turn) => kernel(tile.byteOffset, roots.byteOffset, half, lanes, sign, turn);
  },
  twin: () => scalarKernels.untangle,
});

function partsOf(from: Grid, to: Grid): Parts {
  if (from.partStep === 0 || to.partStep === 0) return 'real';
  return from.partStep === 1 && to.partStep === 1 ? 'adjacent' : 'apart';
}

/** The kernels in Wasm SIMD, or their twins where that does not pay. Every typed array must be a view of the heap. */
export const simdKernels: Kernels = {
  copy: (from, to, rows, lanes, scale) =>
    copyKernel(partsOf(from, to)).pick(rows * lanes)(from, to, rows, lanes, scale),
  pass: (radix, from, to, twiddles, groups, lanes, sign) =>
    passKernel(radix).pick(radix * groups * lanes)(radix, from, to, twiddles, groups, lanes, sign),
  multiply: (tile, factors, rows, lanes, sign) => multiplyKernel().pick(rows * lanes)(tile, factors, rows, lanes, sign),
  untangle: (tile, roots, half, lanes, sign, turn) =>
    untangleKernel().pick(half * lanes)(tile, roots, half, lanes, sign, turn),
};
