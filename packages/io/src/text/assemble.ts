import { allocateZeros, copyInto, fieldView, type NDArray, toInteger, viewOf } from '@ndlight/buffer/internal';
import { type DType, leafFields, promoteAll, ValueError } from '@ndlight/dtype/internal';
import { isOpen } from './field.js';

export const isCompound = (dtype: DType): boolean => dtype.fieldList !== null || dtype.subdtype !== null;

/** The dtype of each of `count` columns that make up rows of `dtype`. */
export function columnDTypes(dtype: DType, count: number): DType[] {
  return isCompound(dtype) ? leafFields(dtype).map((leaf) => leaf.dtype) : new Array(count).fill(dtype);
}

/** Puts columns side by side: as records of a compound `dtype`, else as a 2-d array. */
export function assemble(columns: readonly NDArray[], rows: number, dtype: DType): NDArray {
  const isFlat = !isCompound(dtype);
  const settled = isFlat && isOpen(dtype) && columns.length ? promoteAll(columns.map((column) => column.dtype)) : dtype;
  const result = allocateZeros(isFlat ? [rows, columns.length] : [rows], settled);
  const leaves = isFlat
    ? columns.map((_, i) => ({ dtype: result.dtype, offset: i * result.itemsize }))
    : leafFields(dtype);
  for (const [i, { dtype: type, offset }] of leaves.entries()) {
    if (rows && type.itemsize) copyInto(viewOf(result, [rows], [result.$strides[0]], offset, type), columns[i]);
  }
  return result;
}

export function toNdmin(value: unknown): number {
  const ndmin = toInteger(value, 'ndmin');
  if (ndmin < 0 || ndmin > 2) throw new ValueError(`ndmin must be 0, 1 or 2, not ${ndmin}`);
  return ndmin;
}

/** Drops axes of length one down to `ndmin`, and with `unpack` puts columns, or fields, first. */
export function shapeResult(table: NDArray, ndmin: number, unpack: boolean): NDArray | NDArray[] {
  const shape = table.ndim > ndmin ? table.shape.filter((length) => length !== 1) : table.shape;
  while (shape.length < ndmin) shape.push(1);
  const result = table.reshape(shape);
  if (!unpack) return result;
  return result.dtype.fieldList?.map((field) => fieldView(result, field)) ?? result.T;
}
