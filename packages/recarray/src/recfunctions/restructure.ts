import {
  allocateZeros,
  castTo,
  define,
  inherit,
  NDArray,
  type RecArray,
  toArray,
  viewOf,
} from '@ndlight/buffer/internal';
import {
  type DType,
  type DTypeLike,
  packedDType,
  record,
  recordDType,
  structuredDType,
  toDType,
} from '@ndlight/dtype/internal';
import { asRecords, fieldsOf, type Member } from '../structure.js';
import { copyByName } from './assign.js';
import { type DropFields, type RenameFields, refined } from './signatures.js';

type NameList = string | Iterable<string>;

function without(structure: DType, dropped: ReadonlySet<string>): DType {
  const members = fieldsOf(structure, 'base').flatMap(({ name, dtype }): Member[] => {
    if (dropped.has(name)) return [];
    const kept = dtype.fieldList ? without(dtype, dropped) : dtype;
    return kept.fieldList?.length === 0 ? [] : [{ name, dtype: kept }];
  });
  return packedDType(members);
}

function dropFields(base: NDArray, names: NameList): NDArray {
  const array = toArray(base);
  const dtype = without(array.dtype, new Set(typeof names === 'string' ? [names] : names));
  return copyByName(allocateZeros(array.shape, dtype), array, false);
}

/**
 * A packed copy of `base` without the named fields, at any depth. A nested structure that is left empty goes too.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.drop_fields(np.zeros(2, 'i4, f8, u1'), 'f1').dtype.names; // => [ 'f0', 'f2' ]
 * ```
 */
export const drop_fields = refined<DropFields<'plain'>>()(
  define(
    'drop_fields',
    ['base', 'drop_names', '=', 'usemask', 'asrecarray'],
    (base: NDArray, drop_names: NameList, _usemask: boolean = false, asrecarray: boolean = false): NDArray =>
      asrecarray ? asRecords(dropFields(base, drop_names)) : dropFields(base, drop_names),
  ),
);

/** Like {@link drop_fields}, and gives a record array. */
export const rec_drop_fields = refined<DropFields<'records'>>()(
  define(
    'rec_drop_fields',
    ['base', 'drop_names'],
    (base: NDArray, drop_names: NameList): RecArray => asRecords(dropFields(base, drop_names)),
  ),
);

function renamed(structure: DType, newNames: ReadonlyMap<string, string>): DType {
  const fields = fieldsOf(structure, 'base').map(({ name, dtype, offset }) => {
    const newName = newNames.get(name) ?? name;
    if (typeof newName !== 'string') throw new TypeError(`the new name of '${name}' must be a string`);
    return { name: newName, dtype: dtype.fieldList ? renamed(dtype, newNames) : dtype, offset };
  });
  return structuredDType(fields, structure.itemsize, structure.isalignedstruct);
}

/**
 * A view of `base` whose fields, at any depth, are renamed as `namemapper` says.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.rename_fields(np.zeros(2, 'i4, f8'), { f0: 'id' }).dtype.names; // => [ 'id', 'f1' ]
 * ```
 */
export const rename_fields = refined<RenameFields>()(
  define(
    'rename_fields',
    ['base', 'namemapper'],
    (base: NDArray, namemapper: Readonly<Record<string, string>> | ReadonlyMap<string, string>): NDArray => {
      const array = toArray(base);
      const newNames = namemapper instanceof Map ? namemapper : new Map(Object.entries(namemapper));
      return viewOf(array, array.shape, array.strides, 0, renamed(array.dtype, newNames));
    },
  ),
);

function repacked(dtype: DType, align: boolean, recurse: boolean): DType {
  if (!dtype.fieldList) return dtype;
  const members = dtype.fieldList.map((field) =>
    recurse ? { ...field, dtype: repacked(field.dtype, align, true) } : field,
  );
  const packed = packedDType(members, align);
  return dtype.type === record ? recordDType(packed) : packed;
}

/** The signatures of {@link repack_fields}. */
export interface RepackFields {
  <A extends NDArray>(a: A, align?: boolean | { align?: boolean; recurse?: boolean }, recurse?: boolean): A;
  (a: DTypeLike, align?: boolean | { align?: boolean; recurse?: boolean }, recurse?: boolean): DType;
}

/**
 * An array or a dtype with its fields laid end to end in their order, or as a C compiler would with `align`; nested ones
 * too with `recurse`. An array that is laid out so already is not copied.
 *
 * @example
 * ```ts
 * np.lib.recfunctions.repack_fields(np.dtype('u1, f8', true)).itemsize; // => 9
 * ```
 */
export const repack_fields = define(
  'repack_fields',
  ['a', '=', 'align', 'recurse'],
  (a: NDArray | DTypeLike, align: boolean = false, recurse: boolean = false): NDArray | DType =>
    a instanceof NDArray
      ? inherit(castTo(a, repacked(a.dtype, align, recurse)), a)
      : repacked(toDType(a), align, recurse),
) as RepackFields;
