import type { LaneType, Value, Variable, VectorType } from '@ndlight/kernels';
import type { Run } from '../iterate/tiling.js';
import { type Compile, defineKernel } from '../kernel.js';
import type { Memory } from '../memory/memory.js';

/** From this many bytes the engine's own copy beats a loop in JavaScript, and from so many a SIMD one. */
const BULK = 96;
const SIMD_BULK = 1024;
/** The longest stretch that a fill copies from, which stays in the cache. */
const FILL_STRETCH = 16384;

/** Moves `rows` runs of `count` items, or for whole rows `count` bytes. */
type Move = (source: Run, target: Run, count: number, rows: number) => void;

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

/** Copies bytes between any two memories, or within one. The ranges must not overlap. */
export function copyBytes(source: Memory, from: number, target: Memory, to: number, bytes: number): void {
  if (bytes >= BULK) {
    if (source === target) target.u8.copyWithin(to, from, from + bytes);
    else target.u8.set(source.u8.subarray(from, from + bytes), to);
    return;
  }
  const reader = source.view;
  const writer = target.view;
  let byte = 0;
  for (; byte + 4 <= bytes; byte += 4) writer.setInt32(to + byte, reader.getInt32(from + byte, true), true);
  for (; byte < bytes; byte++) writer.setUint8(to + byte, reader.getUint8(from + byte));
}

/** Compiles a loop over the rows of a tile, given what to do with the addresses and the count of one. */
function compileRows(
  compile: Compile,
  moveRow: (from: Variable, to: Variable, count: Value, strides: Value[]) => void,
): Move {
  const move = compile(
    ['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'],
    null,
    (fn, source, stride, rowStride, target, targetStride, targetRowStride, count, rows) =>
      fn.for(0, rows, 1, () => {
        moveRow(fn.variable(source), fn.variable(target), count, [stride, targetStride]);
        source.increase(rowStride);
        target.increase(targetRowStride);
      }),
  );
  return (source, target, count, rows) =>
    move(source.address, source.stride, source.rowStride, target.address, target.stride, target.rowStride, count, rows);
}

/** Moves items of one size that lie any way apart. */
export const itemKernel = defineKernel<Move, number>({
  paysFrom: 2048,
  accrues: true,
  wasm: (compile, size) =>
    compileRows(compile, (from, to, count, [stride, targetStride]) => {
      const { fn } = from;
      const left = fn.variable(count);
      for (const unroll of size > 16 ? [1] : [4, 1]) {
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
    }),
  twin: (size) => (source, target, count, rows) => {
    for (let row = 0; row < rows; row++) {
      let from = source.address + row * source.rowStride;
      let to = target.address + row * target.rowStride;
      for (let i = 0; i < count; i++, from += source.stride, to += target.stride)
        copyBytes(source.memory, from, target.memory, to, size);
    }
  },
});

/** Moves rows of 64 bytes or more. */
export const rowKernel = defineKernel<Move>({
  paysFrom: 2048,
  accrues: true,
  wasm: (compile) =>
    compileRows(compile, (from, to, bytes) => {
      const { fn } = from;
      const turn = (at: Value): void => {
        const [source, target] = [from.add(at), to.add(at)];
        for (const offset of [0, 16, 32, 48]) fn.store('i8x16', target, fn.load('i8x16', source, offset), offset);
      };
      fn.if(
        bytes.ge(SIMD_BULK),
        () => fn.copyMemory(to, from, bytes),
        () => {
          const last = bytes.sub(64);
          fn.for(0, last, 64, turn);
          turn(last);
        },
      );
    }),
  twin: () => (source, target, bytes, rows) => {
    for (let row = 0; row < rows; row++) {
      const from = source.address + row * source.rowStride;
      copyBytes(source.memory, from, target.memory, target.address + row * target.rowStride, bytes);
    }
  },
});

/** Repeats the item at `address` until it fills `bytes`, copying from a stretch that stays in the cache. */
function repeatItem(memory: Memory, address: number, size: number, bytes: number): void {
  for (let filled = size, stretch = size; filled < bytes; ) {
    memory.u8.copyWithin(address + filled, address, address + Math.min(stretch, bytes - filled));
    filled += stretch;
    if (stretch < FILL_STRETCH) stretch = filled;
  }
}

/** Fills contiguous rows of 64 bytes or more, each with one item of some size. */
export const fillKernel = defineKernel<Move, number>({
  paysFrom: 32768,
  accrues: true,
  wasm(compile, size) {
    if (16 % size !== 0) return null;
    return compileRows(compile, (from, to, count) => {
      const { fn } = from;
      const items = size === 16 ? fn.load('i8x16', from) : fn.loadSplat(`i${8 * size}` as LaneType, from);
      const turn = (at: Value): void => {
        for (const offset of [0, 16, 32, 48]) fn.store('i8x16', at, items, offset);
      };
      const last = to.add(count.mul(size)).sub(64);
      fn.for(to, last, 64, turn);
      turn(last);
    });
  },
  twin: (size) => (source, target, count, rows) => {
    for (let row = 0; row < rows; row++) {
      const to = target.address + row * target.rowStride;
      copyBytes(source.memory, source.address + row * source.rowStride, target.memory, to, size);
      repeatItem(target.memory, to, size, count * size);
    }
  },
});
