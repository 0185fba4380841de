import { DType, toDType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import type { DTypeLike } from '../parse/spec.js';
import { type AbstractType, descendsFrom, isHierarchyType, isScalarType, type ScalarType } from '../scalar-type.js';
import { query } from './query.js';

const toType = (spec: unknown): AbstractType => (isHierarchyType(spec) ? spec : toDType(spec).type);

/**
 * Whether the first type is the second or lies below it in the type hierarchy.
 *
 * @example
 * ```ts
 * np.issubdtype('u2', np.integer); // => true
 * np.issubdtype(np.float32, np.float64); // => false
 * ```
 */
export const issubdtype: (arg1: DTypeLike | AbstractType, arg2: DTypeLike | AbstractType) => boolean = query(
  'issubdtype',
  ['arg1', 'arg2'],
  (type: unknown, ancestor: unknown) => descendsFrom(toType(type), toType(ancestor)),
);

const KINDS_BY_NAME = {
  bool: 'b',
  'signed integer': 'i',
  'unsigned integer': 'u',
  integral: 'iu',
  'real floating': 'f',
  'complex floating': 'c',
  numeric: 'iufc',
} as const;

type KindSpec = keyof typeof KINDS_BY_NAME | DType | AbstractType;

function toExactType(value: unknown, what: string): AbstractType {
  if (value instanceof DType) return value.type;
  if (isHierarchyType(value)) return value;
  throw new TypeError(`${what} must be a dtype or a scalar type, not ${pythonRepr(value)}`);
}

function isOfKind(type: AbstractType, kind: unknown): boolean {
  if (typeof kind !== 'string') return type === toExactType(kind, 'kind');
  if (!Object.hasOwn(KINDS_BY_NAME, kind)) throw new ValueError(`${pythonRepr(kind)} is not a known kind name`);
  return isScalarType(type) && KINDS_BY_NAME[kind as 'bool'].includes(toDType(type).kind);
}

type Kinds = KindSpec | readonly KindSpec[];

/**
 * Whether a dtype is of a kind that the array API standard names, or is a given dtype; a list means any of them.
 *
 * @example
 * ```ts
 * np.isdtype(np.uint8, 'integral'); // => true
 * np.isdtype(np.float32, ['bool', np.float64]); // => false
 * ```
 */
export const isdtype: {
  (dtype: DType | ScalarType, kind: Kinds | { kind: Kinds }): boolean;
  (keywords: { dtype: DType | ScalarType; kind: Kinds }): boolean;
} = query('isdtype', ['dtype', 'kind'], (dtype: unknown, kind: unknown) => {
  const type = toExactType(dtype, 'dtype');
  // Every kind is looked at, so that a misspelt one is refused even after a match.
  const matches = [kind].flat().map((one) => isOfKind(type, one));
  return matches.includes(true);
});
