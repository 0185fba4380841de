import { builtin, type DType, findField, isPlainObject, isStructured, ValueError } from '@ndlight/dtype/internal';
import { packedStrides } from '../array/dims.js';
import { addressOf, NDArray } from '../array/ndarray.js';
import { converted, copyInto } from '../cast/copy.js';
import { allocate } from '../create/allocate.js';
import { signallingCast } from '../errstate.js';
import { checkSize } from '../limits.js';
import { memoizeWeakly } from '../memoize.js';
import { plainViewOf } from '../views/plain-view.js';
import { accessorFor, scalarArray } from './cells.js';
import { completeForValues, discoverDType, isOpen } from './discover.js';
import { cellFromAny } from './elements.js';
import { asBlock, leadingShape, ragged, sharedShape, walkLeaves } from './nested.js';

/** Stores a JS value at an address in an array's memory. */
type Writer = (owner: NDArray, address: number, value: unknown) => void;

const viewAt = (owner: NDArray, address: number, shape: readonly number[], dtype: DType): NDArray =>
  plainViewOf(owner, shape, packedStrides(shape, dtype.itemsize), address - addressOf(owner), dtype);

function recordWriter(dtype: DType): Writer {
  const fields = dtype.fieldList ?? [];
  const writers = fields.map((field) => writerFor(field.dtype));
  const inOrder = (record: Record<string, unknown>): unknown[] => {
    const unknown = Object.keys(record).find((key) => findField(dtype, key)?.name !== key);
    if (unknown !== undefined) throw new ValueError(`no field of name ${unknown} in ${dtype}`);
    return fields.map(({ name }) => {
      if (!Object.hasOwn(record, name)) throw new ValueError(`a record has no value for field ${name}`);
      return record[name];
    });
  };
  return (owner, address, value) => {
    if (value instanceof NDArray) return copyInto(viewAt(owner, address, [], dtype), value);
    const values = Array.isArray(value) ? value : isPlainObject(value) ? inOrder(value) : fields.map(() => value);
    if (values.length !== fields.length) {
      throw new ValueError(
        `could not assign tuple of length ${values.length} to structure with ${fields.length} fields`,
      );
    }
    for (let i = 0; i < fields.length; i++) writers[i](owner, address + fields[i].offset, values[i]);
  };
}

/** The writer for any dtype. It converts as assigning a Python value does, and raises flags without signalling them. */
export const writerFor: (dtype: DType) => Writer = memoizeWeakly((dtype: DType): Writer => {
  if (isStructured(dtype)) return recordWriter(dtype);
  if (dtype.kind === 'V' && dtype.subdtype) {
    return (owner, address, value) => {
      const target = viewAt(owner, address, [], dtype);
      copyInto(target, assignable(value, target.dtype, target.ndim));
    };
  }
  const [{ write }, convert] = [accessorFor(dtype), cellFromAny(dtype)];
  return (owner, address, value) => write(owner.$storage.memory, address, convert(value));
});

function writeLeaves(array: NDArray, value: unknown): NDArray {
  const { dtype, $shape: shape, itemsize } = array;
  const write = writerFor(dtype);
  const takesLists = dtype.kind === 'O' || isStructured(dtype);
  const doubles = dtype === builtin.float64 ? array.$storage.memory.f64 : null;
  const length = shape.at(-1) ?? 1;
  let address = addressOf(array);
  walkLeaves(value, shape, dtype, {
    row(items) {
      let at = address;
      for (let i = 0; i < length; i++, at += itemsize) {
        const item = items[i];
        if (doubles && typeof item === 'number') doubles[at / 8] = item;
        else if (!takesLists && typeof item === 'object' && (Array.isArray(item) || asBlock(item, dtype)?.ndim))
          throw ragged(shape);
        else write(array, at, item);
      }
      address = at;
    },
    block(block) {
      copyInto(viewAt(array, address, block.$shape, dtype), block);
      address += block.size * itemsize;
    },
  });
  return array;
}

/** A new array of a scalar or nested lists. Beyond `maxDims`, lists are the elements of an `object` array. */
export function fromValues(value: unknown, wanted: DType | null, maxDims?: number): NDArray {
  if (typeof value === 'number' && (wanted === null || 'biufc'.includes(wanted.kind)))
    return scalarArray(value, wanted ?? builtin.float64);
  if (wanted?.kind === 'V' && wanted.subdtype) return converted(fromValues(value, wanted.base), wanted);
  const holdsObjects = wanted?.kind === 'O';
  let shape = leadingShape(value, wanted, holdsObjects ? maxDims : undefined);
  // Lists can share sub-lists, and so describe more elements than could ever be walked.
  checkSize(shape, wanted?.itemsize || 8);
  if (holdsObjects) shape = sharedShape(value, shape);
  const dtype = !wanted
    ? discoverDType(value, shape)
    : isOpen(wanted)
      ? completeForValues(value, shape, wanted)
      : wanted;
  const array = allocate(shape, dtype);
  return signallingCast(() => writeLeaves(array, value));
}

/** The right-hand side of an assignment to `ndim` axes of `dtype`, as an array. Arrays keep their own dtype. */
export function assignable(value: unknown, dtype: DType, ndim: number): NDArray {
  return asBlock(value, dtype) ?? fromValues(value, dtype, ndim);
}
