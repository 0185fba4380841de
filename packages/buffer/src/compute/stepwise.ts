import type { Run } from '../iterate/tiling.js';
import { roundToBlock } from '../memory/allocator.js';
import { Scratch } from '../memory/scratch.js';
import type { Computation } from './computation.js';
import type { Span } from './map-kernel.js';
import type { Program } from './program.js';
import type { TileLoop } from './tile-loop.js';

/** The elements in a block. A few blocks stay in the cache, and each is long enough to repay calling a kernel. */
const BLOCK = 16384;

/** For each step's result but the last, a block that no value still needed is in. */
function assignBlocks({ inputs, steps }: Program): number[] {
  const lastUse = (step: number): number =>
    steps.findLastIndex(({ operands }) => operands.includes(inputs.length + step));
  const busyUntil: number[] = [];
  return steps.slice(0, -1).map((_, step) => {
    const free = busyUntil.findIndex((until) => until < step);
    const block = free < 0 ? busyUntil.length : free;
    busyUntil[block] = lastUse(step);
    return block;
  });
}

/**
 * Runs a program whose steps have one result each, of which the last is its output, a block at a time through each
 * step's own loop. It needs no kernel of its own, and its intermediate results still never leave the cache.
 */
export function stepwise(program: Program, parts: readonly Computation[], flags: number[]): Span {
  const { inputs, steps } = program;
  const blockOf = assignBlocks(program);
  const sizes = parts.map(({ dtypes }) => dtypes[dtypes.length - 1].itemsize);
  const widest = Math.max(...sizes);
  const blocks = Math.max(...blockOf) + 1;

  function runSteps(values: Run[], count: number, rows: number, loops: TileLoop[]): void {
    for (let step = 0; step < steps.length; step++) {
      const runs = steps[step].operands.map((number) => values[number]);
      runs.push(values[inputs.length + step]);
      const part = parts[step];
      loops[step] ??= part.loopFor(
        runs.map(({ stride }) => stride),
        count,
      );
      loops[step].compute(runs, count, rows);
      flags[step] |= part.flags[0];
      part.flags[0] = 0;
    }
  }

  return (runs, start, end, firstRow, endRow) => {
    const width = Math.min(end - start, BLOCK);
    const band = Math.min(Math.floor(BLOCK / width), endRow - firstRow);
    const blockBytes = roundToBlock(width * band * widest);
    const scratch = new Scratch();
    try {
      const { memory, address } = scratch.take(blocks, blockBytes);
      const placed = runs.map((run) => ({ ...run }));
      const between = blockOf.map((block, step) => ({
        memory,
        address: address + block * blockBytes,
        stride: sizes[step],
        rowStride: width * sizes[step],
      }));
      const values = placed.toSpliced(inputs.length, 0, ...between);
      const loops: TileLoop[] = [];
      for (let row = firstRow; row < endRow; row += band) {
        for (let column = start; column < end; column += width) {
          for (let slot = 0; slot < runs.length; slot++)
            placed[slot].address = runs[slot].address + row * runs[slot].rowStride + column * runs[slot].stride;
          runSteps(values, Math.min(width, end - column), Math.min(band, endRow - row), loops);
        }
      }
    } finally {
      scratch.free();
    }
    return (endRow - firstRow) * end;
  };
}
