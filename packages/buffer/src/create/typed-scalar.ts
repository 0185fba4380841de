import {
  builtin,
  type DType,
  type DTypeLike,
  flexibleDType,
  isPlainObject,
  type ScalarType,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { Complex, NAT } from '@ndlight/scalars';
import { describe } from '../arguments.js';
import { NDArray } from '../array/ndarray.js';
import { checkCast, copyOf } from '../cast/copy.js';
import { definePositional } from '../define.js';
import { cellsOf } from '../values/cells.js';
import { isOpen } from '../values/discover.js';
import { toArray } from '../values/to-array.js';
import { allocateZeros } from './allocate.js';

/** The dtype that `datetime64(value, unit)` names. The unit is a string, or a list of a name and a multiple. */
function withUnit(dtype: DType, unit: unknown): DType {
  if (unit === undefined) return dtype;
  const text = Array.isArray(unit) ? `${unit[1] ?? ''}${unit[0]}` : unit;
  if (typeof text !== 'string') throw new TypeError(`a time unit must be a string, not ${describe(unit)}`);
  return toDType(`${dtype.kind}8${text.startsWith('[') ? text : `[${text}]`}`);
}

/** A time is made of a plain value, or of one other time whose unit converts. */
function checkTimeSource(value: unknown, dtype: DType): void {
  if (!Array.isArray(value) && !(value instanceof NDArray)) return;
  if (Array.isArray(value) || value.ndim > 0 || value.dtype.kind !== dtype.kind) {
    throw new ValueError(`Could not convert ${describe(value)} to one ${dtype}; use array(), astype() or item()`);
  }
  if (!isOpen(dtype) && cellsOf(value)[0] !== NAT) checkCast(value.dtype, dtype, 'same_kind', 'scalar');
}

function toPart(part: unknown): number {
  const array = toArray(part);
  if (array.ndim > 0 || !'biuf'.includes(array.dtype.kind)) {
    throw new TypeError(`the two parts of a complex number must be real numbers, not ${describe(part)}`);
  }
  return cellsOf(toArray(array, builtin.float64))[0] as number;
}

/** What calling a scalar type does: `np.float32(3)` is a 0-d array, and `np.uint8([1, 2])` a cast. */
export const typedScalar = definePositional('scalar', (type: ScalarType, args: unknown[]): NDArray => {
  let dtype = toDType(type);
  let [value, second] = args;
  const most = 'MmcV'.includes(dtype.kind) ? 2 : 1;
  if (args.length > most) throw new TypeError(`${type.name}() takes at most ${most} arguments, not ${args.length}`);
  if (dtype.timeUnit) {
    dtype = withUnit(dtype, second);
    checkTimeSource(value, dtype);
  } else if (dtype.kind === 'c' && second !== undefined) {
    value = new Complex(toPart(value), toPart(second));
  } else if (dtype.kind === 'V') {
    if (second !== undefined)
      dtype = toDType((isPlainObject(second) && 'dtype' in second ? second.dtype : second) as DTypeLike);
    else if (typeof value === 'bigint' || Number.isInteger(value))
      return allocateZeros([], flexibleDType('V', Number(value)));
  }
  if (value === undefined) value = dtype.kind === 'M' ? null : 'SU'.includes(dtype.kind) ? '' : 0;
  const array = toArray(value, dtype);
  return array.base !== null || value instanceof NDArray ? copyOf(array) : array;
});
