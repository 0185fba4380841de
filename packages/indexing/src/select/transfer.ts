import {
  addressOf,
  allocate,
  assignable,
  broadcastTo,
  castTo,
  checkSize,
  contiguous,
  copyBytes,
  copyOf,
  dropLeadingAxes,
  fieldView,
  forEachRun,
  formatShape,
  hasGaps,
  heapArray,
  heapKernel,
  inHeap,
  inherit,
  memoize,
  moveItems,
  type NDArray,
  piecesOf,
  plainViewOf,
  type Run,
  requireWritable,
  reshaped,
  STRESS,
} from '@ndlight/buffer/internal';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';
import { type Selection, selectedShape } from './selection.js';

/** Items up to this size are moved by loads and stores of their own, larger ones by the engine's copy. */
const UNROLLED_BYTES = 96;
/** Offsets taken at a time, so that the memory they name stays in the cache from one row to the next. */
const BATCH = 8192;
/** From this many items a kernel repays being compiled and called. */
const KERNEL_ITEMS = STRESS ? 1 : 32;

/** Fetching one item from outside the heap costs about as much as copying this many bytes into it. */
const MIRROR_BYTES = 64;

/** One batch of moves between the indexed array and the dense side, repeated for `rows` elements of the other axes. */
interface Batch {
  indexed: Run;
  dense: Run;
  rows: number;
  /** The address of the first offset. */
  offsets: number;
  count: number;
  /** Bytes between the dense side's items. */
  step: number;
  size: number;
}

/** The key is the item size, or zero for any size; less one and negated to scatter. */
const transferKernel = memoize((key: number) =>
  heapKernel(
    ['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'],
    null,
    (fn, indexed, indexedStride, dense, denseStride, rows, offsets, count, step, bytes) => {
      const size = key < 0 ? ~key : key;
      const end = offsets.add(count.shl(2));
      fn.for(0, rows, 1, () => {
        const [next, item] = [fn.variable(offsets), fn.variable(dense)];
        for (const unroll of size > 0 && size <= 16 ? [4, 1] : [1]) {
          const last = end.sub(4 * unroll);
          fn.while(
            () => next.le(last),
            () => {
              for (let i = 0; i < unroll; i++) {
                const place = indexed.add(fn.load('i32', next, 4 * i));
                const [from, to] = key < 0 ? [item, place] : [place, item];
                if (size === 0) fn.copyMemory(to, from, bytes);
                for (const [type, at] of piecesOf(size)) fn.store(type, to, fn.load(type, from, at), at);
                item.increase(step);
              }
              next.increase(4 * unroll);
            },
          );
        }
        indexed.increase(indexedStride);
        dense.increase(denseStride);
      });
    },
  ),
);

/** The same moves for memory outside the heap. Offsets wrap at 2^32, so addresses count from `origin`, the storage's start. */
function transferLoop(batch: Batch, table: Int32Array, origin: number, dtype: DType, scatters: boolean): void {
  const { indexed, dense, rows, count, step, size } = batch;
  const [source, target] = scatters ? [dense.memory, indexed.memory] : [indexed.memory, dense.memory];
  const [reader, writer, first, { hasobject }] = [source.view, target.view, batch.offsets / 4, dtype];
  for (let row = 0; row < rows; row++) {
    const base = indexed.address + row * indexed.stride - origin;
    for (let i = 0, item = dense.address + row * dense.stride; i < count; i++, item += step) {
      const place = origin + ((base + table[first + i]) >>> 0);
      const from = scatters ? item : place;
      const to = scatters ? place : item;
      if (hasobject) {
        const along = { stride: dtype.itemsize, rowStride: 0 };
        const length = size / dtype.itemsize;
        moveItems(
          dtype,
          { memory: source, address: from, ...along },
          { memory: target, address: to, ...along },
          length,
        );
      } else if (size > 2 * UNROLLED_BYTES) copyBytes(source, from, target, to, size);
      else {
        let byte = 0;
        for (; byte + 4 <= size; byte += 4) writer.setInt32(to + byte, reader.getInt32(from + byte, true), true);
        for (; byte < size; byte++) writer.setUint8(to + byte, reader.getUint8(from + byte));
      }
    }
  }
}

/** Moves between the selected elements and `values`, which have the selection's shape and dtype. */
function transfer({ rest, offsets: given, split }: Selection, values: NDArray, scatters: boolean): void {
  const offsets = contiguous(given as NDArray);
  if (values.size === 0 || rest.itemsize === 0) return;
  checkSize([rest.$storage.byteLength], 1);
  const [shape, strides, total] = [rest.shape, rest.strides, offsets.size];
  const flat = reshaped(values, [...shape.slice(0, split), total, ...shape.slice(split)]);
  const denseStrides = flat.strides;
  const [step] = denseStrides.splice(split, 1);
  // Inner axes that are contiguous on both sides make one larger item.
  let [size, ndim] = [rest.itemsize, shape.length];
  while (ndim > split && (shape[ndim - 1] === 1 || (strides[ndim - 1] === size && denseStrides[ndim - 1] === size))) {
    size *= shape[--ndim];
  }
  const outer = shape.slice(0, ndim);
  const sides = [
    plainViewOf(rest, outer, strides.slice(0, ndim)),
    plainViewOf(flat, outer, denseStrides.slice(0, ndim)),
  ];
  const unrolled = size <= UNROLLED_BYTES ? size : 0;
  const reachable = values.size >= KERNEL_ITEMS && inHeap(rest) && inHeap(flat) && inHeap(offsets);
  const kernel = reachable ? transferKernel(scatters ? ~unrolled : unrolled) : null;
  for (let done = 0; done < total; done += BATCH) {
    const [first, count] = [addressOf(offsets) + 4 * done, Math.min(BATCH, total - done)];
    forEachRun(outer, sides, ([indexed, { memory, address, stride }], rows) => {
      const dense = { memory, address: address + done * step, stride, rowStride: 0 };
      if (kernel) kernel(indexed.address, indexed.stride, dense.address, stride, rows, first, count, step, size);
      else {
        const batch = { indexed, dense, rows, offsets: first, count, step, size };
        transferLoop(batch, offsets.$storage.memory.i32, rest.$storage.start, rest.dtype, scatters);
      }
    });
  }
}

/** The array over a copy of all its storage in the heap, where the kernel reaches it; else the array itself. */
function mirrored(array: NDArray): NDArray {
  const { memory, start, byteLength } = array.$storage;
  const copy = heapArray([byteLength], builtin.uint8);
  if (!copy) return array;
  copyBytes(memory, start, copy.$storage.memory, addressOf(copy), byteLength);
  return plainViewOf(copy, array.$shape, array.$strides, array.$offset, array.dtype);
}

/** A copy of the elements that an advanced index selects. */
export function gather(selection: Selection): NDArray {
  const { rest } = selection;
  const result = allocate(selectedShape(selection), rest.dtype);
  const copyPays = !inHeap(rest) && inHeap(result) && rest.$storage.byteLength < MIRROR_BYTES * result.size;
  transfer(copyPays ? { ...selection, rest: mirrored(rest) } : selection, result, false);
  return inherit(result, rest);
}

function scatterFields(selection: Selection, values: NDArray): void {
  const { rest } = selection;
  if (!hasGaps(rest.dtype)) {
    transfer(selection, values, true);
    return;
  }
  for (const field of rest.dtype.fieldList ?? []) {
    scatterFields({ ...selection, rest: fieldView(rest, field) }, fieldView(values, field));
  }
}

/** Assigns any value, broadcast and cast, to the elements that an advanced index selects. The last repeat wins. */
export function scatter(selection: Selection, value: unknown): void {
  const { rest } = selection;
  requireWritable(rest);
  const shape = selectedShape(selection);
  const given = dropLeadingAxes(assignable(value, rest.dtype, shape.length), shape.length);
  const added = shape.length - given.ndim;
  if (added < 0 || given.$shape.some((length, axis) => length !== 1 && length !== shape[axis + added])) {
    throw new ValueError(
      `shape mismatch: value array of shape ${formatShape(given.$shape)} could not be broadcast to indexing result of shape ${formatShape(shape)}`,
    );
  }
  const values = castTo(given, rest.dtype);
  // `rest` spans only a part of what is written, so any sharing of memory counts as overlap.
  const [from, to] = [values.$storage, rest.$storage];
  const overlaps = from === to || (!from.pooled && !from.memory.isHeap && from.memory.buffer === to.memory.buffer);
  scatterFields(selection, broadcastTo(overlaps ? copyOf(values) : values, shape));
}
