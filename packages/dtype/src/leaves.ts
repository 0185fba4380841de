import type { DType } from './dtype.js';
import type { Field } from './layout/layout.js';

/** An unstructured value within an element, and where it lies. */
export type Leaf = Pick<Field, 'dtype' | 'offset'>;

/** The unstructured values that make up an element: nested fields in order, and sub-arrays in C order. */
export function leafFields(dtype: DType, offset = 0): Leaf[] {
  if (dtype.fieldList) return dtype.fieldList.flatMap((field) => leafFields(field.dtype, offset + field.offset));
  if (!dtype.subdtype) return [{ dtype, offset }];
  const [base, shape] = dtype.subdtype;
  const length = shape.reduce((size, extent) => size * extent, 1);
  return Array.from({ length }, (_, i) => leafFields(base, offset + i * base.itemsize)).flat();
}
