import { DType } from '../dtype.js';
import { KeyError, ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { type DTypeLike, toDType } from '../parse/spec.js';
import { type AbstractType, descendsFrom, isHierarchyType, isScalarType, type ScalarType } from '../scalar-type.js';
import type { TimeUnitName } from '../time-unit.js';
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

/** Whether a dtype is of a kind that the array API standard names, or is a given dtype; a list means any of them. */
export const isdtype: (
  dtype: DType | ScalarType,
  kind: KindSpec | readonly KindSpec[] | { kind: KindSpec | readonly KindSpec[] },
) => boolean = query('isdtype', ['dtype', 'kind'], (dtype: unknown, kind: unknown) => {
  const type = toExactType(dtype, 'dtype');
  return [kind].flat().filter((one) => isOfKind(type, one)).length > 0;
});

/**
 * The unit of a `datetime64` or `timedelta64` dtype, and how many of it make one tick.
 *
 * @example
 * ```ts
 * np.datetime_data('m8[25s]'); // => [ 's', 25 ]
 * ```
 */
export function datetime_data(dtype: DTypeLike): [unit: TimeUnitName, count: number] {
  const parsed = toDType(dtype);
  if (!parsed.timeUnit) throw new TypeError(`cannot get datetime metadata from non-datetime type ${parsed}`);
  return [parsed.timeUnit.unit, parsed.timeUnit.count];
}

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  S1: 'character',
  '?': 'bool',
  b: 'signed char',
  B: 'unsigned char',
  h: 'short',
  H: 'unsigned short',
  i: 'integer',
  I: 'unsigned integer',
  l: 'long integer',
  L: 'unsigned long integer',
  q: 'long long integer',
  Q: 'unsigned long long integer',
  f: 'single precision',
  d: 'double precision',
  g: 'long precision',
  F: 'complex single precision',
  D: 'complex double precision',
  G: 'complex long double precision',
  S: 'string',
  U: 'unicode',
  V: 'void',
  O: 'object',
};

/** The C description of a type's character code. An unknown code is a `KeyError`. */
export function typename(char: string): string {
  if (!Object.hasOwn(DESCRIPTIONS, char)) throw new KeyError(`no type has the code ${pythonRepr(char)}`);
  return DESCRIPTIONS[char];
}
