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
  heapArray,
  inHeap,
  inherit,
  mayShareBuffer,
  type NDArray,
  plainViewOf,
  requireWritable,
  reshaped,
  sizeOf,
} from '@ndlight/buffer/internal';
import { builtin, hasGaps, ValueError } from '@ndlight/dtype/internal';
import { type Selection, selectedShape } from './selection.js';
import { transferKernelFor } from './transfer-kernel.js';

/** Offsets taken at a time, so that the memory they name stays in the cache from one row to the next. */
const BATCH = 8192;
/** Where there is one row: enough for threads to share. */
const LONG_BATCH = 1 << 17;
/** Fetching one item from outside the heap costs about as much as copying this many bytes into it. */
const MIRROR_BYTES = 64;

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
  const move = transferKernelFor(size, scatters).pick(values.size, inHeap(rest) && inHeap(flat) && inHeap(offsets));
  const [table, origin, { dtype }] = [offsets.$storage.memory, rest.$storage.start, rest];
  const batch = sizeOf(outer) > 1 ? BATCH : LONG_BATCH;
  for (let done = 0; done < total; done += batch) {
    const [first, count] = [addressOf(offsets) + 4 * done, Math.min(batch, total - done)];
    forEachRun(outer, sides, ([indexed, { memory, address, stride }], rows) => {
      const dense = { memory, address: address + done * step, stride, rowStride: 0 };
      move({ indexed, dense, rows, offsets: first, count, step, size, table, origin, dtype });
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
  scatterFields(selection, broadcastTo(mayShareBuffer(values, rest) ? copyOf(values) : values, shape));
}
