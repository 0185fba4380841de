import {
  accessorFor,
  cellOperation,
  defineKernel,
  elementType,
  inHeap,
  type NDArray,
  vectorOperation,
} from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { locateLoop } from '@ndlight/kernels';
import { plainPlan } from '../driver/loop-choice.js';
import type { Row } from '../row.js';
import { arrangementOf } from './arrangement.js';
import { type Place, placeOf, Reader, workingArray } from './reader.js';
import type { Reduction } from './reduction.js';
import { reductionOf } from './resolve.js';
import { foldable } from './vigilance.js';
import { walkStack } from './walk.js';

/** The extreme of each lane and where it first appears, both with the lanes' axis kept at a length of one. */
export interface Located {
  readonly extremes: NDArray;
  readonly positions: NDArray;
}

/** Takes a tile of tables as `locateLoop` describes, with the number of its first row. */
type Locator = (
  source: Place,
  tables: number,
  rows: number,
  width: number,
  extremes: Place,
  positions: Place,
  firstRow: number,
) => void;

const locateKernel = defineKernel<Locator, Reduction>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { loop, dtype, lanes, shortcut }) {
    const combine = foldable(vectorOperation(loop, [dtype, dtype, dtype], 2));
    if (!combine) return null;
    const build = locateLoop({ input: combine.results[0], combine, lanes, shortcut });
    const kernel = compile(['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'f64'], null, build);
    return (source, tables, rows, width, extremes, positions, firstRow) =>
      kernel(source.address, tables, rows, width, extremes.address, positions.address, firstRow);
  },
  twin({ loop, dtype }) {
    const pick = cellOperation(loop, [dtype]);
    const { read, write } = accessorFor(dtype);
    const size = dtype.itemsize;
    return (source, tables, rows, width, extremes, positions, firstRow) => {
      for (let slot = 0; slot < tables * width; slot++) {
        const column = slot % width;
        const first = source.address + ((slot - column) * rows + column) * size;
        let extreme: unknown = firstRow === 0 ? undefined : read(extremes.memory, extremes.address + slot * size);
        for (let row = 0; row < rows; row++) {
          const cell = read(source.memory, first + row * width * size);
          const next = extreme === undefined ? cell : pick(extreme, cell);
          if (next !== extreme && !Object.is(next, extreme))
            positions.memory.i64[positions.address / 8 + slot] = BigInt(firstRow + row);
          extreme = next;
        }
        write(extremes.memory, extremes.address + slot * size, extreme);
      }
    };
  },
});

/** Finds, in one pass, what `row` picks along `axis` of an array that is not empty. It is `null` unless the dtype is a real one that vectors hold. */
export function locate(row: Row, array: NDArray, axis: number): Located | null {
  const dtype = array.dtype.char === 'e' ? builtin.float32 : array.dtype.native;
  if (dtype.kind === 'c' || !elementType(dtype)) return null;
  const arrangement = arrangementOf(array, [axis]);
  const extremes = arrangement.newTotals(dtype);
  const positions = workingArray(arrangement.totalsShape, builtin.int64);
  const kernels = locateKernel(reductionOf(row, plainPlan(row, dtype)));
  const isInHeap = inHeap(extremes) && inHeap(positions);
  walkStack(
    new Reader(arrangement.arrange(array), dtype, true),
    arrangement,
    (source, tables, rows, width, slot, first) => {
      const find = kernels.pick(array.size, isInHeap && source.memory.isHeap);
      find(source, tables, rows, width, placeOf(extremes, slot), placeOf(positions, slot), first);
    },
  );
  return { extremes: arrangement.restore(extremes), positions: arrangement.restore(positions) };
}
