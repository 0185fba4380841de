import { Complex } from '@ndlight/scalars';
import { WeakScalar } from '@ndlight/ufunc/internal';

/** The names that stand for values. */
export const CONSTANTS: ReadonlyMap<string, unknown> = new Map<string, unknown>(
  Object.entries({
    True: true,
    False: false,
    true: true,
    false: false,
    pi: Math.PI,
    e: Math.E,
    inf: Infinity,
    nan: NaN,
  }),
);

/** A float that stays one even when it is whole, as `2.0` does in Python. */
export const asFloat = (value: number): WeakScalar | number =>
  Number.isInteger(value) ? new WeakScalar('f', value) : value;

/** An operand as the plain value that a call would be given. */
export const plainValue = (operand: unknown): unknown => (operand instanceof WeakScalar ? operand.value : operand);

/** The value of a number as Python writes it. An integer is a `bigint` only if a `number` cannot hold it. */
export function parseNumber(text: string, isNegative: boolean): unknown {
  const digits = text.replaceAll('_', '').toLowerCase();
  const sign = isNegative ? -1 : 1;
  if (digits.endsWith('j')) return new Complex(sign * 0, sign * Number(digits.slice(0, -1)));
  if (!digits.startsWith('0x') && /[.e]/.test(digits)) return asFloat(sign * Number(digits));
  const integer = BigInt(sign) * BigInt(digits);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}
