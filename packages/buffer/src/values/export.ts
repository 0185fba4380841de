import { builtin, type DType, IndexError, OverflowError, type TimeUnit, ValueError } from '@ndlight/dtype/internal';
import { timeToDate } from '@ndlight/scalars';
import { toIntegers } from '../arguments.js';
import { formatShape, sizeOf } from '../array/dims.js';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { castTo, contiguous } from '../cast/copy.js';
import { moveAll, transfer } from '../cast/transfer.js';
import { allocateForm, packedForm } from '../create/allocate.js';
import { define, definePositional } from '../define.js';
import { checkListLength } from '../limits.js';
import { copyOutside } from '../memory/bytes.js';
import { isolate } from '../memory/lifetime.js';
import type { Order, TypedArray } from '../typing/values.js';
import { isContiguous } from '../views/geometry.js';
import { inReadingOrder } from '../views/reshape.js';
import { cellsOf, mapElements, typedArrayClass } from './cells.js';
import { elementAt, hasPlainValues } from './elements.js';

// The ways in which an array's contents become ordinary JavaScript values.

function nest(flat: unknown[], shape: readonly number[]): unknown {
  if (shape.length === 0) return flat[0];
  let lists = flat;
  for (let axis = shape.length - 1; axis > 0; axis--) {
    const [items, length, count] = [lists, shape[axis], sizeOf(shape.slice(0, axis))];
    checkListLength(count);
    lists = [];
    for (let i = 0; i < count; i++) lists.push(items.slice(i * length, (i + 1) * length));
  }
  return lists;
}

/** Whether a dtype's elements are `number`s, which a float64 holds exactly. */
const holdsNumbers = ({ kind, itemsize }: DType): boolean =>
  kind === 'f' ? itemsize <= 8 : 'iu'.includes(kind) && itemsize <= 4;

/** The lists of a packed float64 array, made row by row so that the engine need not box their numbers. */
function numberLists(array: NDArray): unknown {
  const { $shape: shape, size } = array;
  const length = shape[shape.length - 1];
  const values = array.$storage.memory.f64;
  const rows: number[][] = [];
  for (let at = addressOf(array) / 8, end = at + size; at < end; at += length) {
    const row: number[] = new Array(length);
    for (let i = 0; i < length; i++) row[i] = values[at + i];
    rows.push(row);
  }
  return nest(rows, shape.slice(0, -1));
}

export const toLists = definePositional('tolist', (array: NDArray): unknown => {
  checkListLength(array.size);
  if (array.size > 1 && holdsNumbers(array.dtype)) return numberLists(contiguous(array, builtin.float64));
  const flat = hasPlainValues(array.dtype)
    ? cellsOf(array)
    : mapElements(array, (_, address) => elementAt(array, address));
  return nest(flat, array.$shape);
});

export function toNumbers(array: NDArray): unknown {
  const { kind, itemsize } = array.dtype;
  if (!'biuf'.includes(kind)) throw new TypeError(`toNumbers() needs real numbers, not ${array.dtype}; use tolist()`);
  const cells = cellsOf(kind === 'f' && itemsize > 8 ? castTo(array, builtin.float64) : array);
  const numbers = cells.map((cell) => {
    const number = Number(cell);
    if (typeof cell === 'bigint' && BigInt(number) !== cell) {
      throw new OverflowError(`${cell} is not exact as a number; use tolist(), or astype('float64') to round`);
    }
    return number;
  });
  return nest(numbers, array.$shape);
}

/** An index counted from the front. */
export function checkIndex(index: number, length: number, axis: number): number {
  if (index < -length || index >= length) {
    throw new IndexError(`index ${index} is out of bounds for axis ${axis} with size ${length}`);
  }
  return index < 0 ? index + length : index;
}

/** The bytes from the first element to the one at a position in C order. */
export function flatOffset(array: NDArray, position: number): number {
  let offset = 0;
  for (let axis = array.ndim - 1; axis >= 0; axis--) {
    offset += (position % array.$shape[axis]) * array.$strides[axis];
    position = Math.floor(position / array.$shape[axis]);
  }
  return offset;
}

export function item(array: NDArray, args: unknown[]): unknown {
  const index = toIntegers(args.length === 1 ? args[0] : args, 'an index');
  let offset = 0;
  if (index.length === 0) {
    if (array.size !== 1) throw new ValueError(`can only convert an array of size 1 to a scalar, not of ${array.size}`);
  } else if (index.length === 1) offset = flatOffset(array, checkIndex(index[0], array.size, 0));
  else if (index.length !== array.ndim)
    throw new ValueError(`${index.length} indices for an array of ${array.ndim} dimensions`);
  else
    for (const [axis, at] of index.entries()) offset += checkIndex(at, array.$shape[axis], axis) * array.$strides[axis];
  return elementAt(array, addressOf(array) + offset);
}

function requireBytes({ dtype }: NDArray): void {
  if (dtype.hasobject) throw new TypeError(`an array of ${dtype} holds JS values, which have no bytes`);
}

/** A copy in C order, in a buffer of its own. */
function ownCopy(array: NDArray, dtype: DType): Uint8Array<ArrayBuffer> {
  const form = packedForm(array.$shape, dtype);
  if (dtype === array.dtype && isContiguous(array)) {
    const start = array.size ? addressOf(array) : 0;
    return copyOutside(array.$storage.memory, start, form.high).u8 as Uint8Array<ArrayBuffer>;
  }
  const copy = allocateForm(form, false, 'own');
  // A move also takes the gaps in records, as NumPy's bytes do.
  (dtype === array.dtype ? moveAll : transfer)(copy, array);
  return copy.$storage.memory.u8 as Uint8Array<ArrayBuffer>;
}

export const tobytes = define(
  'tobytes',
  ['a', '=', 'order'],
  (array: NDArray, order: Order | null = 'C'): Uint8Array => {
    requireBytes(array);
    return ownCopy(inReadingOrder(array, order === 'K' ? 'C' : order), array.dtype);
  },
);

export const toTypedArray = definePositional('toTypedArray', (array: NDArray): TypedArray => {
  requireBytes(array);
  const type = typedArrayClass(array.dtype);
  const { buffer } = ownCopy(array, array.dtype.native);
  return new type(buffer, 0, buffer.byteLength / type.BYTES_PER_ELEMENT);
});

export function exposeData(array: NDArray): TypedArray {
  requireBytes(array);
  const { dtype, $storage: storage } = array;
  isolate(storage);
  const { low, high } = array.$form;
  const start = high > low ? addressOf(array) + low : 0;
  const typed = typedArrayClass(dtype);
  const steps = array.$strides.filter((_, axis) => array.size > 0 && array.$shape[axis] > 1);
  const fits = [start, high - low, ...steps].every((bytes) => bytes % typed.BYTES_PER_ELEMENT === 0);
  const type: typeof typed = fits && dtype.isnative ? typed : Uint8Array;
  return new type(storage.memory.buffer, start, (high - low) / type.BYTES_PER_ELEMENT);
}

export function toDate(array: NDArray): Date {
  if (array.dtype.kind !== 'M') throw new TypeError(`toDate() needs a datetime64, not ${array.dtype}`);
  if (array.size !== 1) throw new ValueError(`toDate() needs one datetime, not shape ${formatShape(array.$shape)}`);
  return timeToDate(cellsOf(array)[0] as bigint, array.dtype.timeUnit as TimeUnit);
}

export function primitiveOf(array: NDArray): number | bigint | boolean | string {
  if (array.ndim === 0) {
    const value = array.dtype.kind === 'f' ? toNumbers(array) : toLists(array);
    if (typeof value !== 'object' && typeof value !== 'function') return value as number;
  }
  throw new TypeError(
    `JavaScript's operators cannot work on an array of ${array.dtype} with shape ${formatShape(array.$shape)}: ` +
      'use functions such as np.add(a, b), or np.expr',
  );
}
