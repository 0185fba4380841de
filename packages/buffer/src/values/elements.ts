import { builtin, type DType, isStructured, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellCast } from '@ndlight/scalars';
import { formatShape } from '../array/dims.js';
import { addressOf, NDArray } from '../array/ndarray.js';
import { asRecord } from '../array/records.js';
import { plainViewOf } from '../views/plain-view.js';
import { accessorFor, accessorOf, firstCell, fromCells } from './cells.js';

/** Whether a JS value holds an element without loss. The others are given as 0-d arrays. */
export function hasPlainValues({ kind, alignment }: DType): boolean {
  return kind !== 'V' && kind !== 'M' && kind !== 'm' && alignment <= 8;
}

/** Converts an exact value to the one that users see. */
export function elementFromCell(dtype: DType): (cell: Cell) => unknown {
  return hasPlainValues(dtype) ? (cell) => cell : (cell) => fromCells([cell], [], dtype.native);
}

/** The element at an address in `array`, as users see it: a plain value, a 0-d array or a record. */
export function elementAt(array: NDArray, address: number): unknown {
  const dtype = array.$dtype;
  if (dtype === builtin.float64) return array.$storage.memory.view.getFloat64(address, true);
  if (isStructured(dtype)) return asRecord(plainViewOf(array, [], [], address - addressOf(array)));
  const cell = accessorOf(array.$form).read(array.$storage.memory, address);
  return hasPlainValues(dtype) ? cell : fromCells([cell], [], dtype.native);
}

/** Converts any JS value, a 0-d array too, to an exact value of an unstructured dtype, as assigning it does. */
export function cellFromAny(dtype: DType): (value: unknown) => unknown {
  const { convert } = accessorFor(dtype);
  return (value) => {
    if (!(value instanceof NDArray)) return convert(value);
    if (value.ndim > 0) {
      if (dtype.kind === 'O') return value;
      throw new ValueError(`setting an array element with a sequence of shape ${formatShape(value.$shape)}`);
    }
    if (dtype.kind === 'O' || isStructured(value.dtype)) return firstCell(value.astype(dtype));
    const cell = accessorFor(value.dtype).read(value.$storage.memory, addressOf(value));
    if (value.dtype.kind === 'O') return cellFromAny(dtype)(cell);
    return value.dtype.native === dtype.native ? cell : cellCast(value.dtype, dtype)(cell);
  };
}
