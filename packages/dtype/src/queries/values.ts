import { builtin, type DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { MAX_DIMS } from '../limits.js';
import { promoteAll, type WeakKind, weakDefault } from '../rules/promotion.js';
import { flexibleDType, numericDType, timeDType } from '../variants.js';
import { hasDType } from './query.js';

/** A complex number, as far as this package needs to know one. */
export interface ComplexLike {
  readonly re: number;
  readonly im: number;
}

/** A JavaScript scalar that takes its precision from the arrays beside it. */
export type WeakScalar = boolean | number | bigint | ComplexLike;

/** The kind of a plain scalar, where a whole number is an integer; `null` for anything else. */
export function weakKindOf(value: unknown): WeakKind | null {
  if (typeof value === 'boolean') return 'b';
  if (typeof value === 'bigint') return 'i';
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 64 ? 'i' : 'f';
  return typeof (value as ComplexLike | null | undefined)?.im === 'number' ? 'c' : null;
}

/** The dtype of an array or a typed array; `undefined` for anything else. */
export function arrayDType(value: unknown): DType | undefined {
  if (hasDType(value)) return value.dtype;
  if (!ArrayBuffer.isView(value)) return undefined;
  const { BYTES_PER_ELEMENT: size, [Symbol.toStringTag]: name } = value as Uint8Array;
  return numericDType(name.startsWith('Float') ? 'f' : name.includes('Uint') ? 'u' : 'i', size);
}

/** The dtype that `value` has as an array. */
export function valueDType(value: unknown, depth = 0): DType {
  if (Array.isArray(value)) {
    if (depth === MAX_DIMS) throw new ValueError(`a list is nested more than ${MAX_DIMS} deep, or contains itself`);
    return value.length ? promoteAll(Array.from(value, (item) => valueDType(item, depth + 1))) : builtin.float64;
  }
  if (typeof value === 'number') return builtin.float64;
  if (typeof value === 'string') return flexibleDType('U', [...value].length || 1);
  if (value instanceof Date) return timeDType('M', { unit: 'ms', count: 1 });
  const weak = weakKindOf(value);
  return weak ? weakDefault(weak) : (arrayDType(value) ?? builtin.object);
}
