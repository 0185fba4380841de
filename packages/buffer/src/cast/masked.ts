import { builtin, type DType } from '@ndlight/dtype/internal';
import { type LaneType, vectorOf } from '@ndlight/kernels';
import type { NDArray } from '../array/ndarray.js';
import { forEachBlock } from '../iterate/blocks.js';
import type { Run } from '../iterate/runs.js';
import { memoize } from '../memoize.js';
import { heapKernel, wasmEnabled } from '../memory/heap.js';
import { broadcastTo } from '../views/broadcast.js';
import { fieldView } from '../views/fields.js';
import { mayOverlap } from '../views/geometry.js';
import { plainViewOf, requireWritable } from '../views/view.js';
import { castTo, copyOf, dropLeadingAxes } from './copy.js';
import { moveItems } from './move.js';
import { hasGaps } from './records.js';

const selectKernel = memoize((size: number) =>
  heapKernel(['i32', 'i32', 'i32', 'i32', 'i32'], null, (fn, mask, whenTrue, whenFalse, target, count) => {
    const type = vectorOf(`i${Math.min(size, 8) * 8}` as LaneType);
    fn.for(0, count, 16, (i) => {
      const isFalse = fn.load('i8x16', mask.add(i)).eqz();
      for (let part = 0; part < size; part++) {
        const spread = Array.from({ length: 16 }, (_, byte) => Math.floor((16 * part + byte) / size));
        const chosen = isFalse
          .op('swizzle', fn.constant('i8x16', ...spread))
          .select(fn.load(type, whenFalse, 16 * part), fn.load(type, whenTrue, 16 * part));
        fn.store(type, target, chosen, 16 * part);
      }
      for (const pointer of [whenTrue, whenFalse, target]) pointer.increase(16 * size);
    });
  }),
);

/** Fills a contiguous block from one of two others, by a block of booleans. The target may be either of them. */
export function selectBlock(dtype: DType, mask: Run, whenTrue: Run, whenFalse: Run, target: Run, count: number): void {
  const size = dtype.itemsize;
  const inHeap = mask.memory.isHeap && whenTrue.memory.isHeap && whenFalse.memory.isHeap && target.memory.isHeap;
  const done = inHeap && 16 % size === 0 && wasmEnabled() ? count - (count % 16) : 0;
  if (done) selectKernel(size)(mask.address, whenTrue.address, whenFalse.address, target.address, done);
  const flags = mask.memory.u8;
  for (let first = done, end = done; first < count; first = end) {
    const isTrue = flags[mask.address + first] !== 0;
    while (end < count && (flags[mask.address + end] !== 0) === isTrue) end++;
    const source = isTrue ? whenTrue : whenFalse;
    const from = (run: Run): Run => ({
      memory: run.memory,
      address: run.address + first * size,
      stride: size,
      rowStride: 0,
    });
    if (source !== target) moveItems(dtype, from(source), from(target), end - first);
  }
}

/** Like `copyInto`, but only where the boolean `mask`, broadcast, is true. */
export function copyWhere(target: NDArray, given: NDArray, mask: NDArray): void {
  requireWritable(target);
  const { dtype, $shape: shape } = target;
  const apart = (array: NDArray): NDArray => (mayOverlap(array, target) ? copyOf(array) : array);
  const source = broadcastTo(apart(castTo(dropLeadingAxes(given, target.ndim), dtype)), shape);
  const where = broadcastTo(apart(mask), shape);
  if (hasGaps(dtype)) {
    for (const field of dtype.fieldList ?? []) {
      const ones = field.dtype.shape.map(() => 1);
      copyWhere(
        fieldView(target, field),
        fieldView(source, field),
        plainViewOf(where, [...shape, ...ones], [...where.$strides, ...ones]),
      );
    }
    return;
  }
  const operands = [
    { array: target, dtype, write: true, read: true },
    { array: source, dtype },
    { array: where, dtype: builtin.bool },
  ];
  forEachBlock(shape, operands, (blocks, count) =>
    selectBlock(dtype, blocks[2], blocks[1], blocks[0], blocks[0], count),
  );
}
