import {
  copyBytes,
  defineKernel,
  type Memory,
  moveItems,
  piecesOf,
  type Run,
  shareRange,
  type Twins,
} from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';

/** Items up to this size are moved by loads and stores of their own, larger ones by the engine's copy. */
const UNROLLED_BYTES = 96;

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
  /** The memory of the offsets. */
  table: Memory;
  /** Where the indexed array's storage starts. Offsets wrap at 2^32, so addresses count from there. */
  origin: number;
  dtype: DType;
}

function transferLoop(batch: Batch, scatters: boolean): void {
  const { indexed, dense, rows, count, step, size, origin, dtype } = batch;
  const table = batch.table.i32;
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

/** The variant is the item size, or zero for any size; less one and negated to scatter. */
const transferKernel = defineKernel<(batch: Batch) => void, number>({
  paysFrom: 2048,
  accrues: true,
  wasm(compile, key) {
    const run = compile(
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
    );
    return ({ indexed, dense, rows, offsets, count, step, size }) => {
      const part = (row: number, endRow: number, first: number, end: number): Parameters<typeof run> => [
        indexed.address + row * indexed.stride,
        indexed.stride,
        dense.address + row * dense.stride + first * step,
        dense.stride,
        endRow - row,
        offsets + 4 * first,
        end - first,
        step,
        size,
      ];
      // In a scatter the last repeat must win.
      const work = key < 0 ? 0 : rows * count * Math.ceil(size / 64);
      const isShared =
        rows >= 8
          ? shareRange(run, work, rows, 1, (row, endRow) => part(row, endRow, 0, count))
          : shareRange(run, work, count, 16, (first, end) => part(0, rows, first, end));
      if (!isShared) run(...part(0, rows, 0, count));
    };
  },
  twin: (key) => (batch) => transferLoop(batch, key < 0),
});

/** The kernel that gathers or scatters items of this size. */
export function transferKernelFor(size: number, scatters: boolean): Twins<(batch: Batch) => void> {
  const unrolled = size <= UNROLLED_BYTES ? size : 0;
  return transferKernel(scatters ? ~unrolled : unrolled);
}
