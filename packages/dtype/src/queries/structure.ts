import type { DType } from '../dtype.js';
import type { Field } from '../layout/layout.js';

/** Whether elements are records, rather than numbers or text that fields merely overlay. */
export function isStructured(dtype: DType): boolean {
  return dtype.fieldList !== null && dtype.kind === 'V';
}

const fieldsByLabel = new WeakMap<DType, ReadonlyMap<string, Field>>();

/** The field with this name or title, found in constant time. */
export function findField(dtype: DType, name: string): Field | undefined {
  if (!dtype.fieldList) return undefined;
  let fields = fieldsByLabel.get(dtype);
  if (!fields) {
    const byLabel = new Map<string, Field>();
    for (const field of dtype.fieldList) {
      byLabel.set(field.name, field);
      if (field.title != null) byLabel.set(field.title, field);
    }
    fieldsByLabel.set(dtype, (fields = byLabel));
  }
  return fields.get(name);
}

const knownOffsets = new WeakMap<DType, readonly number[]>();
const knownGaps = new WeakMap<DType, boolean>();

/** The byte offsets of the `object` values in an element. */
export function objectOffsets(dtype: DType): readonly number[] {
  if (!dtype.hasobject) return [];
  if (dtype.kind === 'O') return [0];
  let offsets = knownOffsets.get(dtype);
  if (!offsets) {
    const { base } = dtype;
    const parts =
      dtype.fieldList ??
      Array.from({ length: dtype.itemsize / base.itemsize }, (_, i) => ({ dtype: base, offset: i * base.itemsize }));
    offsets = parts.flatMap((part) => objectOffsets(part.dtype).map((at) => at + part.offset)).sort((a, b) => a - b);
    knownOffsets.set(dtype, offsets);
  }
  return offsets;
}

function findGaps({ fieldList, itemsize }: DType): boolean {
  let covered = 0;
  for (const field of [...(fieldList ?? [])].sort((a, b) => a.offset - b.offset)) {
    if (field.offset > covered || hasGaps(field.dtype)) return true;
    covered = Math.max(covered, field.offset + field.dtype.itemsize);
  }
  return covered < itemsize;
}

/** Whether some bytes of a record may belong to no field. Assignment leaves those alone: another view may own them. */
export function hasGaps({ base }: DType): boolean {
  if (!isStructured(base)) return false;
  let gaps = knownGaps.get(base);
  if (gaps === undefined) knownGaps.set(base, (gaps = findGaps(base)));
  return gaps;
}
