import { defineKernel } from '@ndlight/buffer/internal';
import type { Kernels } from './kernels.js';
import { kernelsBy, type Routine } from './routines.js';
import { scalarKernels } from './scalar.js';

const routineKernel = defineKernel<Kernels[keyof Kernels], Routine>({
  // In complex numbers. The forms agree to the bit, so short transforms add up.
  paysFrom: 2048,
  accrues: true,
  wasm: (compile, { parameters, build, through }) => through(compile(parameters, null, build)),
  twin: ({ kernel }) => scalarKernels[kernel],
});

/** The kernels in Wasm SIMD, or their twins where that does not pay. Every typed array must be a view of the heap. */
export const simdKernels: Kernels = kernelsBy(
  (routine, work) => routineKernel(routine).pick(work) as Kernels[typeof routine.kernel],
);
