import { accessorFor, addressOf, allocate, NDArray, signallingCast, toArray, weakKind } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { cellFromValue } from '@ndlight/scalars';
import type { Row, WeakKind } from '../row.js';
import type { InputType, Plan } from './plan.js';

/** A plain number, `bigint` or `Complex`, which has no dtype until a loop is chosen. */
export interface WeakScalar {
  readonly weak: WeakKind;
  readonly value: unknown;
}

export type Operand = NDArray | WeakScalar;

export const typeOf = (operand: Operand): InputType => (operand instanceof NDArray ? operand.dtype : operand.weak);

const isWhole = (item: unknown): boolean =>
  Array.isArray(item) ? item.every(isWhole) : typeof item === 'bigint' || Number.isInteger(item);

/** An input as an array. Where the row wants integers, whole numbers are integers. */
export function toInput(row: Row, position: number, value: unknown): NDArray {
  const array = toArray(value as never);
  const wantsIntegers = row.integerInputs?.[position] && array.dtype === builtin.float64 && isWhole(value);
  return wantsIntegers ? toArray(value as never, builtin.int64) : array;
}

/** Sorts the arguments of a call into arrays and weak scalars. */
export function toOperands(row: Row, values: readonly unknown[]): Operand[] {
  return values.map((value, position) => {
    if (value instanceof NDArray) return value;
    const weak = weakKind(value);
    if (weak === null || weak === 'b' || values.length === 1) return toInput(row, position, value);
    // With nothing else beside them numbers are data, and so float64 whatever their values.
    const isData = !row.integerInputs?.[position] && values.every((each) => typeof each === 'number');
    return { weak: isData ? 'f' : weak, value };
  });
}

/** A plain value as a 0-d array of `dtype`. An integer that does not fit is an `OverflowError`. */
export function scalarArray(value: unknown, dtype: DType): NDArray {
  const array = allocate([], dtype);
  const cell = signallingCast(() => cellFromValue(dtype)(value));
  accessorFor(dtype).write(array.$storage.memory, addressOf(array), cell);
  return array;
}

function exceeds(value: number | bigint, { kind, itemsize }: DType): boolean {
  if (kind !== 'i' && kind !== 'u') return false;
  const limit = 2 ** (8 * itemsize - (kind === 'i' ? 1 : 0));
  return value >= limit || value < (kind === 'i' ? -limit : 0);
}

/** For a comparison with weak integers that its loop cannot hold, operands that compare alike. Otherwise nothing. */
export function comparableOperands(operands: readonly Operand[], { dtypes }: Plan): Operand[] | undefined {
  const isBeyond = (operand: Operand, position: number): operand is WeakScalar =>
    !(operand instanceof NDArray) && exceeds(operand.value as bigint, dtypes[position]);
  if (!operands.some(isBeyond)) return undefined;
  const allWeak = !operands.some((operand) => operand instanceof NDArray);
  return operands.map((operand) => {
    if (operand instanceof NDArray) return operand;
    if (allWeak) return scalarArray(operand.value, builtin.object);
    return scalarArray((operand.value as bigint) < 0 ? -Infinity : Infinity, builtin.float64);
  });
}
