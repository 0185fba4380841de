import { toInteger } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';

/** An argument that must be a whole number, zero or more. */
export function toNonNegative(value: unknown, what: string): number {
  const integer = toInteger(value, what);
  if (integer < 0) throw new ValueError(`${what} must not be negative, but is ${integer}`);
  return integer;
}

/** An upper bound, where `null` and `Infinity` mean none. */
export const toLimit = (value: unknown, what: string): number =>
  value === null || value === Infinity ? Infinity : toNonNegative(value, what);
