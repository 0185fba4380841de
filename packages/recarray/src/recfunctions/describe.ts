import { define } from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, type Field, toDType } from '@ndlight/dtype/internal';
import { fieldsOf } from '../structure.js';

/** A field's name or, for a nested structure, its name and those within it. */
export type NameTree = string | [name: string, inner: NameTree[]];

/** Every field, each before those nested in it, with the fields that lead to it. */
export function walkFields(
  dtype: DType,
  parents: readonly Field[] = [],
): { field: Field; parents: readonly Field[] }[] {
  return (dtype.fieldList ?? []).flatMap((field) => [
    { field, parents },
    ...walkFields(field.dtype, [...parents, field]),
  ]);
}

function toStructure(spec: DTypeLike): DType {
  const dtype = toDType(spec);
  fieldsOf(dtype, 'the dtype');
  return dtype;
}

const nameTree = ({ fieldList }: DType): NameTree[] =>
  (fieldList ?? []).map(({ name, dtype }) => (dtype.fieldList ? [name, nameTree(dtype)] : name));

/**
 * The field names of a structured dtype, nested as the fields are.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.get_names([['a', 'i4'], ['b', [['c', 'f8']]]]); // => [ 'a', [ 'b', [ 'c' ] ] ]
 * ```
 */
export const get_names = define('get_names', ['adtype'], (adtype: DTypeLike): NameTree[] =>
  nameTree(toStructure(adtype)),
);

/** The names of all the fields of a structured dtype in one list, each before those nested in it. */
export const get_names_flat = define('get_names_flat', ['adtype'], (adtype: DTypeLike): string[] =>
  walkFields(toStructure(adtype)).map(({ field }) => field.name),
);

/** The name and dtype of each field that has none nested in it. An unstructured dtype is one field without a name. */
export const flatten_descr = define('flatten_descr', ['ndtype'], (ndtype: DTypeLike): [string, DType][] => {
  const dtype = toDType(ndtype);
  if (!dtype.fieldList) return [['', dtype]];
  return walkFields(dtype).flatMap(({ field }): [string, DType][] =>
    field.dtype.fieldList ? [] : [[field.name, field.dtype]],
  );
});

/** For each field of a structured dtype, at any depth, the names of the fields that it is nested in, outermost first. */
export const get_fieldstructure = define(
  'get_fieldstructure',
  ['adtype'],
  (adtype: DTypeLike): Record<string, string[]> =>
    Object.fromEntries(
      walkFields(toStructure(adtype)).map(({ field, parents }) => [field.name, parents.map(({ name }) => name)]),
    ),
);
