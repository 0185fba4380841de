import {
  accessorFor,
  allocate,
  allocateLike,
  castTo,
  cellOperation,
  copyInto,
  copyWhere,
  forEachRun,
  type NDArray,
  signal,
} from '@ndlight/buffer/internal';
import { takeFlags } from '@ndlight/scalars';
import { arrangementOf, reducedShape } from './arrangement.js';
import { foldArray } from './fold-array.js';
import type { Reduction } from './reduction.js';

/** Takes the selected elements one by one, in order. */
function foldSelected({ loop, dtype, element }: Reduction, array: NDArray, totals: NDArray, mask: NDArray): void {
  const combine = cellOperation(loop, [dtype]);
  const { read, write } = accessorFor(dtype);
  const readElement = accessorFor(element).read;
  const operands = [castTo(array, element), totals, mask];
  takeFlags();
  forEachRun(
    array.$shape,
    operands,
    ([source, total, selected], count) => {
      for (let i = 0; i < count; i++) {
        if (!selected.memory.u8[selected.address + i * selected.stride]) continue;
        const address = total.address + i * total.stride;
        const cell = readElement(source.memory, source.address + i * source.stride);
        write(total.memory, address, combine(read(total.memory, address), cell));
      }
    },
    'C',
  );
  signal(takeFlags(), 'reduce');
}

/** Reduces `axes`, which stay with a length of one, over the elements where `mask` is true. */
export function foldWhere(
  reduction: Reduction,
  array: NDArray,
  axes: readonly number[],
  initial: NDArray,
  mask: NDArray,
  identity: NDArray | undefined,
): NDArray {
  // Kernels take the whole array, with something harmless for the rest: an extreme may meet its start many times.
  if (reduction.lanes > 1) {
    const filled = allocateLike(array, reduction.dtype);
    copyInto(filled, identity ?? initial);
    copyWhere(filled, array, mask);
    const arrangement = arrangementOf(filled, axes);
    return arrangement.restore(foldArray(reduction, filled, arrangement, initial));
  }
  const totals = allocate(reducedShape(array.$shape, axes, true), reduction.dtype);
  copyInto(totals, initial);
  foldSelected(reduction, array, totals, mask);
  return totals;
}
