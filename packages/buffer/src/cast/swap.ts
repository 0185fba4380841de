import type { DType } from '@ndlight/dtype/internal';
import type { NDArray } from '../array/ndarray.js';
import { forEachBlock } from '../iterate/blocks.js';
import type { Run } from '../iterate/runs.js';
import { memoize } from '../memoize.js';
import { heapKernel, wasmEnabled } from '../memory/heap.js';
import { fieldView, isStructured } from '../views/fields.js';
import { copyInto } from './copy.js';

const swapKernel = memoize((unit: number) =>
  heapKernel(['i32', 'i32', 'i32'], null, (fn, source, target, bytes) => {
    const reversed = Array.from({ length: 16 }, (_, byte) => byte ^ (unit - 1));
    const order = fn.constant('i8x16', ...reversed);
    fn.for(0, bytes, 64, (at) => {
      const [from, to] = [source.add(at), target.add(at)];
      for (const offset of [0, 16, 32, 48])
        fn.store('i8x16', to, fn.load('i8x16', from, offset).op('swizzle', order), offset);
    });
  }),
);

/** The width of the numbers in an element whose bytes are reversed; 1 where byte order means nothing. */
function swapUnit({ kind, itemsize }: DType): number {
  return kind === 'U' ? 4 : 'SVO'.includes(kind) ? 1 : kind === 'c' ? itemsize / 2 : itemsize;
}

/** Reverses the bytes of each number in a contiguous block. The target may be the source. */
export function swapBlock(dtype: DType, source: Run, target: Run, count: number): void {
  const unit = swapUnit(dtype);
  const bytes = count * dtype.itemsize;
  const done = source.memory.isHeap && target.memory.isHeap && wasmEnabled() ? bytes - (bytes % 64) : 0;
  if (done) swapKernel(unit)(source.address, target.address, done);
  const [from, to] = [source.memory.u8, target.memory.u8];
  for (let at = done; at < bytes; at += unit) {
    for (let low = at, high = at + unit - 1; low <= high; low++, high--) {
      const byte = from[source.address + low];
      to[target.address + low] = from[source.address + high];
      to[target.address + high] = byte;
    }
  }
}

/** Writes `source` with the bytes of each number reversed into `target`: the same array, or a new one of its layout. */
export function swapInto(target: NDArray, source: NDArray): void {
  const { dtype } = source;
  if (swapUnit(dtype) > 1) {
    const operands = [
      { array: source, dtype },
      { array: target, dtype: target.dtype, write: true },
    ];
    forEachBlock(target.$shape, operands, (blocks, count) => swapBlock(dtype, blocks[0], blocks[1], count));
    return;
  }
  if (target !== source) copyInto(fieldView(target, { dtype, offset: 0 }), source);
  if (!isStructured(dtype)) return;
  for (const field of dtype.fieldList ?? []) {
    const view = fieldView(target, field);
    swapInto(view, view);
  }
}
