import type { DType } from 'ndlight';

/** A field that has no fields of its own, or a gap between such fields. */
export interface Part {
  /** The names from the outermost field inwards, or `null` for padding. */
  path: string[] | null;
  dtype: DType | null;
  offset: number;
  size: number;
}

/** One byte of an element. */
export interface Byte {
  /** The positions of the parts that cover it: several where fields overlap. */
  parts: number[];
  /** Its place value within a number of several bytes, from 0 for the least significant. */
  significance: number | null;
}

/** Sub-arrays of structures are spelled out up to this many elements. */
const MAX_REPEATS = 16;

function fieldsOf(dtype: DType, path: string[], offset: number): Part[] {
  const { fieldList, base, itemsize } = dtype;
  if (fieldList)
    return fieldList.flatMap((field) => fieldsOf(field.dtype, [...path, field.name], offset + field.offset));
  const repeats = itemsize / base.itemsize;
  if (!base.fieldList || !(repeats <= MAX_REPEATS) || path.length > 2) return [{ path, dtype, offset, size: itemsize }];
  return Array.from({ length: repeats }, (_, i) =>
    fieldsOf(base, [...path, String(i)], offset + i * base.itemsize),
  ).flat();
}

/** The fields of an element and the padding between them, by offset. */
export function partsOf(dtype: DType): Part[] {
  const parts: Part[] = [];
  let covered = 0;
  const padTo = (offset: number): void => {
    if (offset > covered) parts.push({ path: null, dtype: null, offset: covered, size: offset - covered });
  };
  for (const field of fieldsOf(dtype, [], 0).sort((a, b) => a.offset - b.offset)) {
    padTo(field.offset);
    parts.push(field);
    covered = Math.max(covered, field.offset + field.size);
  }
  padTo(dtype.itemsize);
  return parts;
}

function significanceIn({ dtype, offset }: Part, address: number): number | null {
  if (!dtype || dtype.base.byteorder === '|') return null;
  const { kind, itemsize, byteorder } = dtype.base;
  const width = kind === 'U' ? 4 : kind === 'c' ? itemsize / 2 : itemsize;
  const position = (address - offset) % width;
  return byteorder === '>' ? width - 1 - position : position;
}

/** The first `count` bytes of an element made of `parts`. */
export function bytesOf(parts: Part[], count: number): Byte[] {
  return Array.from({ length: count }, (_, address) => {
    const covering = parts.flatMap(({ offset, size }, i) => (address >= offset && address < offset + size ? [i] : []));
    return { parts: covering, significance: significanceIn(parts[covering[0]], address) };
  });
}

/** The byte order of a dtype, in words. */
export function orderOf(dtype: DType | null): string {
  return { '>': 'big-endian', '=': 'little-endian', '|': '' }[dtype?.base.byteorder ?? '|'];
}
