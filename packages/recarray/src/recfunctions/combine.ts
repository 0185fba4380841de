import {
  type ArrayInput,
  allocateZeros,
  concatenate,
  copyInto,
  define,
  fieldView,
  NDArray,
  plainViewOf,
  type RecArray,
  sliceAxis,
  toArray,
} from '@ndlight/buffer/internal';
import { type DTypeLike, packedDType, promoteTypes, toDType, ValueError } from '@ndlight/dtype/internal';
import { asRecords, type Member } from '../structure.js';
import { type Defaults, defaultFor, fillGaps, inRequestedForm } from './fill.js';
import { type AppendFields, refined } from './signatures.js';

/** A field to be, and its values along their first axis. An empty name is replaced by `f` and its position. */
interface Column extends Member {
  readonly values: NDArray;
}

const flat = (input: ArrayInput, dtype?: DTypeLike): NDArray =>
  toArray(input, dtype === undefined ? undefined : toDType(dtype)).ravel();

const wholeColumn = (values: NDArray, name = ''): Column => ({ name, dtype: values.dtype, values });

/** The fields of a 1-d array as columns or, if it has none, the array as one. */
const columnsOf = (array: NDArray): Column[] =>
  array.dtype.fieldList?.map((field) => ({ ...field, values: fieldView(array, field) })) ?? [wholeColumn(array)];

const innermostColumns = (array: NDArray): Column[] =>
  columnsOf(array).flatMap(({ name, dtype, values }) =>
    dtype.fieldList ? innermostColumns(values) : [{ name, dtype, values }],
  );

const structureOf = (members: readonly Member[]) =>
  packedDType(members.map((member, i) => ({ ...member, name: member.name || `f${i}` })));

/** Records with the given columns, as long as the longest. Shorter ones are padded with `fill`. */
function sideBySide(columns: readonly Column[], fill: unknown): NDArray {
  const length = columns.reduce((longest, { values }) => Math.max(longest, values.shape[0]), 0);
  const records = allocateZeros([length], structureOf(columns));
  for (const [i, { values: target }] of columnsOf(records).entries()) {
    const { values } = columns[i];
    copyInto(sliceAxis(target, 0, 0, values.shape[0]), values);
    fillGaps(sliceAxis(target, 0, values.shape[0], length), fill);
  }
  return records;
}

function merge(arrays: readonly NDArray[], fill: unknown, flatten: boolean): NDArray {
  if (arrays.length === 0) throw new ValueError('there must be at least one array to merge');
  const [first] = arrays;
  if (arrays.length === 1 && !(flatten && first.dtype.fieldList?.some((field) => field.dtype.fieldList))) {
    return plainViewOf(
      first,
      first.shape,
      first.strides,
      0,
      first.dtype.fieldList ? first.dtype : structureOf(columnsOf(first)),
    );
  }
  const nested = (array: NDArray) => (array.dtype.fieldList?.length === 1 ? columnsOf(array) : [wholeColumn(array)]);
  return sideBySide(arrays.flatMap(flatten ? innermostColumns : nested), fill);
}

/**
 * Puts arrays side by side as the fields of one 1-d array, padding the shorter ones with `fill_value`. An array of
 * several fields becomes one nested field, unless `flatten` is set.
 *
 * @example
 * ```ts
 * String(np.lib.recfunctions.merge_arrays([[1], [0.5, 2]])); // => '[(1., 0.5) (-1., 2.)]'
 * ```
 */
export const merge_arrays = define(
  'merge_arrays',
  ['seqarrays', '=', 'fill_value', 'flatten', 'usemask', 'asrecarray'],
  (
    seqarrays: NDArray | readonly ArrayInput[],
    fill_value: unknown = -1,
    flatten: boolean = false,
    usemask: false = false,
    asrecarray: boolean = false,
  ): NDArray => {
    const arrays = (seqarrays instanceof NDArray ? [seqarrays] : seqarrays).map((array) => flat(array));
    return inRequestedForm(merge(arrays, fill_value ?? undefined, flatten), usemask, asrecarray);
  },
);

type NewNames = string | readonly string[];
type NewData = ArrayInput | readonly ArrayInput[];
type NewDTypes = DTypeLike | readonly DTypeLike[] | null;

function append(base: ArrayInput, names: NewNames, data: NewData, dtypes: NewDTypes, fill: unknown): NDArray {
  const labels = [names].flat();
  const inputs = (typeof names === 'string' ? [data] : [...(data as Iterable<ArrayInput>)]) as ArrayInput[];
  const types = (Array.isArray(dtypes) ? dtypes : [dtypes ?? undefined]) as (DTypeLike | undefined)[];
  if (inputs.length !== labels.length)
    throw new ValueError(`there are ${labels.length} names for ${inputs.length} arrays`);
  if (types.length !== 1 && types.length !== inputs.length) {
    throw new ValueError(`there are ${types.length} dtypes for ${inputs.length} arrays`);
  }
  const added = inputs.map((input, i) => wholeColumn(flat(input, types[i] ?? types[0]), labels[i]));
  const evened = added.length > 1 ? columnsOf(sideBySide(added, fill ?? -1)) : added;
  return sideBySide([...columnsOf(flat(base)), ...evened], fill);
}

/**
 * A 1-d copy of `base` with new fields: one name and its values, or a list of each. Gaps that unequal lengths leave get
 * `fill_value`; without it, they get what NumPy's `usemask=False` leaves (-1 among the new fields, else 999999, 1e20, `'N/A'`).
 *
 * @example
 * ```ts
 * const a = np.array([[1], [2]], [['id', 'i4']]);
 * String(np.lib.recfunctions.append_fields(a, 'ok', [true, false])); // => '[(1, True) (2, False)]'
 * ```
 */
export const append_fields = refined<AppendFields<'plain'>>()(
  define(
    'append_fields',
    ['base', 'names', 'data', '=', 'dtypes', 'fill_value', 'usemask', 'asrecarray'],
    (
      base: ArrayInput,
      names: NewNames,
      data: NewData,
      dtypes: NewDTypes = null,
      fill_value: unknown = null,
      usemask: false = false,
      asrecarray: boolean = false,
    ): NDArray => inRequestedForm(append(base, names, data, dtypes, fill_value ?? undefined), usemask, asrecarray),
  ),
);

/** Like {@link append_fields}, and gives a record array. */
export const rec_append_fields = refined<AppendFields<'records'>>()(
  define(
    'rec_append_fields',
    ['base', 'names', 'data', '=', 'dtypes'],
    (base: ArrayInput, names: NewNames, data: NewData, dtypes: NewDTypes = null): RecArray =>
      asRecords(append(base, names, data, dtypes, undefined)),
  ),
);

/** Every field that any of the tables has, in the order in which they first appear. */
function unionOfFields(tables: readonly Column[][], autoconvert: boolean): Member[] {
  const members = new Map<string, Member>();
  for (const column of tables.flat()) {
    const known = members.get(column.name) ?? column;
    if (!autoconvert && !known.dtype.equals(column.dtype)) {
      throw new TypeError(
        `field '${column.name}' is both ${known.dtype} and ${column.dtype}: pass autoconvert to promote it`,
      );
    }
    const dtype = known.dtype.equals(column.dtype) ? known.dtype : promoteTypes(known.dtype, column.dtype);
    members.set(column.name, { ...known, dtype });
  }
  return [...members.values()];
}

function stack(arrays: readonly NDArray[], defaults: Defaults, autoconvert: boolean): NDArray {
  const tables = arrays.map(columnsOf);
  const members = unionOfFields(tables, autoconvert);
  if (arrays.every((array) => !array.dtype.fieldList)) return concatenate(arrays);
  const records = allocateZeros([arrays.reduce((total, array) => total + array.size, 0)], structureOf(members));
  let start = 0;
  for (const [i, table] of tables.entries()) {
    const rows = sliceAxis(records, 0, start, start + arrays[i].size);
    const sources = new Map(table.map(({ name, values }) => [name, values]));
    for (const [j, { name, values: target }] of columnsOf(rows).entries()) {
      const source = sources.get(members[j].name);
      if (source) copyInto(target, source);
      else fillGaps(target, defaultFor(defaults, name));
    }
    start += arrays[i].size;
  }
  return records;
}

/**
 * Puts arrays end to end, matching their fields by name. A field that an array lacks gets its value in `defaults`, or else
 * a placeholder (999999, 1e20, `'N/A'`). A field of two dtypes is a `TypeError` unless `autoconvert` is set.
 *
 * @example
 * ```ts
 * const [a, b] = [np.array([[1]], [['x', 'i4']]), np.array([[2, 3]], [['x', 'i4'], ['y', 'i4']])];
 * String(np.lib.recfunctions.stack_arrays([a, b], { defaults: { y: 0 } })); // => '[(1, 0) (2, 3)]'
 * ```
 */
export const stack_arrays = define(
  'stack_arrays',
  ['arrays', '=', 'defaults', 'usemask', 'asrecarray', 'autoconvert'],
  (
    arrays: NDArray | readonly ArrayInput[],
    defaults: Defaults = null,
    usemask: false = false,
    asrecarray: boolean = false,
    autoconvert: boolean = false,
  ): NDArray => {
    const list = arrays instanceof NDArray ? [arrays] : arrays;
    const stacked =
      list.length === 1
        ? toArray(list[0])
        : stack(
            list.map((array) => flat(array)),
            defaults,
            autoconvert,
          );
    return inRequestedForm(stacked, usemask, asrecarray);
  },
);
