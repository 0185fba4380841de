/*
 * Every dtype is ordered as a list of columns of plain numbers, the first column deciding first. So the sorting
 * kernels know a dozen numeric types, and strings, records and objects need no algorithm of their own.
 */
import {
  castTo,
  cellsOf,
  contiguous,
  describe,
  fieldView,
  firstCell,
  fromElements,
  memoize,
  type NDArray,
  packedStrides,
  viewOf,
} from '@ndlight/buffer/internal';
import { builtin, type DType, realDType, toDType, ValueError } from '@ndlight/dtype/internal';
import { add, isnan, maximum, multiply } from '@ndlight/ufunc';
import type { KeyType } from '../kernels/keys.js';
import { compareObjects, isUnordered } from './objects.js';

/** The field, or fields, that a structured array is sorted by first. */
export type FieldOrder = string | readonly string[] | null;

/** By item size. A name that is built on every call would be hashed on every call. */
const keyTypesOf = memoize((kind: string) => Array.from({ length: 9 }, (_, size) => `${kind}${size * 8}` as KeyType));

/** The kernels' name for a dtype that is its own column. */
export function keyTypeOf({ kind, itemsize }: DType): KeyType | undefined {
  if (kind === 'm' || kind === 'M') return 'time';
  if (kind === 'b') return 'u8';
  return 'iuf'.includes(kind) && itemsize <= 8 ? keyTypesOf(kind)[itemsize] : undefined;
}

/** The fields by which records are compared, in turn; `null` for other elements. */
export type Fields = DType['fieldList'];

/** The fields of `dtype` as they are compared: those in `order`, then the rest. */
export function orderedFields(dtype: DType, order: FieldOrder): Fields {
  const { fieldList } = dtype;
  if (order === null) return fieldList;
  if (!fieldList) throw new ValueError(`order needs a structured dtype, not ${dtype}`);
  const names = typeof order === 'string' ? [order] : order;
  if (!Array.isArray(names))
    throw new ValueError(`order must be a field name or a list of them, not ${describe(order)}`);
  const rest = new Map(fieldList.map((field) => [field.name, field]));
  const leading = names.map((name) => {
    const field = rest.get(name);
    if (!field)
      throw new ValueError(`${dtype.names?.includes(name) ? 'duplicate' : 'unknown'} field name: ${String(name)}`);
    rest.delete(name);
    return field;
  });
  return [...leading, ...rest.values()];
}

const partOf = (a: NDArray, offset: number, dtype: DType): NDArray => viewOf(a, a.shape, a.strides, offset, dtype);

/** Big-endian words order as their bytes do. */
function* byteColumns(a: NDArray, start = 0, end = a.itemsize): Generator<NDArray> {
  let offset = start;
  for (const width of [8, 4, 2, 1]) {
    for (; offset + width <= end; offset += width) yield partOf(a, offset, toDType(`>u${width}`));
  }
}

/** Code points are packed into as few bytes as the largest needs, so that a column holds more of them. */
function textColumns(a: NDArray): Generator<NDArray> {
  const characters = a.itemsize / 4;
  const points = viewOf(contiguous(a), [a.size * characters], [4], 0, builtin.uint32);
  const largest = firstCell(maximum.reduceArray(points, { initial: 0 })) as number;
  const width = largest < 2 ** 8 ? 1 : largest < 2 ** 16 ? 2 : 4;
  const packed = castTo(points, toDType(`>u${width}`));
  return byteColumns(viewOf(packed, a.shape, packedStrides(a.shape, characters * width)), 0, characters * width);
}

/** Ranks objects and long doubles by comparing them. What has no order, such as NaN, ranks as NaN. */
function rankColumn(a: NDArray): NDArray {
  const cells: unknown[] = cellsOf(a);
  const ordered = [...cells.keys()].filter((i) => !isUnordered(cells[i]));
  ordered.sort((i, j) => compareObjects(cells[i], cells[j]));
  const ranks = new Float64Array(cells.length).fill(NaN);
  for (const [place, i] of ordered.entries()) {
    const before = ordered[place - 1];
    ranks[i] = place > 0 && compareObjects(cells[before], cells[i]) === 0 ? ranks[before] : place;
  }
  return fromElements(ranks, a.shape, builtin.float64);
}

function* complexColumns(a: NDArray): Generator<NDArray> {
  const part = realDType(a.dtype);
  const [real, imaginary] = [partOf(a, 0, part), partOf(a, part.itemsize, part)];
  // A NaN in either part sends a number to the end: first x+NaNj, then NaN+yj, then NaN+NaNj.
  yield add.array(multiply.array(castTo(isnan.array(real), builtin.uint8), 2), isnan.array(imaginary));
  yield* columnsOf(real);
  yield* columnsOf(imaginary);
}

/** The columns that order `a`, each of its shape. They are made one by one, as the later ones are often not needed. */
export function* columnsOf(a: NDArray, fields: Fields = a.dtype.fieldList): Generator<NDArray> {
  const { dtype } = a;
  if (fields) {
    for (const field of fields) {
      // NumPy compares a sub-array field by its bytes.
      if (field.dtype.subdtype) yield* byteColumns(a, field.offset, field.offset + field.dtype.itemsize);
      else yield* columnsOf(fieldView(a, field));
    }
  } else if (keyTypeOf(dtype)) yield a;
  else if (dtype.kind === 'c') yield* complexColumns(a);
  else if (dtype.kind === 'f' || dtype.kind === 'O') yield rankColumn(a);
  else yield* dtype.kind === 'U' ? textColumns(a) : byteColumns(a);
}

/** The columns that order the sub-arrays along the first axis of `a`, element by element. */
export function* rowColumns(a: NDArray): Generator<NDArray> {
  const rows = contiguous(a);
  const [count] = rows.shape;
  const width = count && rows.size / count;
  for (let i = 0; i < width; i++) yield* columnsOf(viewOf(rows, [count], [width * rows.itemsize], i * rows.itemsize));
}
