import {
  type ArrayInput,
  allocateZeros,
  cellsOf,
  copyInto,
  fieldView,
  formatShape,
  type Ints,
  NDArray,
  type RecArray,
  toArray,
  toIntegers,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, type DType, type DTypeLike, isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { asRecords, fieldsOf } from '../structure.js';
import { FORMAT_PARAMETERS, type Formats, givenDType, type Labels, parseFormats } from './formats.js';
import { defineMaker } from './maker.js';
import { inferRecords } from './objects.js';

/** Records with one of `columns` in each field. The axes of a sub-array field come last in its column. */
export function fromColumns(
  columns: readonly ArrayInput[],
  given: DType | undefined,
  shape: Ints | null,
  labels: Labels,
): NDArray {
  const arrays = columns.map((column, i) =>
    column instanceof NDArray ? column : toArray(column, given?.fieldList?.[i]?.dtype.base),
  );
  if (arrays.length === 0) throw new ValueError('a record array needs at least one array of values');
  const dtype =
    given ??
    parseFormats(
      arrays.map((array) => array.dtype),
      ...labels,
    );
  const fields = fieldsOf(dtype, 'dtype');
  if (fields.length !== arrays.length) {
    throw new ValueError(`the dtype has ${fields.length} fields, but there are ${arrays.length} arrays`);
  }
  const outer = (extents: number[], field: number) =>
    extents.slice(0, Math.max(0, extents.length - fields[field].dtype.ndim));
  const records = allocateZeros(outer(shape === null ? arrays[0].shape : toShape(shape), 0), dtype);
  for (const [i, array] of arrays.entries()) {
    if (String(outer(array.shape, i)) !== String(records.shape)) {
      const shapes = `has shape ${formatShape(array.shape)}, but the records have ${formatShape(records.shape)}`;
      throw new ValueError(`array-shape mismatch: array ${i} ('${fields[i].name}') ${shapes}`);
    }
    copyInto(fieldView(records, fields[i]), array);
  }
  return records;
}

/** The columns of nested lists whose innermost lists are records. */
function splitRecords(rows: readonly unknown[]): NDArray[] {
  const table = toArray(rows as ArrayInput, builtin.object);
  const { shape } = table;
  const width = shape.pop() ?? 0;
  const cells = cellsOf(table);
  if (shape.length === 0 && cells.some(Array.isArray)) throw new ValueError('the records have different lengths');
  return Array.from({ length: width }, (_, column) => {
    const values = Array.from({ length: cells.length / width }, (_, row) => cells[row * width + column]);
    const array = toArray(values as ArrayInput);
    if (array.ndim > 1) throw new ValueError(`field ${column} holds lists: give a dtype with a sub-array for it`);
    return array.reshape(shape);
  });
}

/** Records from lists of their values, or from objects keyed by field. */
export function fromRows(
  rows: readonly unknown[],
  dtype: DType | undefined,
  shape: Ints | null,
  labels: Labels,
): NDArray {
  let records: NDArray;
  if (dtype || (rows[0] instanceof NDArray && rows[0].dtype.fieldList)) records = toArray(rows as ArrayInput, dtype);
  else if (isPlainObject(rows[0])) records = inferRecords(rows, labels);
  else records = fromColumns(splitRecords(rows), undefined, null, labels);
  return shape === null ? records : records.reshape(toIntegers(shape, 'shape'));
}

/**
 * Makes a record array from a list of arrays of one shape, which become its fields. Their dtypes are kept unless `dtype`
 * or `formats` is given.
 *
 * @example
 * ```ts
 * np.rec.fromarrays([[1, 2], ['a', 'b']], { names: 'x, tag' }).tag; // => array(['a', 'b'], dtype='<U1')
 * ```
 */
export const fromarrays = defineMaker(
  'fromarrays',
  ['arrayList', '=', 'dtype', 'shape', ...FORMAT_PARAMETERS],
  (
    arrayList: Iterable<ArrayInput>,
    dtype: DTypeLike | null = null,
    shape: Ints | null = null,
    formats: Formats | null = null,
    ...labels: Labels
  ): RecArray => asRecords(fromColumns([...arrayList], givenDType(dtype, formats, labels), shape, labels)),
);

/**
 * Makes a record array from a list of records, each a list of values or an object. Without `dtype` or `formats`, each
 * field's type is inferred from its values.
 *
 * @example
 * ```ts
 * np.rec.fromrecords([[1n, 'ab'], [2n, 'c']], { names: ['id', 'tag'] }).id; // => array([1, 2])
 * ```
 */
export const fromrecords = defineMaker(
  'fromrecords',
  ['recList', '=', 'dtype', 'shape', ...FORMAT_PARAMETERS],
  (
    recList: Iterable<unknown>,
    dtype: DTypeLike | null = null,
    shape: Ints | null = null,
    formats: Formats | null = null,
    ...labels: Labels
  ): RecArray => asRecords(fromRows([...recList], givenDType(dtype, formats, labels), shape, labels)),
);
