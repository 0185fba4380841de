import { accessorFor, cellOperation } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import { cellCast } from '@ndlight/scalars';
import type { Place } from './reader.js';
import { centreDType, type FoldTile, PAIRWISE_LEAF, type Reduction } from './reduction.js';

type TermAt = (index: number) => unknown;

/** The plain JavaScript twin of the fold kernels. It serves every dtype, and raises errors in the status word. */
export function scalarFolder(reduction: Reduction, element: DType): FoldTile {
  const { loop, dtype, term, lanes, pairwise } = reduction;
  const wanted = term?.dtypes[0] ?? reduction.element;
  const combine = cellOperation(loop, [dtype]);
  const { read } = accessorFor(element);
  const cast = element === wanted ? undefined : cellCast(element, wanted);
  const readElement: typeof read = cast ? (memory, address) => cast(read(memory, address) as never) : read;
  const { read: readTotal, write: writeTotal } = accessorFor(dtype);
  const centre = centreDType(reduction);
  const termDType = term?.dtypes.at(-1) ?? dtype;
  const makeTerm = term && cellOperation(term.loop, [termDType]);
  const widen = termDType === dtype ? undefined : cellCast(termDType, dtype);

  function termsFrom({ memory }: Place, address: number, stride: number, centreCell: unknown): TermAt {
    return (index) => {
      const cell = readElement(memory, address + index * stride);
      const made = makeTerm ? makeTerm(cell, centreCell) : cell;
      return widen ? widen(made as never) : made;
    };
  }

  function inOrder(initial: unknown, termAt: TermAt, start: number, end: number): unknown {
    let total = initial;
    for (let index = start; index < end; index++) total = combine(total, termAt(index));
    return total;
  }

  function inLanes(termAt: TermAt, start: number, length: number): unknown {
    if (length < lanes) return inOrder(termAt(start), termAt, start + 1, start + length);
    if (pairwise && length > PAIRWISE_LEAF) {
      const half = (length >> 1) & -lanes;
      return combine(inLanes(termAt, start, half), inLanes(termAt, start + half, length - half));
    }
    const running = [];
    const whole = length & -lanes;
    for (let lane = 0; lane < lanes; lane++) running.push(termAt(start + lane));
    for (let i = lanes; i < whole; i++) running[i % lanes] = combine(running[i % lanes], termAt(start + i));
    for (let count = lanes / 2; count >= 1; count /= 2) {
      for (let pair = 0; pair < count; pair++) running[pair] = combine(running[2 * pair], running[2 * pair + 1]);
    }
    return inOrder(running[0], termAt, start + whole, start + length);
  }

  return (source, tables, rows, width, totals, centres, fresh) => {
    for (let slot = 0; slot < tables * width; slot++) {
      const column = slot % width;
      const first = source.address + ((slot - column) * rows + column) * source.stride;
      const centreCell = centre && accessorFor(centre).read(centres.memory, centres.address + slot * centre.itemsize);
      const termAt = termsFrom(source, first, width * source.stride, centreCell);
      const address = totals.address + slot * dtype.itemsize;
      let total: unknown;
      if (width === 1 && lanes > 1) {
        total = inLanes(termAt, 0, rows);
        if (!fresh) total = combine(readTotal(totals.memory, address), total);
      } else total = inOrder(fresh ? termAt(0) : readTotal(totals.memory, address), termAt, fresh ? 1 : 0, rows);
      writeTotal(totals.memory, address, total);
    }
  };
}
