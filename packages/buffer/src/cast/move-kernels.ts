import type { LaneType, Value, Variable, VectorType } from '@ndlight/kernels';
import { mayRepeat, type Run } from '../iterate/tiling.js';
import { type Compile, defineKernel } from '../kernel.js';
import { copyBytes } from '../memory/bytes.js';
import type { Memory } from '../memory/memory.js';
import { SMALLEST_JOB, shareRange } from '../threads/share.js';

/** From this many bytes the engine's own copy beats a loop. */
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

/** Compiles a loop over the rows of a tile, given what to do with the addresses and the count of one. */
function compileRows(
  compile: Compile,
  moveRow: (from: Variable, to: Variable, count: Value, strides: Value[]) => void,
  countsBytes = false,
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
  return (source, target, count, rows) => {
    const { address: from, stride, rowStride } = source;
    const { address: to, stride: targetStride, rowStride: targetRowStride } = target;
    const work = count * rows;
    // biome-ignore format: a line for each side
    const part = (first: number, row: number, length: number, height: number): number[] => [
      from + first * stride + row * rowStride, stride, rowStride,
      to + first * targetStride + row * targetRowStride, targetStride, targetRowStride,
      length, height,
    ];
    const isShared =
      work >= SMALLEST_JOB &&
      !mayRepeat(countsBytes ? { ...target, stride: 1 } : target, count, rows) &&
      (rows > 1
        ? shareRange(move, work, rows, 1, (start, end) => part(0, start, count, end - start))
        : !countsBytes && shareRange(move, work, count, 64, (start, end) => part(start, 0, end - start, 1)));
    if (!isShared) move(from, stride, rowStride, to, targetStride, targetRowStride, count, rows);
  };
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
    compileRows(
      compile,
      (from, to, bytes) => {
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
      },
      true,
    ),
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
