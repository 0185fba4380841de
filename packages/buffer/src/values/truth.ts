import { builtin, ValueError } from '@ndlight/dtype/internal';
import { describe } from '../arguments.js';
import { NDArray } from '../array/ndarray.js';
import { castTo } from '../cast/copy.js';
import { firstCell } from './cells.js';

/** Python's truth of a flag, which may be a one-element array. */
export function toBoolean(value: unknown): boolean {
  if (!(value instanceof NDArray)) return Boolean(value);
  if (value.size !== 1) throw new ValueError(`the truth value of ${describe(value)} is ambiguous; use any() or all()`);
  return firstCell(castTo(value, builtin.bool)) as boolean;
}
