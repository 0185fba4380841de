import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { record } from '../hierarchy.js';
import { isPlainObject } from '../keywords.js';
import type { Layout } from '../layout/layout.js';
import { FIXED_LAYOUTS, flexibleLayout } from '../layout/simple.js';
import { MAX_FIELDS, MAX_NESTING } from '../limits.js';
import { isScalarType, type ScalarType } from '../scalar-type.js';
import { type ParseInner, parseFieldList, parseFieldObject } from './struct.js';
import { isArrayValue, overlayLayout, repeatLayout } from './tuple.js';
import { parseTypeString } from './type-string.js';

/** Anything that describes a dtype: a string, a scalar type, a dtype, a list of fields, a pair, or an object. */
export type DTypeLike = string | DType | ScalarType | null | readonly unknown[] | { readonly [key: string]: unknown };

/** Where dtypes come from. The parser itself only works out layouts, since `DType.equals` is built on it. */
export interface DTypeMaker {
  /** The dtype of a spec that needs no parsing. */
  known(spec: unknown, align: boolean): DType | undefined;
  /** The dtype of the layout that `spec` was found to describe. */
  make(layout: Layout, spec: unknown, align: boolean): DType;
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

function layoutOf(spec: unknown, align: boolean, parse: ParseInner): Layout {
  if (typeof spec === 'string') return parseTypeString(spec, align, parse);
  if (spec === null) return FIXED_LAYOUTS.float64;
  if (spec === record) return { ...flexibleLayout('V', 0), type: record };
  if (isScalarType(spec)) return parse(spec.char, false);
  if (isPlainObject(spec)) return parseFieldObject(spec, align, parse);
  if (!Array.isArray(spec)) throw new TypeError(`Cannot interpret ${pythonRepr(spec)} as a data type`);
  if (!isPair(spec)) return parseFieldList(spec, align, parse);
  const base = parse(spec[0], align);
  return isRepeat(spec[1]) ? repeatLayout(base, spec[1]) : overlayLayout(base, parse(spec[1], false));
}

/** Reads any dtype spec, from its innermost parts outwards. With `align`, structures get a C compiler's padding. */
export function parseSpec(spec: unknown, align: boolean, maker: DTypeMaker): DType {
  const open: unknown[] = [];
  let visited = 0;
  const parse: ParseInner = (inner, alignInner) => {
    if (visited++ > MAX_FIELDS) throw new ValueError(`dtype has more than ${MAX_FIELDS} fields`);
    const known = maker.known(inner, alignInner);
    if (known) return known;
    if (typeof inner === 'object') {
      if (open.includes(inner)) throw new ValueError('a dtype spec cannot contain itself');
      if (open.length > MAX_NESTING) throw new ValueError(`dtype is nested more than ${MAX_NESTING} deep`);
    }
    open.push(inner);
    const layout = layoutOf(inner, alignInner, parse);
    open.pop();
    return maker.make(layout, inner, alignInner);
  };
  return parse(spec, align);
}
