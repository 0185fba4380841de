// The product of large matrices, after Goto and van de Geijn: a block of `b` is packed into panels that stay in the
// second-level cache, a strip of rows of `a` stays in the first, and a tile of `c` is summed in registers.
import type { Callee, FunctionBuilder, Value } from '@ndlight/kernels';
import { times } from '../lists.js';
import { entry, Group, integers, type Lane, laneBytes, multiplyAdd, type Product } from './operand.js';

// Eight sums, two groups of `b` and one of `a` leave a spare among the 14 vector registers that V8 allocates on x64.
const TILE_ROWS = 4;
const TILE_GROUPS = 2;
const DEPTH = 256;
const BLOCK_ROW_BYTES = 2048;
const UNROLL = 4;

const TILE_BYTES = TILE_ROWS * TILE_GROUPS * 16;
const STRIP_ROW_BYTES = DEPTH * 8;
const STRIP_BYTES = TILE_ROWS * STRIP_ROW_BYTES;
export const SCRATCH_BYTES = TILE_BYTES + STRIP_BYTES + DEPTH * BLOCK_ROW_BYTES;

/** Interleaves `width` lines, of which `lines` exist; the last is repeated for the rest, whose sums are dropped. */
function packer(outer: FunctionBuilder, lane: Lane, width: number): Callee {
  const size = laneBytes(lane);
  return outer.module.function(
    `pack ${width}`,
    integers(6),
    null,
    (fn, target, source, across, along, lines, depth) => {
      const end = target.add(depth.mul(width * size));
      const eachStep = (body: () => void): void =>
        fn.loop((repeat) => {
          body();
          source.increase(along);
          target.increase(width * size);
          repeat(target.lt(end));
        });
      const offsets = times(width, (line) => across.mul(lines.sub(1).min(line)));
      const whole = (): void => {
        for (let at = 0; at < width * size; at += 16) fn.store('i32x4', target, fn.load('i32x4', source, at), at);
      };
      const gathered = (): void => {
        for (const [line, offset] of offsets.entries())
          fn.store(lane, target, fn.load(lane, source.add(offset)), line * size);
      };
      fn.if(
        across.eq(size).and(lines.ge(width)),
        () => eachStep(whole),
        () => eachStep(gathered),
      );
    },
  );
}

/** Copies `rows` rows, from one to {@link TILE_ROWS}, to a strip in which each is contiguous. */
function stripper(outer: FunctionBuilder, lane: Lane): Callee {
  const size = laneBytes(lane);
  return outer.module.function('strip', integers(6), null, (fn, strip, source, rowBytes, colBytes, rows, depth) => {
    const offsets = times(TILE_ROWS, (i) => rowBytes.mul(rows.sub(1).min(i)));
    fn.for(strip, strip.add(depth.mul(size)), size, (target) => {
      for (const [i, offset] of offsets.entries())
        fn.store(lane, target, fn.load(lane, source.add(offset)), i * STRIP_ROW_BYTES);
      source.increase(colBytes);
    });
  });
}

/** Adds the product of some contiguous rows and a packed panel to a tile with contiguous rows. */
function tiler(outer: FunctionBuilder, lane: Lane): Callee {
  return outer.module.function('tile', integers(6 + TILE_ROWS), null, (fn, tile, rowBytes, panel, depth, ...rest) => {
    const [alpha, overwrites, ...lines] = rest;
    const group = new Group(fn, lane);
    const sums = times(TILE_ROWS, () => times(TILE_GROUPS, () => fn.variable(group.type)));
    for (const steps of [UNROLL, 1]) {
      fn.while(
        () => depth.ge(steps),
        (exit) => {
          for (let step = 0; step < steps; step++) {
            const right = times(TILE_GROUPS, (j) => group.load(panel, step * TILE_GROUPS + j));
            for (const [i, row] of sums.entries()) {
              const left = group.loadRepeated(lines[i], step * laneBytes(lane));
              for (const [j, sum] of row.entries()) sum.set(multiplyAdd(left, right[j], sum));
            }
            // A branch never taken keeps the compiler from hoisting the next step's loads, which would spill the sums.
            if (step < steps - 1) exit(depth.eq(-1 - step));
          }
          for (const line of lines) line.increase(steps * laneBytes(lane));
          panel.increase(steps * TILE_GROUPS * group.bytes);
          depth.increase(-steps);
        },
      );
    }
    const factor = group.repeat(alpha.to(lane));
    for (const row of sums) {
      for (const [j, sum] of row.entries()) group.addTo(tile, sum.mul(factor), j, overwrites);
      tile.increase(rowBytes);
    }
  });
}

/** Emits the product, for operands with any steps. */
export function packedProduct(fn: FunctionBuilder, lane: Lane, product: Product): void {
  const { c, a, b, m, n, k, alpha, scratch } = product;
  const size = laneBytes(lane);
  const tileCols = TILE_GROUPS * new Group(fn, lane).count;
  const blockCols = BLOCK_ROW_BYTES / size;
  const strip = scratch.add(TILE_BYTES);
  const block = strip.add(STRIP_BYTES);
  const tile = tiler(fn, lane);
  const scalar = new Group(fn, lane, false);

  const isInPlace = a.col.eq(size);
  const lineBytes = isInPlace.select(a.row, STRIP_ROW_BYTES);

  fn.for(0, n, blockCols, (left) => {
    const cols = n.sub(left).min(blockCols);
    fn.for(0, k, DEPTH, (start) => {
      const depth = k.sub(start).min(DEPTH);
      const overwrites = product.overwrites.and(start.eqz());
      const panelAt = (j: Value): Value => block.add(j.mul(depth).mul(size));
      fn.for(0, cols, tileCols, (j) => {
        fn.call(packer(fn, lane, tileCols), panelAt(j), entry(b, start, left.add(j)), b.col, b.row, cols.sub(j), depth);
      });
      fn.for(0, m, TILE_ROWS, (i) => {
        const rows = m.sub(i).min(TILE_ROWS);
        const source = entry(a, i, start);
        fn.if(isInPlace.eqz(), () => fn.call(stripper(fn, lane), strip, source, a.row, a.col, rows, depth));
        // The last row stands in for any that are missing, whose sums are dropped.
        const lines = times(TILE_ROWS, (line) =>
          isInPlace.select(source, strip).add(lineBytes.mul(rows.sub(1).min(line))),
        );
        fn.for(0, cols, tileCols, (j) => {
          const corner = entry(c, i, left.add(j));
          const width = cols.sub(j).min(tileCols);
          const throughScratch = (): void => {
            fn.call(tile, scratch, tileCols * size, panelAt(j), depth, alpha, 1, ...lines);
            fn.for(0, rows, 1, (row) =>
              fn.for(0, width, 1, (col) => {
                const sum = scalar.load(scratch.add(row.mul(tileCols).add(col).mul(size)));
                scalar.addTo(entry({ ...c, at: corner }, row, col), sum, 0, overwrites);
              }),
            );
          };
          fn.if(
            c.col.eq(size).and(rows.eq(TILE_ROWS)).and(width.eq(tileCols)),
            () => fn.call(tile, corner, c.row, panelAt(j), depth, alpha, overwrites, ...lines),
            throughScratch,
          );
        });
      });
    });
  });
}
