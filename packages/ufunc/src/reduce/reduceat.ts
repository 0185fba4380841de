import {
  contiguous,
  elementsOf,
  type Ints,
  type NDArray,
  sizeOf,
  toHeap,
  toIndexArray,
} from '@ndlight/buffer/internal';
import { builtin, type DTypeLike, IndexError, ValueError } from '@ndlight/dtype/internal';
import { toInput } from '../driver/operands.js';
import type { Row } from '../row.js';
import { singleAxis, uniformPlan } from './accumulate.js';
import { computeTotals } from './fold-array.js';
import { folderFor } from './folder.js';
import { Reader, workingArray } from './reader.js';
import { into, toReductionOutput } from './reduce.js';
import { reductionOf, requireBinary } from './resolve.js';
import { TableFolder } from './table-folder.js';

function toStarts(row: Row, indices: unknown, length: number): Float64Array {
  const array = toIndexArray(indices as never, 'indices');
  if (array.ndim !== 1) throw new ValueError(`the indices of reduceat must have 1 dimension, not ${array.ndim}`);
  const starts = elementsOf<Float64Array>(contiguous(array, builtin.float64)).slice();
  const stray = starts.find((start) => start < 0 || start >= length);
  if (stray !== undefined) throw new IndexError(`index ${stray} out-of-bounds in ${row.name}.reduceat [0, ${length})`);
  return starts;
}

/** `row.reduceat`: the totals of the stretches between neighbouring indices. */
export function reduceatRow(
  row: Row,
  a: unknown,
  indices: unknown,
  axis: Ints | null = 0,
  dtype?: DTypeLike | null,
  out?: unknown,
): NDArray {
  requireBinary(row, 'reduceat');
  const array = toInput(row, 0, a);
  const along = singleAxis('reduceat', array, axis);
  const length = array.$shape[along];
  const starts = toStarts(row, indices, length);
  const shape = array.$shape.map((own, position) => (position === along ? starts.length : own));
  const output = toReductionOutput(row.name, out, shape);
  const reduction = reductionOf(row, uniformPlan(row, 'reduceat', array, dtype, output));
  const tables = sizeOf(shape.slice(0, along));
  const width = sizeOf(shape.slice(along + 1));
  // Stretches may be short and many, so the array is packed once instead of being gathered for each.
  const packed = toHeap(array, reduction.dtype) ?? contiguous(array, reduction.dtype);
  const folder = folderFor(reduction, packed.dtype);
  const totals = computeTotals('reduceat', reduction, (vigilance) => {
    const filled = workingArray(shape, reduction.dtype);
    const reader = new Reader(packed, folder.element, folder.isVectorised);
    const tableFolder = new TableFolder(vigilance, reduction, folder, reader, width, filled);
    for (let table = 0; table < tables && width > 0; table++) {
      for (let position = 0; position < starts.length; position++) {
        const start = starts[position];
        const rows = Math.max(1, (position + 1 < starts.length ? starts[position + 1] : length) - start);
        tableFolder.foldTable((table * length + start) * width, rows, (table * starts.length + position) * width, true);
      }
    }
    return filled;
  });
  return into(output, totals);
}
