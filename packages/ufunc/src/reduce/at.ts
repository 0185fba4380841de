import {
  accessorFor,
  allocateZeros,
  broadcastTo,
  callOut,
  castTo,
  cellOperation,
  convertsInLoop,
  copyOf,
  defineKernel,
  describe,
  elementType,
  firstCell,
  forEachRun,
  fromCells,
  inHeap,
  isolate,
  mayOverlap,
  memoizeWeakly,
  NDArray,
  plainViewOf,
  type Run,
  requireWritable,
  signal,
  sizeOf,
  toHeap,
  vectorOperation,
} from '@ndlight/buffer/internal';
import { builtin, type DType, ValueError } from '@ndlight/dtype/internal';
import { selectedShape, selectItems, toItems } from '@ndlight/indexing/internal';
import { type ElementType, scatterLoop } from '@ndlight/kernels';
import { cellCast, takeFlags } from '@ndlight/scalars';
import { outputCount, type Plan } from '../driver/loop-choice.js';
import { type Operand, toInput, toOperand } from '../driver/operands.js';
import { prepareCall } from '../driver/prepare.js';
import type { Row } from '../row.js';
import { foldable, raisingErrors, Vigilant, vigilanceFor } from './vigilance.js';

/** An index's elements as two arrays of the selection's shape: where each is counted from, and its offset from there. */
function selectPlaces(array: NDArray, index: readonly unknown[]): [bases: NDArray, offsets: NDArray] {
  const selection = selectItems(array, toItems(array, index));
  const { rest } = selection;
  const offsets = selection.offsets ?? allocateZeros([], builtin.int32);
  const split = Math.max(selection.split, 0);
  const shape = selectedShape(selection);
  const spliced = (outer: readonly number[], inner: readonly number[]): number[] =>
    outer.slice(0, split).concat(inner, outer.slice(split));
  const zeros = ({ $shape }: NDArray): number[] => $shape.map(() => 0);
  return [
    plainViewOf(rest, shape, spliced(rest.$strides, zeros(offsets))),
    plainViewOf(offsets, shape, spliced(zeros(rest), offsets.$strides)),
  ];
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
  return (cell) => firstCell(castTo(fromCells([cell as never], [], from), to));
}

/** Applies a plan's loop to `count` places, given runs of their bases, their offsets and any second operands. */
type Applier = (runs: Run[], count: number, origin: number) => void;

function scalarApplier({ loop, dtypes }: Plan, stored: DType): Applier {
  const output = dtypes[dtypes.length - 1];
  const operation = cellOperation(loop, [output]);
  const [load, store] = [converter(stored, dtypes[0]), converter(output, stored)];
  const { read, write } = accessorFor(stored);
  const readValue = accessorFor(dtypes[1]).read;
  return ([{ memory, address, stride }, offsets, values], count, origin) => {
    for (let i = 0; i < count; i++) {
      // Offsets wrap at 2^32, so addresses count from the start of the storage.
      const offset = offsets.memory.i32[(offsets.address + i * offsets.stride) / 4];
      const place = origin + ((address - origin + i * stride + offset) >>> 0);
      const cell = load(read(memory, place));
      const value = values && readValue(values.memory, values.address + i * values.stride);
      write(memory, place, store(values ? operation(cell, value) : operation(cell)));
    }
  };
}

const atKernel = defineKernel<Applier, { plan: Plan; stored: DType; isExact: boolean }>({
  paysFrom: 512,
  accrues: true,
  wasm(compile, { plan: { loop, dtypes }, stored, isExact }) {
    const [total] = dtypes;
    const wraps = 'iu'.includes(stored.kind) && 'iu'.includes(total.kind) && convertsInLoop(stored, total);
    const fits = dtypes.length === 3 && dtypes.every((dtype) => dtype === total) && (stored === total || wraps);
    const operation = fits && stored.isnative && foldable(vectorOperation(loop, dtypes, 2), isExact);
    if (!operation) return null;
    const build = scatterLoop(operation, elementType(stored) as ElementType);
    const kernel = compile(['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'], null, build);
    return ([bases, offsets, values], count) =>
      raisingErrors(bases.memory, () =>
        kernel(bases.address, bases.stride, offsets.address, offsets.stride, values.address, values.stride, count),
      );
  },
  twin: ({ plan, stored }) => scalarApplier(plan, stored),
});

const appliers = memoizeWeakly((plan: Plan) =>
  memoizeWeakly((stored: DType) => new Vigilant((isExact) => atKernel({ plan, stored, isExact }))),
);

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
  const operands = selectPlaces(a, indexItems(indices, a.ndim));
  const shape = operands[0].$shape;
  if (nin === 2) {
    const values = castTo(mayOverlap(a, inputs[1]) ? copyOf(inputs[1]) : inputs[1], plan.dtypes[1]);
    operands.push(broadcastTo(inHeap(values) ? values : (toHeap(values) ?? values), shape));
  }
  const apply = appliers(plan)(a.dtype).pick(
    vigilanceFor(plan.loop.raises ?? 0),
    sizeOf(shape),
    operands.every(inHeap),
  );
  const run = (): void => forEachRun(shape, operands, (runs, count) => apply(runs, count, a.$storage.start), 'C');
  takeFlags();
  if (plan.dtypes.some(({ hasobject }) => hasobject)) {
    // Users' code could move the array, by reading its `data`, and leave the loop writing to the old place.
    isolate(a.$storage);
    callOut(run);
  } else run();
  signal(takeFlags(), name);
}

function strengthen(row: Row, operand: Operand): NDArray {
  if (operand instanceof NDArray) return operand;
  return operand.weak === 'i' ? toInput(row, 1, BigInt(operand.value as number)) : toInput(row, 1, operand.value);
}
