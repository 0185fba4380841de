import { type DType, objectOffsets } from '@ndlight/dtype/internal';
import type { Run } from '../iterate/tiling.js';
import { copyBytes } from '../memory/bytes.js';
import { Scratch } from '../memory/scratch.js';
import { fillKernel, itemKernel, rowKernel } from './move-kernels.js';

/** The largest item that gets a kernel of its own. Larger ones are moved as rows. */
const LARGEST_ITEM = 64;
/** Items in a user's buffer up to this far apart are gathered by copying their whole span into the heap. */
const NEAR_STRIDE = 48;
const SPAN_BYTES = 16384;

/** A tile's rows, as one run of items. */
const asItems = ({ memory, address, rowStride }: Run): Run => ({ memory, address, stride: rowStride, rowStride: 0 });

function gatherNear(size: number, source: Run, target: Run, count: number): void {
  const { stride } = source;
  const scratch = new Scratch();
  const span = { ...scratch.take(SPAN_BYTES, 1), stride };
  const piece = { ...target };
  const atOnce = Math.floor(SPAN_BYTES / stride);
  for (let first = 0; first < count; first += atOnce, piece.address += atOnce * target.stride) {
    const items = Math.min(atOnce, count - first);
    copyBytes(source.memory, source.address + first * stride, span.memory, span.address, (items - 1) * stride + size);
    itemKernel(size).pick(items, span.memory.isHeap)(span, piece, items, 1);
  }
  scratch.free();
}

function moveLargeItems(size: number, source: Run, target: Run, count: number, rows: number): void {
  const move = rowKernel().pick(count * rows, source.memory.isHeap && target.memory.isHeap);
  const [from, to] = [source, target].map((run) => ({ ...run, rowStride: run.stride }));
  for (let row = 0; row < rows; row++, from.address += source.rowStride, to.address += target.rowStride)
    move(from, to, size, count);
}

function moveBytes(size: number, source: Run, target: Run, count: number, rows: number): void {
  const isInHeap = source.memory.isHeap && target.memory.isHeap;
  const bytes = count * size;
  if (count === 1 || (source.stride === size && target.stride === size)) {
    if (rows === 1) copyBytes(source.memory, source.address, target.memory, target.address, bytes);
    else if (bytes > LARGEST_ITEM) rowKernel().pick(rows, isInHeap)(source, target, bytes, rows);
    else moveBytes(bytes, asItems(source), asItems(target), rows, 1);
  } else if (size > LARGEST_ITEM) moveLargeItems(size, source, target, count, rows);
  else if (source.stride === 0 && target.stride === size && bytes >= 64)
    fillKernel(size).pick(count * rows, isInHeap)(source, target, count, rows);
  else if (
    !isInHeap &&
    target.memory.isHeap &&
    count >= 32 &&
    rows === 1 &&
    source.stride >= size &&
    source.stride <= NEAR_STRIDE
  )
    gatherNear(size, source, target, count);
  else itemKernel(size).pick(count * rows, isInHeap)(source, target, count, rows);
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
