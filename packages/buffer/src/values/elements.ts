import { type DType, ValueError } from '@ndlight/dtype/internal';
import { type Cell, cellCast, cellFromValue } from '@ndlight/scalars';
import { addressOf, NDArray } from '../array/ndarray.js';
import { asRecord } from '../array/records.js';
import { converted, copyOf } from '../cast/copy.js';
import { keep } from '../memory/lifetime.js';
import { fieldView, isStructured } from '../views/fields.js';
import { formatShape } from '../views/geometry.js';
import { plainViewOf } from '../views/view.js';
import { accessorFor, cellsOf, fromCells, mapElements } from './cells.js';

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
  const { dtype } = array;
  if (isStructured(dtype)) return asRecord(plainViewOf(array, [], [], address - addressOf(array)));
  const cell = accessorFor(dtype).read(array.$storage.memory, address);
  return hasPlainValues(dtype) ? cell : fromCells([cell], [], dtype.native);
}

/** Converts any JS value, a 0-d array too, to an exact value of an unstructured dtype, as assigning it does. */
export function cellFromAny(dtype: DType): (value: unknown) => unknown {
  const convert = dtype.kind === 'O' ? (value: unknown): unknown => value : cellFromValue(dtype);
  return (value) => {
    if (!(value instanceof NDArray)) return convert(value);
    if (value.ndim > 0) {
      if (dtype.kind === 'O') return value;
      throw new ValueError(`setting an array element with a sequence of shape ${formatShape(value.$shape)}`);
    }
    if (dtype.kind === 'O' || isStructured(value.dtype)) return cellsOf(converted(value, dtype))[0];
    const cell = accessorFor(value.dtype).read(value.$storage.memory, addressOf(value));
    if (value.dtype.kind === 'O') return cellFromAny(dtype)(cell);
    return value.dtype.native === dtype.native ? cell : cellCast(value.dtype, dtype)(cell);
  };
}

/** Each record as a list of its fields' values, which is how an `object` array holds it. */
export function recordsAsLists(array: NDArray): unknown[][] {
  const start = addressOf(array);
  return mapElements(array, (_, address) => {
    const record = plainViewOf(array, [], [], address - start);
    return (array.dtype.fieldList ?? []).map((field) => {
      const view = fieldView(record, field);
      const value = view.ndim
        ? copyOf(view)
        : isStructured(view.dtype)
          ? recordsAsLists(view)[0]
          : elementAt(view, addressOf(view));
      return value instanceof NDArray ? keep(value) : value;
    });
  });
}
