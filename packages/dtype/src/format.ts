import type { DType } from './dtype.js';
import { ValueError } from './errors.js';
import type { Field } from './layout/layout.js';
import { packFields } from './layout/packing.js';

/** The array-protocol description of a dtype: for each field, its name, its type and perhaps its shape. */
export type Descr = [name: string | [title: string, name: string], type: DescrType, shape?: number[]][];
type DescrType = string | Descr | [base: DescrType, shape: number[]];

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, '0')}`;
}

/** Python's `repr` of a string; for any other value, a short description fit for an error message. */
export function pythonRepr(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value).slice(0, 80);
  const text = value.replace(/(?! )[\\\p{C}\p{Z}]/gu, escapeCharacter);
  return text.includes("'") && !text.includes('"') ? `"${text}"` : `'${text.replaceAll("'", "\\'")}'`;
}

const formatTuple = (shape: readonly number[]): string => `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;

function formatScalar(dtype: DType, short: boolean): string {
  const { kind, itemsize, byteorder, str } = dtype;
  if (kind === 'b') return short ? '?' : 'bool';
  if (!short && byteorder !== '>' && 'iufc'.includes(kind)) return dtype.name;
  return (itemsize ? str : str.slice(0, -1)).replace('|', '');
}

function formatFieldList(fields: readonly Field[]): string {
  const items = fields.map(({ name, title, dtype }) => {
    const label = title == null ? pythonRepr(name) : `(${pythonRepr(title)}, ${pythonRepr(name)})`;
    return `(${label}, ${formatSpec(dtype.base)}${dtype.subdtype ? `, ${formatTuple(dtype.shape)}` : ''})`;
  });
  return `[${items.join(', ')}]`;
}

function formatFieldDict(fields: readonly Field[], itemsize: number, aligned: boolean): string {
  const column = (key: string, cell: (field: Field) => unknown): string => `'${key}': [${fields.map(cell).join(', ')}]`;
  const entries = [
    column('names', (field) => pythonRepr(field.name)),
    column('formats', (field) => formatSpec(field.dtype)),
    column('offsets', (field) => field.offset),
    fields.some((field) => field.title != null) &&
      column('titles', (field) => (field.title == null ? 'None' : pythonRepr(field.title))),
    `'itemsize': ${itemsize}`,
    aligned && "'aligned': True",
  ];
  return `{${entries.filter(Boolean).join(', ')}}`;
}

function formatStruct(dtype: DType, fields: readonly Field[], showAligned: boolean): string {
  const aligned = showAligned && dtype.isalignedstruct;
  const [packed, itemsize] = packFields(fields, dtype.isalignedstruct);
  const isPacked = itemsize === dtype.itemsize && packed.every((field, i) => field.offset === fields[i].offset);
  const text = isPacked && !aligned ? formatFieldList(fields) : formatFieldDict(fields, dtype.itemsize, aligned);
  return dtype.type.name === 'void' ? text : `(numpy.${dtype.type.name}, ${text})`;
}

/** The Python expression that `dtype()` would turn back into this dtype; `short` prefers `'<i4'` to `'int32'`. */
function formatSpec(dtype: DType, short = true): string {
  if (dtype.fieldList) return formatStruct(dtype, dtype.fieldList, false);
  if (dtype.subdtype) return `(${formatSpec(dtype.base)}, ${formatTuple(dtype.shape)})`;
  return `'${formatScalar(dtype, short)}'`;
}

/** Python's `str(dtype)`. */
export function formatStr(dtype: DType): string {
  if (dtype.fieldList) return formatStruct(dtype, dtype.fieldList, true);
  if (dtype.subdtype) return formatSpec(dtype);
  return 'SUV'.includes(dtype.kind) || !dtype.isnative ? dtype.str : dtype.name;
}

/** Python's `repr(dtype)`. */
export function formatRepr(dtype: DType): string {
  return `dtype(${formatSpec(dtype, false)}${dtype.isalignedstruct ? ', align=True' : ''})`;
}

function describeType(dtype: DType): DescrType {
  if (dtype.subdtype) return [describeType(dtype.base), dtype.shape];
  return dtype.fieldList ? descrOf(dtype) : dtype.str;
}

/** The array-protocol description of `dtype`. */
export function descrOf(dtype: DType): Descr {
  if (!dtype.fieldList) return [['', dtype.str]];
  const descr: Descr = [];
  let end = 0;
  const padTo = (offset: number): void => {
    if (offset < end) throw new ValueError('dtype.descr is not defined for overlapping or out-of-order fields');
    if (offset > end) descr.push(['', `|V${offset - end}`]);
  };
  for (const { name, title, offset, dtype: member } of dtype.fieldList) {
    padTo(offset);
    const label: Descr[number][0] = title == null ? name : [title, name];
    const type = describeType(member.base);
    descr.push(member.subdtype ? [label, type, member.shape] : [label, type]);
    end = offset + member.itemsize;
  }
  padTo(dtype.itemsize);
  return descr;
}
