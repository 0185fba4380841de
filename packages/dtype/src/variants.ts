import { builtin, type DType, fromLayout, withByteOrder } from './dtype.js';
import * as types from './hierarchy.js';
import { packedLayout, structuredLayout, subarrayLayout } from './layout/compound.js';
import type { Field, Kind, Member } from './layout/layout.js';
import { flexibleLayout, timeLayout } from './layout/simple.js';
import { MAX_ITEMSIZE } from './limits.js';
import type { TimeUnit } from './time-unit.js';

/** Bytes (`S`), text (`U`) or raw memory (`V`) of `length` characters or bytes. A length of 0 is left open. */
export function flexibleDType(kind: 'S' | 'U' | 'V', length: number): DType {
  const layout = flexibleLayout(kind, length);
  if (layout.itemsize > MAX_ITEMSIZE) {
    throw new TypeError(`dtype ${kind}${length} would take ${layout.itemsize} bytes, above ${MAX_ITEMSIZE}`);
  }
  return fromLayout(layout);
}

/** A `datetime64` (`M`) or `timedelta64` (`m`) that counts in `timeUnit`. */
export function timeDType(kind: 'M' | 'm', timeUnit: TimeUnit): DType {
  return fromLayout(timeLayout(kind, timeUnit));
}

/** The native dtype of a numeric kind and size, if there is one. */
export function numericDType(kind: Kind, itemsize: number): DType | undefined {
  return Object.values<DType>(builtin).find((dt) => dt.kind === kind && dt.itemsize === itemsize);
}

/** A sub-array of `base`; with an empty shape, `base` itself. */
export function subarrayDType(base: DType, shape: readonly number[]): DType {
  return fromLayout(subarrayLayout(base, shape));
}

/** A structure of `itemsize` bytes, with its fields at the offsets that they give. */
export function structuredDType(fields: readonly Field[], itemsize: number, aligned = false): DType {
  return fromLayout(structuredLayout(fields, itemsize, aligned));
}

/** A structure whose fields lie end to end, with a C compiler's padding if `aligned`. */
export function packedDType(members: readonly Member[], aligned = false): DType {
  return fromLayout(packedLayout(members, aligned));
}

/** The same structure with `record` as its scalar type. Other dtypes come back unchanged. */
export function recordDType(dtype: DType): DType {
  return dtype.fieldList && dtype.type === types.void ? fromLayout({ ...dtype, type: types.record }) : dtype;
}

/** The dtype of one part of a complex dtype, in the same byte order. Other dtypes come back unchanged. */
export function realDType(dtype: DType): DType {
  if (dtype.kind !== 'c') return dtype;
  const part = numericDType('f', dtype.itemsize / 2) as DType;
  return dtype.byteorder === '>' ? withByteOrder(part, '>') : part;
}

/** The native complex dtype of a float or complex dtype's precision; `complex128` for any other dtype. */
export function complexDType(dtype: DType): DType {
  if (dtype.kind === 'c') return dtype.native;
  return dtype.kind === 'f' ? (numericDType('c', dtype.itemsize * 2) ?? builtin.complex64) : builtin.complex128;
}
