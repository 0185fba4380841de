import { type Ints, toInteger, toIntegers } from '@ndlight/buffer/internal';
import {
  builtin,
  type DType,
  type DTypeLike,
  isPlainObject,
  packedDType,
  structuredDType,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { shown } from './findings.js';
import { fieldNames, type NameOptions } from './names.js';

// How the options of `genfromtxt` choose, name and type its columns.

/** The keywords of `genfromtxt` that settle its columns. */
export interface SchemaOptions extends NameOptions {
  dtype?: DTypeLike | readonly DTypeLike[] | null;
  /** The columns to read, by position or by name. */
  usecols?: Ints | string | readonly (number | string)[] | null;
}

/** The columns that are read. */
export interface Schema {
  /** Their positions in the file, or `null` for all. */
  readonly usecols: number[] | null;
  readonly names: string[] | null;
  /** The names of the columns that are left out as well. */
  readonly allNames: string[] | null;
  /** The dtype of a row or of every field, or `null` to infer it. */
  readonly dtype: DType | null;
}

/** A structure of the given dtypes, end to end. */
export const recordOf = (names: readonly string[], dtypes: readonly DType[]): DType =>
  packedDType(dtypes.map((dtype, i) => ({ name: names[i], dtype })));

function isFormatList(spec: unknown): spec is DTypeLike[] {
  const isFormat = (item: unknown) => typeof item !== 'number' && !Array.isArray(item) && !isPlainObject(item);
  return Array.isArray(spec) && spec.length > 0 && spec.every(isFormat);
}

function namedDType(spec: NonNullable<SchemaOptions['dtype']>, names: string[] | null, options: NameOptions): DType {
  if (isFormatList(spec)) {
    return recordOf(
      fieldNames(names ?? [], options, spec.length),
      spec.map((format) => toDType(format)),
    );
  }
  const dtype = toDType(spec as DTypeLike);
  const { fieldList, itemsize, isalignedstruct } = dtype;
  if (!fieldList)
    return names
      ? recordOf(
          names,
          names.map(() => dtype),
        )
      : dtype;
  const isUnnamed = fieldList.every(({ name }, i) => name === `f${i}`);
  const renamed = fieldNames(names ?? (isUnnamed ? [] : fieldList.map(({ name }) => name)), options, fieldList.length);
  return structuredDType(
    fieldList.map((field, i) => ({ ...field, name: renamed[i] })),
    itemsize,
    isalignedstruct,
  );
}

function toColumns(usecols: NonNullable<SchemaOptions['usecols']>, names: string[] | null, width: number): number[] {
  const items: readonly (number | string)[] =
    typeof usecols === 'string'
      ? usecols.split(',')
      : Array.isArray(usecols)
        ? usecols
        : toIntegers(usecols, 'usecols');
  const positions = new Map(names?.map((name, position) => [name, position]));
  return items.map((item) => {
    if (typeof item !== 'string') return toInteger(item, 'usecols') + (item < 0 ? width : 0);
    const position = positions.get(item.trim()) ?? -1;
    if (position < 0) throw new ValueError(`usecols has ${shown(item)}, which is not among the names [${names ?? ''}]`);
    return position;
  });
}

/** Works out the columns from the options, the names as given or read, and the width of the first row. */
export function toSchema(options: SchemaOptions, words: readonly string[] | null, width: number): Schema {
  const { dtype: spec = builtin.float64, usecols: chosen = null } = options;
  const allNames = words && fieldNames(words, options);
  const ownDType = spec === null ? null : namedDType(spec, null, options);
  const usecols = chosen === null ? null : toColumns(chosen, allNames ?? ownDType?.names ?? null, width);
  // Names and fields may describe the whole file, or only the chosen columns.
  const narrow = <Item>(items: readonly Item[]): Item[] => {
    if (!usecols || items.length <= usecols.length) return [...items];
    const outside = usecols.find((column) => !(column in items));
    if (outside !== undefined) throw new ValueError(`usecols has ${outside}, but there are ${items.length} fields`);
    return usecols.map((column) => items[column]);
  };
  const describesFile = allNames?.length === width && usecols?.every((column) => column in allNames);
  const names = allNames && (usecols && describesFile ? usecols.map((column) => allNames[column]) : narrow(allNames));
  if (spec === null) return { usecols, names, allNames, dtype: null };
  const fields = ownDType?.fieldList;
  const narrowed = fields && usecols && fields.length > usecols.length ? packedDType(narrow(fields)) : spec;
  const dtype = narrowed !== spec && !names ? (narrowed as DType) : namedDType(narrowed, names, options);
  return { usecols, names: dtype.names, allNames: allNames ?? ownDType?.names ?? null, dtype };
}
