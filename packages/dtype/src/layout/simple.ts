import * as types from '../hierarchy.js';
import type { ScalarType } from '../scalar-type.js';
import type { TimeUnit } from '../time-unit.js';
import type { Kind, Layout } from './layout.js';

function fixed(type: ScalarType, kind: Kind, itemsize: number): Layout {
  const byteorder = itemsize === 1 || kind === 'O' ? '|' : '=';
  return { type, kind, itemsize, alignment: kind === 'c' ? itemsize / 2 : itemsize, byteorder };
}

/** The layouts that take no length or unit, in native order and from the narrowest of each kind to the widest. */
export const FIXED_LAYOUTS = {
  bool: fixed(types.bool, 'b', 1),
  int8: fixed(types.int8, 'i', 1),
  uint8: fixed(types.uint8, 'u', 1),
  int16: fixed(types.int16, 'i', 2),
  uint16: fixed(types.uint16, 'u', 2),
  int32: fixed(types.int32, 'i', 4),
  uint32: fixed(types.uint32, 'u', 4),
  int64: fixed(types.int64, 'i', 8),
  uint64: fixed(types.uint64, 'u', 8),
  float16: fixed(types.float16, 'f', 2),
  float32: fixed(types.float32, 'f', 4),
  float64: fixed(types.float64, 'f', 8),
  longdouble: fixed(types.longdouble, 'f', 16),
  complex64: fixed(types.complex64, 'c', 8),
  complex128: fixed(types.complex128, 'c', 16),
  clongdouble: fixed(types.clongdouble, 'c', 32),
  object: fixed(types.object_, 'O', 8),
};

/** The native layout of a numeric or object kind and size, if there is one. */
export function fixedLayout(kind: Kind, itemsize: number): Layout | undefined {
  return Object.values(FIXED_LAYOUTS).find((layout) => layout.kind === kind && layout.itemsize === itemsize);
}

/** Bytes (`S`), text (`U`) or raw memory (`V`) of `length` characters or bytes. A length of 0 is left open. */
export function flexibleLayout(kind: 'S' | 'U' | 'V', length: number): Layout {
  const type = kind === 'S' ? types.bytes_ : kind === 'U' ? types.str_ : types.void;
  const width = kind === 'U' ? 4 : 1;
  return { type, kind, itemsize: length * width, alignment: width, byteorder: kind === 'U' ? '=' : '|' };
}

/** A `datetime64` (`M`) or `timedelta64` (`m`) that counts in `timeUnit`. */
export function timeLayout(kind: 'M' | 'm', { unit, count }: TimeUnit): Layout {
  const type = kind === 'M' ? types.datetime64 : types.timedelta64;
  return { type, kind, itemsize: 8, alignment: 8, byteorder: '=', timeUnit: { unit, count } };
}
