import { heapKernel, lazy, memoize } from '@ndlight/buffer/internal';
import { emitCopy, emitMultiply, emitPass, emitUntangle, type Parts } from './emit.js';
import type { Grid, Kernels } from './kernels.js';

const integers = (count: number): 'i32'[] => new Array(count).fill('i32');

const copyKernel = memoize((parts: Parts) => heapKernel([...integers(10), 'f64'], null, emitCopy(parts)));
const passKernel = memoize((radix: number) => heapKernel(integers(6), null, emitPass(radix)));
const multiplyKernel = lazy(() => heapKernel(integers(5), null, emitMultiply));
const untangleKernel = lazy(() => heapKernel(integers(6), null, emitUntangle));

function partsOf(from: Grid, to: Grid): Parts {
  if (from.partStep === 0 || to.partStep === 0) return 'real';
  return from.partStep === 1 && to.partStep === 1 ? 'adjacent' : 'apart';
}

/** The kernels in Wasm SIMD. Every typed array must be a view of the heap. */
export const simdKernels: Kernels = {
  copy(from, to, rows, lanes, scale) {
    // The inner loop takes the direction with the shorter steps.
    const distance = (step: 'rowStep' | 'laneStep'): number => Math.abs(from[step]) + Math.abs(to[step]);
    const byRow = lanes > 1 && distance('laneStep') < distance('rowStep');
    copyKernel(partsOf(from, to))(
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
  },

  pass: (radix, from, to, twiddles, groups, lanes, sign) =>
    passKernel(radix)(from.byteOffset, to.byteOffset, twiddles.byteOffset, groups, lanes, sign),

  multiply: (tile, factors, rows, lanes, sign) =>
    multiplyKernel()(tile.byteOffset, factors.byteOffset, rows, lanes, sign),

  untangle: (tile, roots, half, lanes, sign, turn) =>
    untangleKernel()(tile.byteOffset, roots.byteOffset, half, lanes, sign, turn),
};
