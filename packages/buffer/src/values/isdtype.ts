import {
  type AbstractType,
  DType,
  isHierarchyType,
  isScalarType,
  pythonRepr,
  type ScalarType,
  toDType,
  ValueError,
} from '@ndlight/dtype/internal';
import { define } from '../define.js';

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
export const isdtype = define(
  'isdtype',
  ['dtype', 'kind'],
  (dtype: DType | ScalarType, kind: KindSpec | readonly KindSpec[]): boolean => {
    const type = toExactType(dtype, 'dtype');
    return [kind].flat().filter((one) => isOfKind(type, one)).length > 0;
  },
);
