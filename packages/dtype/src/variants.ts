import { builtin, DType, type Field, type Kind, type Layout } from './dtype.js';
import { ValueError } from './errors.js';
import { pythonRepr } from './format.js';
import * as types from './hierarchy.js';
import { MAX_DIMS, MAX_FIELDS, MAX_ITEMSIZE, MAX_NESTING } from './limits.js';
import type { TimeUnit } from './time-unit.js';

const interned = new Map<string, DType>();
const extents = new WeakMap<DType, readonly [depth: number, fields: number]>();

/** The one dtype with this layout if it is unstructured, so that `===` compares those; else a new dtype. */
export function fromLayout(layout: Layout): DType {
  const { type, itemsize, byteorder, timeUnit, fieldList, subdtype } = layout;
  if (itemsize > MAX_ITEMSIZE) throw new ValueError(`dtype size of ${itemsize} bytes is above ${MAX_ITEMSIZE}`);
  if (fieldList || subdtype) return compound(layout);
  const key = `${type.name}${byteorder}${itemsize}${timeUnit?.unit}${timeUnit?.count}`;
  let dtype = interned.get(key);
  if (!dtype) {
    dtype = Object.values<DType>(builtin).find((dt) => dt.type === type && dt.byteorder === byteorder);
    dtype ??= new DType(layout);
    interned.set(key, dtype);
  }
  return dtype;
}

function compound(layout: Layout): DType {
  let depth = 0;
  let fields = 0;
  for (const part of layout.fieldList?.map((field) => field.dtype) ?? [layout.subdtype?.[0] as DType]) {
    const [partDepth, partFields] = extents.get(part) ?? [0, 0];
    depth = Math.max(depth, partDepth + 1);
    fields += partFields + 1;
  }
  if (depth > MAX_NESTING) throw new ValueError(`dtype is nested more than ${MAX_NESTING} deep`);
  if (fields > MAX_FIELDS) throw new ValueError(`dtype has more than ${MAX_FIELDS} fields`);
  const dtype = new DType(layout);
  extents.set(dtype, [depth, fields]);
  return dtype;
}

/** Bytes (`S`), text (`U`) or raw memory (`V`) of `length` characters or bytes. A length of 0 is left open. */
export function flexibleDType(kind: 'S' | 'U' | 'V', length: number): DType {
  const type = kind === 'S' ? types.bytes_ : kind === 'U' ? types.str_ : types.void;
  const width = kind === 'U' ? 4 : 1;
  return fromLayout({ type, kind, itemsize: length * width, alignment: width, byteorder: kind === 'U' ? '=' : '|' });
}

/** A `datetime64` (`M`) or `timedelta64` (`m`) that counts in `timeUnit`. */
export function timeDType(kind: 'M' | 'm', { unit, count }: TimeUnit): DType {
  const type = kind === 'M' ? types.datetime64 : types.timedelta64;
  return fromLayout({ type, kind, itemsize: 8, alignment: 8, byteorder: '=', timeUnit: { unit, count } });
}

/** The native dtype of a numeric kind and size, if there is one. */
export function numericDType(kind: Kind, itemsize: number): DType | undefined {
  return Object.values<DType>(builtin).find((dt) => dt.kind === kind && dt.itemsize === itemsize);
}

/** A sub-array of `base`; with an empty shape, `base` itself. */
export function subarrayDType(base: DType, shape: readonly number[]): DType {
  if (shape.length === 0) return base;
  if (shape.length > MAX_DIMS) throw new ValueError(`a sub-array has ${shape.length} dimensions, above ${MAX_DIMS}`);
  const itemsize = shape.reduce((size, length) => size * length, base.itemsize) || 0;
  const { alignment, isalignedstruct } = base;
  const subdtype = Object.freeze([base, Object.freeze([...shape])] as const);
  return fromLayout({ type: types.void, kind: 'V', itemsize, alignment, byteorder: '|', subdtype, isalignedstruct });
}

function checkFields(fields: readonly Field[], itemsize: number): void {
  const seen = new Set<string>();
  for (const field of fields) {
    const { name, dtype, offset, title } = field;
    for (const key of title == null ? [name] : [name, title]) {
      if (seen.has(key)) throw new ValueError(`field name or title ${pythonRepr(key)} occurs more than once`);
      seen.add(key);
    }
    const end = offset + dtype.itemsize;
    if (end > itemsize)
      throw new ValueError(`field ${pythonRepr(name)} needs ${end} bytes, but itemsize is ${itemsize}`);
  }
  let reach = 0;
  let objectReach = 0;
  for (const { name, dtype, offset } of fields.toSorted((a, b) => a.offset - b.offset)) {
    if (dtype.itemsize === 0) continue;
    if (offset < (dtype.hasobject ? reach : objectReach)) {
      throw new TypeError(`object fields cannot overlap others, as at field ${pythonRepr(name)}`);
    }
    reach = Math.max(reach, offset + dtype.itemsize);
    if (dtype.hasobject) objectReach = reach;
  }
}

/** A structure of `itemsize` bytes, with its fields at the offsets that they give. */
export function structuredDType(fields: readonly Field[], itemsize: number, aligned = false): DType {
  checkFields(fields, itemsize);
  return fromLayout({
    type: types.void,
    kind: 'V',
    itemsize,
    alignment: aligned ? widestAlignment(fields) : 1,
    byteorder: '|',
    fieldList: Object.freeze(fields.map(({ name, dtype, offset, title = null }) => ({ name, dtype, offset, title }))),
    isalignedstruct: aligned,
  });
}

/** The alignment of a C structure with these members. */
export function widestAlignment(fields: readonly Pick<Field, 'dtype'>[]): number {
  return fields.reduce((widest, field) => Math.max(widest, field.dtype.alignment), 1);
}

/** Lays fields end to end, with a C compiler's padding if `aligned`. */
export function packFields(
  members: readonly Omit<Field, 'offset'>[],
  aligned: boolean,
): [fields: Field[], itemsize: number] {
  let end = 0;
  const roundUp = (alignment: number): number => (aligned ? Math.ceil(end / alignment) * alignment : end);
  const fields = members.map((member) => {
    const offset = roundUp(member.dtype.alignment);
    end = offset + member.dtype.itemsize;
    return { ...member, offset };
  });
  return [fields, roundUp(widestAlignment(members))];
}

/** A structure whose fields lie end to end, with a C compiler's padding if `aligned`. */
export function packedDType(members: readonly Omit<Field, 'offset'>[], aligned = false): DType {
  return structuredDType(...packFields(members, aligned), aligned);
}

/** The same structure with `record` as its scalar type. Other dtypes come back unchanged. */
export function recordDType(dtype: DType): DType {
  return dtype.fieldList && dtype.type === types.void ? fromLayout({ ...dtype, type: types.record }) : dtype;
}

/** Sets the byte order of every part of `dtype`, or swaps it (`'S'`). */
export function withByteOrder(dtype: DType, order: '=' | '>' | 'S'): DType {
  const { byteorder, fieldList, subdtype } = dtype;
  const swapped = byteorder === '>' ? '=' : '>';
  return fromLayout({
    ...dtype,
    byteorder: byteorder === '|' ? '|' : order === 'S' ? swapped : order,
    fieldList: fieldList?.map((field) => ({ ...field, dtype: withByteOrder(field.dtype, order) })),
    subdtype: subdtype && [withByteOrder(subdtype[0], order), subdtype[1]],
  });
}

/** The dtype of one part of a complex dtype, in the same byte order. Other dtypes come back unchanged. */
export function realDType(dtype: DType): DType {
  if (dtype.kind !== 'c') return dtype;
  const part = numericDType('f', dtype.itemsize / 2) as DType;
  return dtype.byteorder === '>' ? withByteOrder(part, '>') : part;
}

/** The native complex dtype of a float or complex dtype's precision; `complex128` for any other dtype. */
export function complexDType(dtype: DType): DType {
  if (dtype.kind === 'c') return dtype.native;
  return dtype.kind === 'f' ? (numericDType('c', dtype.itemsize * 2) ?? builtin.complex64) : builtin.complex128;
}
