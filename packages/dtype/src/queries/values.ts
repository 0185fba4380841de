import type { DType } from '../dtype.js';
import type { WeakKind } from '../rules/promotion.js';
import { numericDType } from '../variants.js';
import { hasDType } from './query.js';

/** A complex number, as far as this package needs to know one. */
interface ComplexLike {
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
