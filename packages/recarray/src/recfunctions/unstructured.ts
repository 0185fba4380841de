import {
  type ArrayInput,
  allocate,
  allocateZeros,
  callOut,
  checkCast,
  copyInto,
  define,
  type NDArray,
  plainViewOf,
  type Typed,
  toArray,
} from '@ndlight/buffer/internal';
import {
  adaptDType,
  type Casting,
  checkCasting,
  type DType,
  type DTypeLike,
  type Leaf,
  leafFields,
  packedDType,
  promoteAll,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { fieldsOf } from '../structure.js';

/** The bytes from each leaf to the next, if all are of `dtype` and evenly spaced, so that one axis can step over them. */
function commonStep(leaves: readonly Leaf[], dtype: DType): number | undefined {
  const step = leaves.length > 1 ? leaves[1].offset - leaves[0].offset : dtype.itemsize;
  const isRegular = leaves.every((leaf, i) => leaf.dtype === dtype && leaf.offset === leaves[0].offset + i * step);
  return isRegular ? step : undefined;
}

/** Pairs each leaf of `records` with the matching position on the last axis of `table`. */
function pairLeaves(records: NDArray, table: NDArray, leaves: readonly Leaf[]): [leaf: NDArray, column: NDArray][] {
  const { shape, strides } = table;
  const step = strides[shape.length - 1];
  return leaves.map(({ dtype, offset }, i) => [
    plainViewOf(records, records.shape, records.strides, offset, dtype),
    plainViewOf(table, shape.slice(0, -1), strides.slice(0, -1), i * step),
  ]);
}

function unstructure(records: NDArray, spec: DTypeLike | null, copy: boolean, casting: Casting): NDArray {
  fieldsOf(records.dtype, 'arr');
  const leaves = leafFields(records.dtype);
  if (leaves.length === 0) throw new ValueError('arr has no fields, or only empty ones');
  const common = () => promoteAll([...new Set(leaves.map((leaf) => leaf.dtype))]).native;
  const wanted = spec === null ? common() : toDType(spec);
  const dtype = wanted.itemsize === 0 ? adaptDType(common(), wanted) : wanted;
  const shape = [...records.shape, leaves.length];
  const step = copy ? undefined : commonStep(leaves, dtype);
  if (step !== undefined) return plainViewOf(records, shape, [...records.strides, step], leaves[0].offset, dtype);
  for (const leaf of leaves) checkCast(leaf.dtype, dtype, casting);
  const table = allocate(shape, dtype);
  for (const [leaf, column] of pairLeaves(records, table, leaves)) copyInto(column, leaf);
  return table;
}

/**
 * Spreads the fields of a structured array along a new last axis, in their common dtype. Nested fields and sub-arrays
 * count element by element. Evenly spaced fields of that dtype give a view, unless `copy` is set.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.structured_to_unstructured(np.array([[1, 2.5]], 'i4, f8')); // => array([[1. , 2.5]])
 * ```
 */
export const structured_to_unstructured = define(
  'structured_to_unstructured',
  ['arr', '=', 'dtype', 'copy', 'casting'],
  (arr: NDArray, dtype: DTypeLike | null = null, copy: boolean = false, casting: Casting = 'unsafe'): NDArray =>
    unstructure(toArray(arr), dtype, copy, checkCasting(casting)),
);

function targetStructure(
  table: NDArray,
  spec: DTypeLike | null,
  names: readonly string[] | null,
  align: boolean,
): DType {
  if (spec === null) {
    const labels = names ?? Array.from({ length: table.shape[table.ndim - 1] }, (_, i) => `f${i}`);
    return packedDType(
      labels.map((name) => ({ name, dtype: table.dtype })),
      align,
    );
  }
  if (names !== null) throw new ValueError('dtype and names cannot be given together');
  const dtype = toDType(spec);
  fieldsOf(dtype, 'dtype');
  if (align && !dtype.isalignedstruct) throw new ValueError(`align is set, but the dtype is not aligned: ${dtype}`);
  return dtype;
}

/**
 * Gathers the last axis of an array into records of `dtype`, or with fields called `names`. A C-contiguous array that
 * has the records' layout already gives a view, unless `copy` is set.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.unstructured_to_structured([[1, 2]], { names: ['x', 'y'] }).get('y'); // => array([2.])
 * ```
 */
export const unstructured_to_structured = define(
  'unstructured_to_structured',
  ['arr', '=', 'dtype', 'names', 'align', 'copy', 'casting'],
  (
    arr: ArrayInput,
    dtype: DTypeLike | null = null,
    names: readonly string[] | null = null,
    align: boolean = false,
    copy: boolean = false,
    casting: Casting = 'unsafe',
  ): Typed<'void'> => {
    const table = toArray(arr);
    const { shape, strides, itemsize } = table;
    const width = shape.pop();
    if (!width) throw new ValueError('arr must have a last axis that is not empty');
    const structure = targetStructure(table, dtype, names, align);
    const leaves = leafFields(structure);
    if (leaves.length !== width) {
      throw new ValueError(`the last axis of arr has length ${width}, but there are ${leaves.length} fields`);
    }
    for (const leaf of leaves) checkCast(table.dtype, leaf.dtype, checkCasting(casting));
    const isLaidOut = commonStep(leaves, table.dtype) === itemsize && structure.itemsize === width * itemsize;
    if (isLaidOut && !copy && table.flags.c_contiguous)
      return plainViewOf(table, shape, strides.slice(0, -1), 0, structure);
    const records = allocateZeros(shape, structure);
    for (const [leaf, column] of pairLeaves(records, table, leaves)) copyInto(leaf, column);
    return records;
  },
);

/**
 * Reduces across the fields of each record: `func` gets them along a last axis, and `{ axis: -1 }`.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.apply_along_fields(np.mean, np.array([[1, 2], [3, 5]], 'i4, f8')); // => array([1.5, 4. ])
 * ```
 */
export const apply_along_fields = define(
  'apply_along_fields',
  ['func', 'arr'],
  (func: (table: NDArray, options: { axis: -1 }) => unknown, arr: NDArray): unknown => {
    const table = unstructure(toArray(arr), null, false, 'unsafe');
    return callOut(() => func(table, { axis: -1 }));
  },
) as <Result>(func: (table: NDArray, options: { axis: -1 }) => Result, arr: NDArray) => Result;
