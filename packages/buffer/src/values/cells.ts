import { builtin, type DType } from '@ndlight/dtype/internal';
import { type Cell, cellFromValue, codecFor } from '@ndlight/scalars';
import type { Dims } from '../array/dims.js';
import { type Form, formOf } from '../array/form.js';
import { addressOf, NDArray } from '../array/ndarray.js';
import { allocate, allocateForm } from '../create/allocate.js';
import { signallingCast } from '../errstate.js';
import { forEachRun } from '../iterate/runs.js';
import { checkListLength } from '../limits.js';
import { memoizeWeakly } from '../memoize.js';
import { keep } from '../memory/lifetime.js';
import type { Memory } from '../memory/memory.js';
import type { TypedArray } from '../typing/values.js';

/** Reads and writes the exact value of one element, at any address. */
export interface Accessor {
  read(memory: Memory, address: number): Cell;
  write(memory: Memory, address: number, cell: unknown): void;
  /** Converts a plain value as assigning it does. It raises flags without signalling them. */
  convert(value: unknown): unknown;
}

const OBJECT_ACCESSOR: Accessor = {
  read: (memory, address) => memory.objects[Math.floor(address / 8)] as Cell,
  write(memory, address, value) {
    memory.objects[Math.floor(address / 8)] = value instanceof NDArray ? keep(value) : value;
  },
  convert: (value) => value,
};

/** The accessor of any dtype but a structured one. */
export const accessorFor: (dtype: DType) => Accessor = memoizeWeakly((dtype: DType): Accessor => {
  if (dtype.kind === 'O') return OBJECT_ACCESSOR;
  const codec = codecFor(dtype);
  return {
    read: (memory, address) => codec.read(memory.view, address),
    write: (memory, address, cell) => codec.write(memory.view, address, cell as Cell),
    convert: cellFromValue(dtype),
  };
});

/** The accessor of an unstructured form's dtype, sooner than {@link accessorFor} finds it. */
export const accessorOf = (form: Form): Accessor => (form.accessor ??= accessorFor(form.dtype));

/** Stores a plain value, converted as assigning it does, in an unstructured array. */
export function storePlain(array: NDArray, address: number, value: unknown): void {
  const { memory } = array.$storage;
  if (array.$dtype === builtin.float64 && typeof value === 'number') memory.view.setFloat64(address, value, true);
  else {
    const accessor = accessorOf(array.$form);
    accessor.write(memory, address, signallingCast(accessor.convert, value));
  }
}

/** A plain value as a 0-d array of an unstructured form. An integer that does not fit is an `OverflowError`. */
export function scalarInForm(value: unknown, form: Form): NDArray {
  const array = allocateForm(form);
  storePlain(array, array.$storage.start, value);
  return array;
}

/** The form of a 0-d array. */
const scalarForm = (dtype: DType): Form => formOf(dtype, NO_AXES, NO_AXES);
const NO_AXES: Dims = [];

/** Like {@link scalarInForm}, by dtype. */
export const scalarArray = (value: unknown, dtype: DType): NDArray => scalarInForm(value, scalarForm(dtype));

/** What `read` makes of each element, in C order. */
export function mapElements<T>(array: NDArray, read: (memory: Memory, address: number) => T): T[] {
  checkListLength(array.size);
  const values = new Array<T>(array.size);
  let next = 0;
  forEachRun(
    array.$shape,
    [array],
    (runs, count) => {
      const { memory, address, stride } = runs[0];
      for (let i = 0; i < count; i++) values[next++] = read(memory, address + i * stride);
    },
    'C',
  );
  return values;
}

/** The exact value of each element of an unstructured array, in C order. */
export function cellsOf(array: NDArray): Cell[] {
  return mapElements(array, accessorFor(array.dtype).read);
}

/** The exact value of the first element of an unstructured array that is not empty. */
export function firstCell(array: NDArray): Cell {
  return accessorOf(array.$form).read(array.$storage.memory, addressOf(array));
}

/** A new array of these exact values, in C order. */
export function fromCells(cells: ArrayLike<unknown>, shape: readonly number[], dtype: DType): NDArray {
  const array = allocate(shape, dtype);
  const { write } = accessorFor(dtype);
  const [{ memory }, address, size] = [array.$storage, addressOf(array), array.size];
  for (let i = 0; i < size; i++) write(memory, address + i * dtype.itemsize, cells[i]);
  return array;
}

interface TypedArrayClass {
  new (buffer: ArrayBufferLike, offset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
}

const CLASSES: Readonly<Record<string, TypedArrayClass>> = {
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
  f2: Uint16Array,
  f4: Float32Array,
  f8: Float64Array,
  c4: Float32Array,
  c8: Float64Array,
  M8: BigInt64Array,
  m8: BigInt64Array,
  U4: Uint32Array,
};

/** The typed array that holds a dtype's numbers; `Uint8Array` where none does. */
export function typedArrayClass(dtype: DType): TypedArrayClass {
  return CLASSES[dtype.kind + dtype.alignment] ?? Uint8Array;
}

/**
 * A typed array over a contiguous, aligned, native array: complex parts interleaved, booleans as bytes, float16 as bits.
 * It may be over the heap, so it must not outlive the call.
 */
export function elementsOf<T extends TypedArray = TypedArray>(array: NDArray): T {
  const type = typedArrayClass(array.dtype);
  const address = addressOf(array);
  // The caller may write through it.
  array.$storage.beforeWrite();
  return new type(array.$storage.memory.buffer, array.size ? address : 0, array.nbytes / type.BYTES_PER_ELEMENT) as T;
}

/** A new array of these numbers, laid out as {@link elementsOf} gives them. Whole `number`s also serve for 64-bit integers. */
export function fromElements(
  elements: TypedArray | readonly number[] | readonly bigint[],
  shape: readonly number[],
  dtype: DType,
): NDArray {
  const array = allocate(shape, dtype);
  const target = elementsOf(array);
  if ((target instanceof BigInt64Array || target instanceof BigUint64Array) && typeof elements[0] !== 'bigint') {
    const words = new Int32Array(target.buffer, target.byteOffset, 2 * target.length);
    for (let i = 0; i < target.length; i++) {
      words[2 * i] = elements[i] as number;
      words[2 * i + 1] = Math.floor((elements[i] as number) / 2 ** 32);
    }
  } else target.set(elements as never);
  return array;
}
