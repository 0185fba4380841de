import {
  accessorFor,
  copyInto,
  heapKernel,
  type Ints,
  type NDArray,
  normalizeAxes,
  signal,
} from '@ndlight/buffer/internal';
import { type DTypeLike, ValueError } from '@ndlight/dtype/internal';
import { scanLoop } from '@ndlight/kernels';
import { cellOperation } from '../driver/cell-operation.js';
import { toInput } from '../driver/operands.js';
import { cached, type Plan } from '../driver/plan.js';
import { vectorOperation } from '../driver/vector-types.js';
import type { Row } from '../row.js';
import { Arrangement } from './arrangement.js';
import { type Engine, firstResult } from './engine.js';
import { type Place, placeOf, TILE } from './reader.js';
import { asResult, into, toReductionOutput } from './reduce.js';
import { reductionPlan, requireBinary } from './resolve.js';
import { foldable } from './vector-folder.js';
import type { Stack } from './walk.js';

/** Replaces each row of consecutive tables by its combination with the new row above. */
type Scanner = (place: Place, tables: number, rows: number, width: number) => void;

const vectorScanners = new WeakMap<Plan, Scanner | null>();

function vectorScanner({ loop, dtypes }: Plan, status?: number): Scanner | null {
  const operation = foldable(vectorOperation(loop, dtypes, 2), status);
  if (!operation) return null;
  const kernel = heapKernel(['i32', 'i32', 'i32', 'i32'], null, scanLoop(operation));
  return ({ address }, tables, rows, width) => kernel(address, tables, rows, width);
}

function scalarScanner({ loop, dtypes: [dtype] }: Plan): Scanner {
  const combine = cellOperation(loop, [dtype]);
  const { read, write } = accessorFor(dtype);
  const { itemsize } = dtype;
  return ({ memory, address }, tables, rows, width) => {
    const pitch = width * itemsize;
    for (let table = 0; table < tables; table++) {
      const start = address + table * rows * pitch;
      for (let at = start + pitch; at < start + rows * pitch; at += itemsize) {
        write(memory, at, combine(read(memory, at - pitch), read(memory, at)));
      }
    }
  };
}

function scannerFor(plan: Plan, { backend, status }: Engine): Scanner | null {
  return backend === 'scalar' ? scalarScanner(plan) : cached(vectorScanners, plan, () => vectorScanner(plan, status));
}

/** Scans in pieces, between which the engine can optimise the kernel. Each piece starts on the last row done. */
function scanStack(scan: Scanner, array: NDArray, { tables, rows, width }: Stack): void {
  const batch = Math.ceil(TILE / (rows * width));
  const band = Math.ceil(TILE / width);
  for (let table = 0; table < tables; table += batch) {
    for (let row = 0; row < rows - 1; row += band) {
      const place = placeOf(array, (table * rows + row) * width);
      scan(place, Math.min(batch, tables - table), Math.min(band + 1, rows - row), width);
    }
  }
}

/** The one axis that `accumulate` and `reduceat` work along. */
export function singleAxis(method: string, array: NDArray, axis: unknown): number {
  if (array.ndim === 0) throw new TypeError(`cannot ${method} on a scalar`);
  const axes = normalizeAxes(axis, array.ndim);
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
  const arrangement = new Arrangement(array, [singleAxis('accumulate', array, axis)]);
  const output = toReductionOutput(row.name, out, array.$shape);
  const plan = uniformPlan(row, 'accumulate', array, dtype, output);
  const [totals, flags] = firstResult(['exact'], plan.loop.raises ?? 0, (engine) => {
    const scan = scannerFor(plan, engine);
    if (!scan) return undefined;
    const running = engine.allocate(arrangement.view.$shape, plan.dtypes[0]);
    copyInto(running, arrangement.view);
    return engine.withFlags(() => {
      if (array.size > 0) scanStack(scan, running, arrangement);
      return running;
    });
  });
  signal(flags, 'accumulate');
  return into(output, asResult(arrangement.restore(totals)));
}
