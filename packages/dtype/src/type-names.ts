import * as types from './hierarchy.js';
import { isScalarType, type ScalarType } from './scalar-type.js';

function nameTypes(): Record<string, ScalarType> {
  const { int64, float64, complex128, object_, bytes_, str_ } = types;
  const python = { int: int64, float: float64, complex: complex128, object: object_, bytes: bytes_, str: str_ };
  const exported = Object.entries(types).filter(([, type]) => isScalarType(type) && type !== types.record);
  return Object.freeze(
    Object.assign(Object.create(null), Object.fromEntries(exported), python, { a: bytes_, unicode: str_ }),
  );
}

/**
 * Every name of a scalar type that `dtype` understands.
 *
 * @example
 * ```ts
 * np.dtype(np.sctypeDict.double).name; // => 'float64'
 * ```
 */
export const sctypeDict: Readonly<Record<string, ScalarType>> = nameTypes();

/** The character codes of the dtypes, by family. */
export const typecodes = {
  Character: 'c',
  Integer: 'bhilqnp',
  UnsignedInteger: 'BHILQNP',
  Float: 'efdg',
  Complex: 'FDG',
  AllInteger: 'bBhHiIlLqQnNpP',
  AllFloat: 'efdgFDG',
  Datetime: 'Mm',
  All: '?bhilqnpBHILQNPefdgFDGSUVOMm',
} as const;
