import {
  adaptDType,
  builtin,
  commonTimeUnit,
  type DType,
  flexibleDType,
  GENERIC_UNIT,
  isUnsized,
  promoteAll,
  type TimeUnit,
  timeDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { Complex, codePointCount, discoverTimeUnit, valueText } from '@ndlight/scalars';
import { NDArray } from '../array/ndarray.js';
import { cellsOf } from './cells.js';
import { asBlock, ragged, walkLeaves } from './nested.js';

// Finding the dtype of JS values, or the length or unit that a dtype leaves open.

function dtypeOfValue(value: unknown): DType {
  switch (typeof value) {
    case 'boolean':
      return builtin.bool;
    case 'bigint':
      return BigInt.asIntN(64, value) === value
        ? builtin.int64
        : BigInt.asUintN(64, value) === value
          ? builtin.uint64
          : builtin.object;
    case 'undefined':
      throw new TypeError("undefined is not an array element: use NaN or null for a missing value, or dtype 'O'");
  }
  if (value instanceof NDArray) return value.dtype;
  if (value instanceof Complex) return builtin.complex128;
  return value instanceof Date ? timeDType('M', { unit: 'ms', count: 1 }) : builtin.object;
}

/** The dtype that holds all the leaves of nested lists of this shape. */
export function discoverDType(value: unknown, shape: readonly number[]): DType {
  const found = new Set<DType>();
  let longestText = -1;
  let hasNumbers = false;
  let taken = 0;
  const take = (dtype: DType): void => {
    found.add(dtype);
    taken++;
  };
  walkLeaves(value, shape, null, {
    row(items) {
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        if (typeof item === 'number') hasNumbers = true;
        else if (typeof item === 'string')
          longestText = Math.max(longestText, item.length > longestText ? codePointCount(item) : 0);
        else if (Array.isArray(item) || asBlock(item, null)?.ndim) throw ragged(shape);
        else take(dtypeOfValue(item));
      }
    },
    block: (array) => take(array.dtype),
  });
  if (found.size === 0 && longestText < 0) return builtin.float64;
  if (hasNumbers) found.add(builtin.float64);
  if (longestText >= 0) found.add(flexibleDType('U', Math.max(longestText, 1)));
  // Promotion, even of a dtype with itself, gives native order.
  if (found.size === 1 && taken < 2) return [...found][0];
  try {
    return promoteAll([...found]);
  } catch (error) {
    if (error instanceof TypeError) return builtin.object;
    throw error;
  }
}

/** Whether a dtype lacks its length or its time unit. */
export const isOpen = (dtype: DType): boolean => isUnsized(dtype) || dtype.timeUnit?.unit === 'generic';

/** An open dtype, completed so that it holds all the leaves of nested lists of this shape. */
export function completeForValues(value: unknown, shape: readonly number[], open: DType): DType {
  const kind = open.kind as 'M' | 'm';
  let unit = GENERIC_UNIT;
  let length = -1;
  const records: DType[] = [];
  const takeUnit = (other: TimeUnit): void => {
    unit = commonTimeUnit(unit, other, kind === 'm', kind === 'm');
  };
  const takeLength = (other: number): void => {
    if (open.kind === 'V' && length >= 0 && other !== length)
      throw new ValueError(`void elements differ in length: ${length} and ${other}`);
    length = Math.max(length, other);
  };
  const block = (array: NDArray): void => {
    const dtype = completeDType(array, open);
    if (dtype.timeUnit) takeUnit(dtype.timeUnit);
    else if (dtype.fieldList) records.push(dtype);
    else takeLength(dtype.itemsize / open.alignment);
  };
  const row = (items: readonly unknown[]): void => {
    for (const item of items) {
      if (item instanceof NDArray) block(item);
      else if (open.timeUnit) takeUnit(discoverTimeUnit(kind, item));
      else takeLength(item instanceof Uint8Array ? item.length : codePointCount(valueText(item)));
    }
  };
  walkLeaves(value, shape, open, { row, block });
  if (records.length) return promoteAll(length < 0 ? records : [...records, flexibleDType('V', length)]);
  return open.timeUnit
    ? timeDType(kind, unit)
    : flexibleDType(open.kind as 'S', length < 0 && open.kind === 'V' ? 8 : Math.max(length, 1));
}

/** `dtype`, with any open length or unit filled in for a cast of `array`. */
export function completeDType(array: NDArray, dtype: DType): DType {
  if (!isOpen(dtype)) return dtype;
  const { kind } = array.dtype;
  const byValue = kind === 'O' || (dtype.kind === 'M' && (kind === 'S' || kind === 'U'));
  return byValue ? completeForValues(cellsOf(array), [array.size], dtype) : adaptDType(array.dtype, dtype);
}
