import {
  accessorFor,
  addressOf,
  broadcastTo,
  castTo,
  cellsOf,
  contiguous,
  copyOf,
  describe,
  elementsOf,
  fromCells,
  fromElements,
  mayOverlap,
  NDArray,
  plainViewOf,
  requireWritable,
  signal,
} from '@ndlight/buffer/internal';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';
import { getArray } from '@ndlight/indexing/internal';
import { cellCast, takeFlags } from '@ndlight/scalars';
import type { Row } from '../row.js';
import { prepareCall } from './call.js';
import { cellOperation } from './cell-operation.js';
import { type Operand, toInput, toOperand } from './operands.js';
import { outputCount } from './plan.js';

/** The address of each element that an index selects, in C order, and the shape of the selection. */
function selectAddresses(
  array: NDArray,
  index: readonly unknown[],
): [addresses: Float64Array, shape: readonly number[]] {
  // Indexing a grid of one axis's offsets costs only as much as the selection, however large the array.
  const offsetsAlong = (axis: number): NDArray => {
    const steps = new Float64Array(array.$shape[axis] ?? 1).map(
      (_, position) => position * (array.$strides[axis] ?? 0),
    );
    const strides = array.$shape.map((_, other) => (other === axis ? steps.BYTES_PER_ELEMENT : 0));
    const grid = plainViewOf(fromElements(steps, [steps.length], builtin.float64), array.$shape, strides);
    return contiguous(getArray(grid, ...(index as never[])));
  };
  const first = offsetsAlong(0);
  const base = addressOf(array);
  const addresses = (elementsOf(first) as Float64Array).slice();
  for (let i = 0; i < addresses.length; i++) addresses[i] += base;
  for (let axis = 1; axis < array.ndim; axis++) {
    const offsets = elementsOf(offsetsAlong(axis)) as Float64Array;
    for (let i = 0; i < addresses.length; i++) addresses[i] += offsets[i];
  }
  return [addresses, first.$shape];
}

/** JavaScript has no tuples, so a list is one if it could not be meant for the first axis alone. */
function indexItems(indices: unknown, ndim: number): readonly unknown[] {
  if (!Array.isArray(indices)) return [indices];
  const isPlain = (item: unknown): boolean => ['number', 'bigint', 'boolean'].includes(typeof item);
  const isNested = (item: unknown): boolean => Array.isArray(item) && indices.length > ndim;
  return indices.every(isPlain) || indices.every(isNested) ? [indices] : indices;
}

function converter(from: DType, to: DType): (cell: unknown) => unknown {
  if (from.native === to.native) return (cell) => cell;
  if (!from.hasobject && !to.hasobject) return cellCast(from.native, to.native) as (cell: unknown) => unknown;
  return (cell) => cellsOf(castTo(fromCells([cell as never], [], from), to))[0];
}

/** `row.at`: applies the ufunc in place to the selected elements, once for each time that an element is selected. */
export function applyAt(row: Row, a: unknown, indices: unknown, b?: unknown): void {
  const { name, nin } = row;
  if (nin > 2) throw new ValueError(`${name}.at needs a unary or binary ufunc, and this has ${nin} inputs`);
  if (outputCount(row) !== 1) throw new ValueError(`${name}.at needs a ufunc with a single output`);
  if (nin === 2 && b === undefined) throw new ValueError(`second operand needed for ufunc ${name}`);
  if (nin === 1 && b != null) throw new ValueError(`second operand provided when ufunc ${name} is unary`);
  if (!(a instanceof NDArray)) throw new TypeError(`first operand must be an array, not ${describe(a)}`);
  requireWritable(a, 'output array');
  // NumPy gives a plain second operand its default dtype here, and then casts the result back without complaint.
  const second = nin === 2 ? [strengthen(row, toOperand(row, [a, b], 1))] : [];
  const { plan, inputs } = prepareCall<NDArray>(row, [a, ...second], { casting: 'unsafe' });
  const [addresses, shape] = selectAddresses(a, indexItems(indices, a.ndim));
  const output = plan.dtypes[nin];
  const values =
    inputs[1] &&
    contiguous(broadcastTo(mayOverlap(a, inputs[1]) ? copyOf(inputs[1]) : inputs[1], shape), plan.dtypes[1]);
  const operation = cellOperation(plan.loop, [output]);
  const [load, store] = [converter(a.dtype, plan.dtypes[0]), converter(output, a.dtype)];
  const { read, write } = accessorFor(a.dtype);
  const readValue = values && accessorFor(values.dtype).read;
  const { memory } = a.$storage;
  const start = values && addressOf(values);
  takeFlags();
  for (let i = 0; i < addresses.length; i++) {
    const cell = load(read(memory, addresses[i]));
    const result = values
      ? operation(cell, readValue(values.$storage.memory, start + i * values.itemsize))
      : operation(cell);
    write(memory, addresses[i], store(result));
  }
  signal(takeFlags(), name);
}

function strengthen(row: Row, operand: Operand): NDArray {
  if (operand instanceof NDArray) return operand;
  return operand.weak === 'i' ? toInput(row, 1, BigInt(operand.value as number)) : toInput(row, 1, operand.value);
}
