import {
  accessorFor,
  areFinite,
  cellOperation,
  copyInto,
  defineKernel,
  type Ints,
  isContiguous,
  memoizeWeakly,
  type NDArray,
  vectorOperation,
} from '@ndlight/buffer/internal';
import { type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { scanLoop, type Vigilance } from '@ndlight/kernels';
import type { Plan } from '../driver/loop-choice.js';
import { toInput } from '../driver/operands.js';
import type { Row } from '../row.js';
import { arrangementOf } from './arrangement.js';
import { computeTotals } from './fold-array.js';
import { type Place, placeOf, TILE, workingArray } from './reader.js';
import { into, reducedAxes, toReductionOutput } from './reduce.js';
import { reductionPlan, requireBinary } from './resolve.js';
import { foldable, raisingErrors, Vigilant } from './vigilance.js';
import type { Stack } from './walk.js';

/** Writes the running totals of consecutive tables, which start afresh or go on from the target's row above. */
type Scanner = (source: Place, target: Place, tables: number, rows: number, width: number, fresh: boolean) => void;

function scalarScanner({ loop, dtypes: [dtype] }: Plan): Scanner {
  const combine = cellOperation(loop, [dtype]);
  const { read, write } = accessorFor(dtype);
  return (source, { memory, address }, tables, rows, width, fresh) => {
    const pitch = width * dtype.itemsize;
    for (let offset = 0; offset < tables * rows * pitch; offset += dtype.itemsize) {
      const cell = read(source.memory, source.address + offset);
      const isFirst = fresh && offset % (rows * pitch) < pitch;
      write(memory, address + offset, isFirst ? cell : combine(read(memory, address + offset - pitch), cell));
    }
  };
}

const scanKernel = defineKernel<Scanner, { plan: Plan; isExact: boolean }>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { plan: { loop, dtypes }, isExact }) {
    const operation = foldable(vectorOperation(loop, dtypes, 2), isExact);
    if (!operation) return null;
    const kernel = compile(['i32', 'i32', 'i32', 'i32', 'i32', 'i32'], null, scanLoop(operation));
    return (source, target, tables, rows, width, fresh) =>
      raisingErrors(source.memory, () => kernel(source.address, target.address, tables, rows, width, +fresh));
  },
  twin: ({ plan }) => scalarScanner(plan),
});

const scanners = memoizeWeakly((plan: Plan) => new Vigilant((isExact) => scanKernel({ plan, isExact })));

/** Scans in pieces, between which the engine can optimise the kernel. */
function scanStack(scan: Scanner, source: NDArray, target: NDArray, { tables, rows, width }: Stack): void {
  const batch = Math.max(1, Math.floor(TILE / (rows * width)));
  const band = Math.ceil(TILE / width);
  for (let table = 0; table < tables; table += batch) {
    for (let row = 0; row < rows; row += band) {
      const start = (table * rows + row) * width;
      const [count, height] = [Math.min(batch, tables - table), Math.min(band, rows - row)];
      scan(placeOf(source, start), placeOf(target, start), count, height, width, row === 0);
    }
  }
}

/** An infinity or NaN stays in a running total, so only the last row of each table needs a look. */
function endsFinite(totals: NDArray, { tables, rows, width }: Stack): boolean {
  for (let table = 1; table <= tables && rows > 0; table++) {
    if (!areFinite(totals, (table * rows - 1) * width, width)) return false;
  }
  return true;
}

/** The one axis that `accumulate` and `reduceat` work along. */
export function singleAxis(method: string, array: NDArray, axis: unknown): number {
  const axes = reducedAxes(axis, array.ndim);
  if (array.ndim === 0) throw new TypeError(`cannot ${method} on a scalar`);
  if (axes.length !== 1) throw new ValueError(`${method} takes exactly one axis, not ${axes.length}`);
  return axes[0];
}

/** The loop of a method whose elements are totals too. */
export function uniformPlan(
  row: Row,
  method: string,
  array: NDArray,
  dtype?: DTypeLike | null,
  out?: NDArray | null,
): Plan {
  const plan = reductionPlan(row, method, array.dtype, dtype, out);
  if (plan.dtypes[0].key === plan.dtypes[1].key) return plan;
  throw new TypeError(`${row.name}.${method} needs a loop of one dtype, not of ${plan.dtypes.join(', ')}`);
}

/** `row.accumulate`: the running totals along an axis. */
export function accumulateRow(
  row: Row,
  a: unknown,
  axis: Ints | null = 0,
  dtype?: DTypeLike | null,
  out?: unknown,
): NDArray {
  requireBinary(row, 'accumulate');
  const array = toInput(row, 0, a);
  const arrangement = arrangementOf(array, [singleAxis('accumulate', array, axis)]);
  const output = toReductionOutput(row.name, out, array.$shape);
  const plan = uniformPlan(row, 'accumulate', array, dtype, output);
  const view = arrangement.arrange(array);
  const [total] = plan.dtypes;
  const fill = (vigilance: Vigilance): NDArray => {
    const running = workingArray(view.$shape, total);
    const { memory } = running.$storage;
    const isReadable = view.dtype === total && isContiguous(view) && (view.$storage.memory.isHeap || !memory.isHeap);
    if (!isReadable) copyInto(running, view);
    const scan = scanners(plan).pick(vigilance, array.size, memory.isHeap);
    if (array.size > 0) scanStack(scan, isReadable ? view : running, running, arrangement);
    return running;
  };
  const totals = computeTotals('accumulate', { loop: plan.loop, dtype: total }, fill, (running) =>
    endsFinite(running, arrangement),
  );
  return into(output, arrangement.restore(totals));
}
