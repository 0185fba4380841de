// Seeds and saved states are integers of any size, which must arrive whole.
import { cellsOf, describe, fromElements, NDArray, toArray } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { pairsOf, splitWords } from '../math/words.js';

/** The items of a list, an array or a typed array, in C order; null for a single value. */
export function itemsOf(value: unknown): readonly unknown[] | null {
  if (Array.isArray(value)) return value;
  if (!(value instanceof NDArray ? value.ndim > 0 : ArrayBuffer.isView(value))) return null;
  const array = toArray(value);
  if (array.size === 0 || 'biuO'.includes(array.dtype.kind)) return cellsOf(array);
  throw new TypeError(`expected integers, not ${describe(array)}; convert it with astype('int64')`);
}

/** One exact integer. Text in decimal or hexadecimal serves too, since JSON has no `bigint`. */
export function toBigInt(value: unknown, what: string): bigint {
  if (value instanceof NDArray && value.ndim === 0 && value.dtype.kind !== 'f') value = cellsOf(value)[0];
  if (typeof value === 'bigint') return value;
  if (Number.isSafeInteger(value) || typeof value === 'boolean') return BigInt(value as number);
  if (typeof value === 'string' && /^(\d+|0x[\da-f]+)$/i.test(value)) return BigInt(value);
  const advice = Number.isInteger(value) ? ', which may have lost digits; write it as a bigint' : '';
  throw new TypeError(`${what} must be an integer, not ${describe(value)}${advice}`);
}

/** An integer from 0 to `max`. */
export function toBounded(value: unknown, max: number | bigint, what: string): bigint {
  const integer = toBigInt(value, what);
  if (integer < 0 || integer > max) throw new ValueError(`${what} must be from 0 to ${max}, not ${integer}`);
  return integer;
}

export const toUnsigned = (value: unknown, bits: number, what: string): bigint =>
  toBounded(value, (1n << BigInt(bits)) - 1n, what);

/** The words of a sequence of integers of `bits` bits each, which must number `count` if that is given. */
export function toWords(value: unknown, bits: 32 | 64, what: string, count?: number): Uint32Array {
  const items = itemsOf(value);
  if (!items) throw new TypeError(`${what} must be a sequence of integers, not ${describe(value)}`);
  if (items.length !== (count ?? items.length)) {
    throw new ValueError(`${what} must have ${count} elements, not ${items.length}`);
  }
  return Uint32Array.from(items.flatMap((item) => [...splitWords(toUnsigned(item, bits, what), bits / 32)]));
}

/** Words as a new array. */
export const uint32Array = (words: Uint32Array): NDArray<'uint32'> =>
  fromElements(words, [words.length], builtin.uint32) as NDArray<'uint32'>;

/** Pairs of words as a new array. */
export const uint64Array = (words: Uint32Array): NDArray<'uint64'> =>
  fromElements(pairsOf(words), [words.length / 2], builtin.uint64) as NDArray<'uint64'>;
