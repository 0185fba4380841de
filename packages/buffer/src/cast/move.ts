import type { DType } from '@ndlight/dtype/internal';
import type { LaneType, VectorType } from '@ndlight/kernels';
import type { Run } from '../iterate/runs.js';
import { memoize, memoizeWeakly } from '../memoize.js';
import { heapKernel, STRESS, wasmEnabled } from '../memory/heap.js';
import type { Memory } from '../memory/memory.js';
import { Scratch } from '../memory/scratch.js';

/** From this many bytes the engine's own copy beats a loop. */
const BULK = 192;
/** From this many items a kernel repays being compiled and called. */
const KERNEL_ITEMS = STRESS ? 1 : 32;
/** Items in a user's buffer up to this far apart are gathered by copying their whole span into the heap. */
const NEAR_STRIDE = 48;
const SPAN_BYTES = 16384;

/** The byte offsets of the `object` values in an element. */
export const objectOffsets: (dtype: DType) => number[] = memoizeWeakly((dtype: DType): number[] => {
  if (!dtype.hasobject) return [];
  if (dtype.kind === 'O') return [0];
  const { base } = dtype;
  const parts =
    dtype.fieldList ??
    Array.from({ length: dtype.itemsize / base.itemsize }, (_, i) => ({ dtype: base, offset: i * base.itemsize }));
  return parts.flatMap((part) => objectOffsets(part.dtype).map((offset) => offset + part.offset)).sort((a, b) => a - b);
});

/** The loads and stores, widest first, that move `size` bytes. */
export function piecesOf(size: number): [type: LaneType | VectorType, offset: number][] {
  const pieces: [LaneType | VectorType, number][] = [];
  let offset = 0;
  for (const [type, width] of [
    ['i8x16', 16],
    ['i64', 8],
    ['i32', 4],
    ['u16', 2],
    ['u8', 1],
  ] as const) {
    for (; size - offset >= width; offset += width) pieces.push([type, offset]);
  }
  return pieces;
}

const moveKernel = memoize((size: number) =>
  heapKernel(
    ['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'],
    null,
    (fn, source, stride, rowStride, target, targetStride, targetRowStride, count, rows) => {
      fn.for(0, rows, 1, () => {
        const [from, to, left] = [fn.variable(source), fn.variable(target), fn.variable(count)];
        for (const unroll of [4, 1]) {
          fn.while(
            () => left.ge(unroll),
            () => {
              for (let i = 0; i < unroll; i++) {
                for (const [type, offset] of piecesOf(size)) fn.store(type, to, fn.load(type, from, offset), offset);
                from.increase(stride);
                to.increase(targetStride);
              }
              left.increase(-unroll);
            },
          );
        }
        source.increase(rowStride);
        target.increase(targetRowStride);
      });
    },
  ),
);

/** Copies bytes between any two memories, or within one. */
export function copyBytes(source: Memory, from: number, target: Memory, to: number, bytes: number): void {
  if (source === target) target.u8.copyWithin(to, from, from + bytes);
  else target.u8.set(source.u8.subarray(from, from + bytes), to);
}

/** Repeats the item at `address` until it fills `bytes`, copying from a stretch that stays in the cache. */
function repeatItem(memory: Memory, address: number, size: number, bytes: number): void {
  for (let filled = size, stretch = size; filled < bytes; ) {
    memory.u8.copyWithin(address + filled, address, address + Math.min(stretch, bytes - filled));
    filled += stretch;
    if (stretch < SPAN_BYTES) stretch = filled;
  }
}

function moveRow(size: number, source: Run, from: number, target: Run, to: number, count: number): void {
  const [reader, writer] = [source.memory.view, target.memory.view];
  const [stride, targetStride] = [source.stride, target.stride];
  if (size >= BULK) {
    for (; count > 0; count--, from += stride, to += targetStride)
      copyBytes(source.memory, from, target.memory, to, size);
  } else if (size === 8) {
    for (; count > 0; count--, from += stride, to += targetStride) {
      writer.setInt32(to, reader.getInt32(from, true), true);
      writer.setInt32(to + 4, reader.getInt32(from + 4, true), true);
    }
  } else {
    for (; count > 0; count--, from += stride, to += targetStride) {
      let byte = 0;
      for (; byte + 4 <= size; byte += 4) writer.setInt32(to + byte, reader.getInt32(from + byte, true), true);
      for (; byte < size; byte++) writer.setUint8(to + byte, reader.getUint8(from + byte));
    }
  }
}

function gatherNear(size: number, source: Run, target: Run, count: number): void {
  const { stride } = source;
  const scratch = new Scratch();
  const span = scratch.take(SPAN_BYTES, 1);
  const atOnce = Math.floor(SPAN_BYTES / stride);
  for (let first = 0; first < count; first += atOnce) {
    const items = Math.min(atOnce, count - first);
    copyBytes(source.memory, source.address + first * stride, span.memory, span.address, (items - 1) * stride + size);
    moveKernel(size)(span.address, stride, 0, target.address + first * target.stride, target.stride, 0, items, 1);
  }
  scratch.free();
}

function moveBytes(size: number, source: Run, target: Run, count: number, rows: number): void {
  const packedTarget = target.stride === size;
  if (count > 1 && packedTarget && source.stride === size) {
    // A contiguous row is one long item.
    const asItems = (run: Run): Run => ({
      memory: run.memory,
      address: run.address,
      stride: run.rowStride,
      rowStride: 0,
    });
    if (rows === 1 && (count * size >= BULK || source.memory === target.memory)) {
      copyBytes(source.memory, source.address, target.memory, target.address, count * size);
    } else moveBytes(count * size, asItems(source), asItems(target), rows, 1);
    return;
  }
  const fills = packedTarget && source.stride === 0 && count >= 256;
  if (!fills && size < BULK && count * rows >= KERNEL_ITEMS && target.memory.isHeap && wasmEnabled()) {
    if (source.memory.isHeap) {
      moveKernel(size)(
        source.address,
        source.stride,
        source.rowStride,
        target.address,
        target.stride,
        target.rowStride,
        count,
        rows,
      );
      return;
    }
    if (rows === 1 && source.stride >= size && source.stride <= NEAR_STRIDE) {
      gatherNear(size, source, target, count);
      return;
    }
  }
  for (let row = 0; row < rows; row++) {
    const to = target.address + row * target.rowStride;
    moveRow(size, source, source.address + row * source.rowStride, target, to, fills ? 1 : count);
    if (fills) repeatItem(target.memory, to, size, count * size);
  }
}

/** Copies a tile of elements unchanged. The two must not overlap. */
export function moveItems(dtype: DType, source: Run, target: Run, count: number, rows = 1): void {
  if (dtype.kind !== 'O' && dtype.itemsize > 0) moveBytes(dtype.itemsize, source, target, count, rows);
  if (!dtype.hasobject) return;
  const [from, to] = [source.memory.objects, target.memory.objects];
  const slot = (run: Run, row: number, i: number, offset: number): number =>
    Math.floor((run.address + row * run.rowStride + i * run.stride + offset) / 8);
  for (const offset of objectOffsets(dtype)) {
    for (let row = 0; row < rows; row++) {
      for (let i = 0; i < count; i++) to[slot(target, row, i, offset)] = from[slot(source, row, i, offset)];
    }
  }
}
