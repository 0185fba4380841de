import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { packedLayout, structuredLayout } from '../layout/compound.js';
import type { Field, Layout, Member } from '../layout/layout.js';
import { packFields, widestAlignment } from '../layout/packing.js';
import { toSize } from './tuple.js';

/** Parses a spec inside the one being read. */
export type ParseInner = (spec: unknown, align: boolean) => DType;

function toLabel(value: unknown, what: string): string {
  if (typeof value !== 'string') throw new TypeError(`a field's ${what} must be a string, not ${pythonRepr(value)}`);
  return value;
}

const toTitle = (value: unknown): string | null => (value == null ? null : toLabel(value, 'title'));

/** Reads `[[name, format, shape?], …]`, where a name may be `[title, name]`. */
export function parseFieldList(items: readonly unknown[], align: boolean, parse: ParseInner): Layout {
  const members = Array.from(items, (item, i): Member => {
    if (!Array.isArray(item) || item.length < 2 || item.length > 3) {
      throw new TypeError(`a field must be [name, format] or [name, format, shape], not ${pythonRepr(item)}`);
    }
    const [title, name] = Array.isArray(item[0]) && item[0].length === 2 ? item[0] : [null, item[0]];
    return {
      name: toLabel(name, 'name') || (title ?? `f${i}`),
      title: toTitle(title),
      dtype: parse(item.length === 2 ? item[1] : item.slice(1), align),
    };
  });
  return packedLayout(members, align);
}

function placeFields(members: Member[], offsets: unknown[] | undefined, itemsize: unknown, align: boolean): Layout {
  const [packed, packedSize] = packFields(members, align);
  const fields = offsets ? members.map((member, i) => ({ ...member, offset: toSize(offsets[i], 'offset') })) : packed;
  const alignment = align ? widestAlignment(members) : 1;
  const requireMultiple = (value: number, of: number, what: string): void => {
    if (align && value % of) throw new ValueError(`${what} ${value} is not a multiple of the alignment, ${of}`);
  };
  let end = offsets ? 0 : packedSize;
  for (const { offset, dtype } of fields) {
    requireMultiple(offset, dtype.alignment, 'offset');
    end = Math.max(end, offset + dtype.itemsize);
  }
  const size = itemsize === undefined ? Math.ceil(end / alignment) * alignment : toSize(itemsize, 'itemsize');
  requireMultiple(size, alignment, 'itemsize');
  return structuredLayout(fields, size, align);
}

/** Reads `{ names, formats, offsets?, titles?, itemsize?, aligned? }`. */
function parseColumns(spec: Record<string, unknown>, align: boolean, parse: ParseInner): Layout {
  const { aligned = false } = spec;
  if (typeof aligned !== 'boolean') throw new ValueError(`'aligned' must be a boolean, not ${pythonRepr(aligned)}`);
  const [names = [], formats = [], offsets, titles] = ['names', 'formats', 'offsets', 'titles'].map((key) => {
    const column = spec[key];
    if (column === undefined) return undefined;
    if (Array.isArray(column) && column.length >= (spec.names as unknown[]).length) return Array.from(column);
    throw new ValueError(`'${key}' must be a list with an entry for each name, not ${pythonRepr(column)}`);
  });
  const members = names.map((name, i): Member => {
    if (typeof name !== 'string') throw new ValueError(`field names must be strings, not ${pythonRepr(name)}`);
    return { name, title: toTitle(titles?.[i]), dtype: parse(formats[i], align || aligned) };
  });
  return placeFields(members, offsets, spec.itemsize, align || aligned);
}

/** Reads `{ name: [format, offset, title?] }`, the form of `dtype.fields`. */
function parseFieldMap(spec: Record<string, unknown>, align: boolean, parse: ParseInner): Layout {
  const fields: Field[] = [];
  for (const [name, entry] of Object.entries(spec)) {
    if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3) {
      throw new ValueError(`field ${pythonRepr(name)} must be [format, offset] or [format, offset, title]`);
    }
    const [format, offset, title] = entry;
    if (title === name) continue;
    fields.push({ name, dtype: parse(format, align), offset: toSize(offset, 'offset'), title: toTitle(title) });
  }
  fields.sort((a, b) => a.offset - b.offset);
  const offsets = fields.map((field) => field.offset);
  return placeFields(fields, offsets, undefined, align);
}

/** Reads either form of object spec. */
export function parseFieldObject(spec: Record<string, unknown>, align: boolean, parse: ParseInner): Layout {
  const { names, formats } = spec;
  // Fields that happen to be called 'names' and 'formats' have an offset where a second name would be.
  const isFieldEntry = (entry: unknown): boolean => Array.isArray(entry) && typeof entry[1] === 'number';
  const hasColumns = names !== undefined && formats !== undefined && !(isFieldEntry(names) && isFieldEntry(formats));
  return (hasColumns ? parseColumns : parseFieldMap)(spec, align, parse);
}
