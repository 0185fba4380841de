import { builtin, DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { record } from '../hierarchy.js';
import { isPlainObject } from '../keywords.js';
import { MAX_FIELDS, MAX_NESTING } from '../limits.js';
import { isScalarType, type ScalarType } from '../scalar-type.js';
import { flexibleDType, fromLayout } from '../variants.js';
import { type ParseInner, parseFieldList, parseFieldObject } from './struct.js';
import { isArrayValue, overlayDType, repeatDType } from './tuple.js';
import { parseTypeString } from './type-string.js';

/** Anything that describes a dtype: a string, a scalar type, a dtype, a list of fields, a pair, or an object. */
export type DTypeLike = string | DType | ScalarType | null | readonly unknown[] | { readonly [key: string]: unknown };

const MAX_CACHED_STRINGS = 1000;
const parsedStrings = new Map<string, DType>();

function fromString(text: string): DType {
  let dtype = parsedStrings.get(text);
  if (!dtype) {
    dtype = parseTypeString(text, false);
    if (parsedStrings.size === MAX_CACHED_STRINGS) parsedStrings.clear();
    parsedStrings.set(text, dtype);
  }
  return dtype;
}

/** Whether the second half of a pair is a length or a shape, rather than another dtype. */
function isRepeat(value: unknown): boolean {
  const isNumeric = (item: unknown): boolean => typeof item === 'number' || typeof item === 'bigint';
  if (isArrayValue(value)) return true;
  return Array.isArray(value) ? value.length === 0 || isNumeric(value[0]) : isNumeric(value);
}

/** JavaScript has one bracket for Python's two: tells `(base, shape)` and `(base, fields)` from a list of two fields. */
function isPair(spec: readonly unknown[]): boolean {
  if (spec.length !== 2) return false;
  const [first, second] = spec;
  if (!Array.isArray(first) || !Array.isArray(second) || isRepeat(second)) return true;
  // What remains is two lists, and a field begins with its name or with [title, name].
  const isLabel = (label: unknown): boolean =>
    typeof label === 'string' || (Array.isArray(label) && label.every((part) => typeof part === 'string'));
  const isShape = (value: unknown): boolean => isRepeat(value) && (value as unknown[]).length !== 0;
  const isField = (item: unknown[]): boolean => item.length > 1 && isLabel(item[0]) && !isShape(item[1]);
  return !isField(first) && Array.isArray(second[0]);
}

function parseSpec(spec: unknown, align: boolean, parse: ParseInner): DType {
  if (spec instanceof DType) return spec;
  if (typeof spec === 'string') return align ? parseTypeString(spec, true) : fromString(spec);
  if (spec === null) return builtin.float64;
  if (spec === record) return fromLayout({ ...flexibleDType('V', 0), type: record });
  if (isScalarType(spec)) return fromString(spec.char);
  if (isPlainObject(spec)) return parseFieldObject(spec, align, parse);
  if (!Array.isArray(spec)) throw new TypeError(`Cannot interpret ${pythonRepr(spec)} as a data type`);
  if (!isPair(spec)) return parseFieldList(spec, align, parse);
  const base = parse(spec[0], align);
  return isRepeat(spec[1]) ? repeatDType(base, spec[1]) : overlayDType(base, parse(spec[1], false));
}

/** Turns any dtype spec into a dtype. With `align`, structures get a C compiler's padding. */
export function toDType(spec: unknown, align = false): DType {
  if (spec instanceof DType) return spec;
  if (typeof spec === 'string' && !align) return fromString(spec);
  const open: unknown[] = [];
  let visited = 0;
  const parse: ParseInner = (inner, alignInner) => {
    if (open.includes(inner)) throw new ValueError('a dtype spec cannot contain itself');
    if (open.length > MAX_NESTING) throw new ValueError(`dtype is nested more than ${MAX_NESTING} deep`);
    if (visited++ > MAX_FIELDS) throw new ValueError(`dtype has more than ${MAX_FIELDS} fields`);
    open.push(inner);
    const dtype = parseSpec(inner, alignInner, parse);
    open.pop();
    return dtype;
  };
  return parse(spec, align);
}

/** The dtype that `spec` describes, or `null` if it describes none. */
export function tryDType(spec: unknown): DType | null {
  try {
    return toDType(spec);
  } catch (error) {
    if (error instanceof TypeError || error instanceof ValueError) return null;
    throw error;
  }
}
