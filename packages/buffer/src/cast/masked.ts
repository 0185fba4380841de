import { builtin, type DType, hasGaps } from '@ndlight/dtype/internal';
import { type LaneType, vectorOf } from '@ndlight/kernels';
import type { NDArray } from '../array/ndarray.js';
import { requireWritable } from '../array/write-gate.js';
import { forEachBlock } from '../iterate/blocks.js';
import type { Run } from '../iterate/tiling.js';
import { defineKernel } from '../kernel.js';
import { broadcastTo } from '../views/broadcasting.js';
import { fieldView } from '../views/fields.js';
import { mayOverlap } from '../views/geometry.js';
import { plainViewOf } from '../views/plain-view.js';
import { castTo, copyOf, dropLeadingAxes } from './copy.js';
import { moveItems } from './move.js';

/** Fills the items from `first` to `end` of a contiguous block from one of two others, by a block of booleans. */
type Select = (mask: Run, whenTrue: Run, whenFalse: Run, target: Run, first: number, end: number) => void;

const selectKernel = defineKernel<Select, DType>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { itemsize: size, hasobject }, twin) {
    if (hasobject || 16 % size !== 0) return null;
    const select = compile(
      ['i32', 'i32', 'i32', 'i32', 'i32'],
      null,
      (fn, mask, whenTrue, whenFalse, target, count) => {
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
      },
    );
    return (mask, whenTrue, whenFalse, target, first, end) => {
      const [whole, at] = [(end - first) & -16, first * size];
      select(mask.address + first, whenTrue.address + at, whenFalse.address + at, target.address + at, whole);
      twin(mask, whenTrue, whenFalse, target, first + whole, end);
    };
  },
  twin: (dtype) => (mask, whenTrue, whenFalse, target, start, count) => {
    const flags = mask.memory.u8;
    const stride = dtype.itemsize;
    for (let first = start, end = start; first < count; first = end) {
      const isTrue = flags[mask.address + first] !== 0;
      while (end < count && (flags[mask.address + end] !== 0) === isTrue) end++;
      const source = isTrue ? whenTrue : whenFalse;
      const from = ({ memory, address }: Run): Run => ({
        memory,
        address: address + first * stride,
        stride,
        rowStride: 0,
      });
      if (source !== target) moveItems(dtype, from(source), from(target), end - first);
    }
  },
});

/** Fills a contiguous block from one of two others, by a block of booleans. The target may be either of them. */
function selectBlock(dtype: DType, mask: Run, whenTrue: Run, whenFalse: Run, target: Run, count: number): void {
  const isInHeap = mask.memory.isHeap && whenTrue.memory.isHeap && whenFalse.memory.isHeap && target.memory.isHeap;
  selectKernel(dtype).pick(count, isInHeap)(mask, whenTrue, whenFalse, target, 0, count);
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
