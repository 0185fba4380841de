import { type DType, type DTypeLike, flexibleDType, objectOffsets, toDType, ValueError } from '@ndlight/dtype/internal';
import { describe, toInteger } from '../arguments.js';
import { NDArray, recarray } from '../array/ndarray.js';
import { asRecarray, inherit } from '../array/records.js';
import { define } from '../define.js';
import { fieldView } from './fields.js';
import { plainViewOf } from './plain-view.js';

/** A class that a view can have. */
export type ArrayClass = typeof NDArray | typeof recarray;

/** Objects are not bytes, so a view must see them exactly where they are. */
function checkObjects(from: DType, to: DType, offset: number): void {
  if (!from.hasobject && !to.hasobject) return;
  const present = objectOffsets(from).filter((at) => at + 8 > offset && at < offset + to.itemsize);
  if (String(present) !== String(objectOffsets(to).map((at) => at + offset)) || to.itemsize > from.itemsize) {
    throw new TypeError(`Cannot change data-type for array of references, from ${from} to ${to}`);
  }
}

function reinterpret(array: NDArray, dtype: DType): NDArray {
  const { shape, strides, itemsize } = array;
  if (dtype.kind === 'V' && dtype.itemsize === 0 && !dtype.fieldList) dtype = flexibleDType('V', itemsize);
  checkObjects(array.dtype, dtype, 0);
  if (dtype.itemsize !== itemsize) {
    const last = shape.length - 1;
    const refuse = (reason: string): Error => new ValueError(`cannot view ${array.dtype} as ${dtype}: ${reason}`);
    if (array.dtype.hasobject) throw new TypeError(`Cannot change data-type for array of references to ${dtype}`);
    if (last < 0 || dtype.subdtype) throw refuse('a 0-d array, or a sub-array dtype, must keep its itemsize');
    if (shape[last] !== 1 && array.size !== 0 && strides[last] !== itemsize)
      throw refuse('the last axis must be contiguous');
    const divided = dtype.itemsize < itemsize ? itemsize : shape[last] * itemsize;
    if (divided % dtype.itemsize !== 0)
      throw refuse(`its size, ${dtype.itemsize}, must be a divisor of ${divided} bytes`);
    shape[last] = (shape[last] * itemsize) / dtype.itemsize;
    strides[last] = dtype.itemsize;
  }
  return plainViewOf(array, shape, strides, 0, dtype);
}

const isArrayClass = (value: unknown): value is ArrayClass => value === NDArray || value === recarray;

export const view = define(
  'view',
  ['a', '=', 'dtype', 'type'],
  (array: NDArray, dtype?: DTypeLike | ArrayClass | null, type?: ArrayClass): NDArray => {
    if (isArrayClass(dtype)) {
      if (type) throw new ValueError('Cannot specify output type twice.');
      [dtype, type] = [undefined, dtype];
    }
    if (type !== undefined && !isArrayClass(type))
      throw new ValueError(`type must be ndarray or recarray, not ${describe(type)}`);
    const result = reinterpret(array, dtype === undefined ? array.dtype : toDType(dtype));
    return type === recarray ? asRecarray(result) : type ? result : inherit(result, array);
  },
);

export const getfield = define(
  'getfield',
  ['a', 'dtype', '=', 'offset'],
  (array: NDArray, spec: DTypeLike, at: number = 0): NDArray => {
    const [dtype, offset] = [toDType(spec), toInteger(at, 'offset')];
    if (offset < 0 || offset + dtype.itemsize > array.itemsize) {
      throw new ValueError(`${dtype} at offset ${offset} does not fit in an element of ${array.itemsize} bytes`);
    }
    checkObjects(array.dtype, dtype, offset);
    return fieldView(array, { dtype, offset });
  },
);
