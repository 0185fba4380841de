import { checkCast, NDArray, scalarArray, toArray, weakKind } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import type { Row, WeakKind } from '../row.js';
import type { UfuncKeywords } from './keywords.js';
import type { InputType, Plan } from './loop-choice.js';

/** A plain number, `bigint` or `Complex`, which has no dtype until a loop is chosen. */
export class WeakScalar {
  constructor(
    readonly weak: WeakKind,
    readonly value: unknown,
  ) {}
}

/** An array, or anything else that has a dtype. */
export interface Strong {
  readonly dtype: DType;
}

export type Operand<T extends Strong = NDArray> = T | WeakScalar;

export const typeOf = (operand: Operand<Strong>): InputType =>
  operand instanceof WeakScalar ? operand.weak : operand.dtype;

const isWhole = (item: unknown): boolean =>
  Array.isArray(item) ? item.every(isWhole) : typeof item === 'bigint' || Number.isInteger(item);

/** An input as an array. Where the row wants integers, whole numbers are integers. */
export function toInput(row: Row, position: number, value: unknown): NDArray {
  if (value instanceof NDArray) return value;
  const array = toArray(value as never);
  const wantsIntegers = row.integerInputs?.[position] && array.dtype === builtin.float64 && isWhole(value);
  return wantsIntegers ? toArray(value as never, builtin.int64) : array;
}

/** Whether a call's keywords ask for integers, of which whole numbers may then be the inputs. */
function asksForIntegers({ dtype, signature, out }: UfuncKeywords = {}): boolean {
  return dtype != null || signature != null || (out instanceof NDArray && 'iu'.includes(out.dtype.kind));
}

/** Whether the inputs of a call are all plain scalars. */
function arePlain(row: Row, values: readonly unknown[]): boolean {
  for (let position = 0; position < row.nin; position++) if (weakKind(values[position]) === null) return false;
  return true;
}

/** One of the arguments of a call, as an array or a weak scalar. */
export function toOperand(row: Row, values: readonly unknown[], position: number, keywords?: UfuncKeywords): Operand {
  const value = values[position];
  if (value instanceof NDArray || value instanceof WeakScalar) return value;
  const weak = weakKind(value);
  if (weak === null || weak === 'b') return toInput(row, position, value);
  if (weak === 'i' && typeof value === 'number' && !row.integerInputs?.[position]) {
    // With no array beside them numbers are data, and so float64 whatever their values.
    return new WeakScalar(arePlain(row, values) && !asksForIntegers(keywords) ? 'f' : 'i', value);
  }
  return row.nin === 1 ? toInput(row, position, value) : new WeakScalar(weak, value);
}

/** A `where` argument as a boolean array, or nothing if it selects everything. */
export function toMask(where: unknown): NDArray | undefined {
  if (where === undefined || where === true) return undefined;
  if (!(where instanceof NDArray)) return toArray(where, builtin.bool);
  checkCast(where.dtype, builtin.bool, 'safe', "the 'where' mask");
  return where;
}

function exceeds(value: number | bigint, { kind, itemsize }: DType): boolean {
  if (kind !== 'i' && kind !== 'u') return false;
  const limit = 2 ** (8 * itemsize - (kind === 'i' ? 1 : 0));
  return value >= limit || value < (kind === 'i' ? -limit : 0);
}

/** For a comparison with weak integers that its loop cannot hold, operands that compare alike. Otherwise nothing. */
export function comparableOperands<T extends Strong>(
  operands: readonly Operand<T>[],
  { dtypes }: Plan,
): (T | NDArray)[] | undefined {
  if (!operands.some((operand) => operand instanceof WeakScalar)) return undefined;
  const isBeyond = (operand: Operand<T>, position: number): boolean =>
    operand instanceof WeakScalar && exceeds(operand.value as bigint, dtypes[position]);
  if (!operands.some(isBeyond)) return undefined;
  const allWeak = operands.every((operand) => operand instanceof WeakScalar);
  return operands.map((operand) => {
    if (!(operand instanceof WeakScalar)) return operand;
    if (allWeak) return scalarArray(operand.value, builtin.object);
    return scalarArray((operand.value as bigint) < 0 ? -Infinity : Infinity, builtin.float64);
  });
}
