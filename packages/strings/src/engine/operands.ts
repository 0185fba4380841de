import { type ArrayInput, contiguous, NDArray, toArray, toIndexArray } from '@ndlight/buffer/internal';
import { builtin, flexibleDType } from '@ndlight/dtype/internal';

/** Text: strings, bytes as a `Uint8Array`, lists of either, or an `S` or `U` array. */
export type TextInput = ArrayInput;

function firstLeaf(value: unknown): unknown {
  let leaf = value;
  // Bounded, because a list may hold itself.
  for (let depth = 0; depth < 64 && Array.isArray(leaf); depth++) leaf = leaf[0];
  return leaf;
}

/** Text as an `S` or `U` array. Plain strings become `S` if `kind` says so. */
export function toText(value: TextInput, name: string, kind = 'U'): NDArray {
  const leaf = firstLeaf(value);
  const bytes = leaf instanceof Uint8Array || (kind === 'S' && typeof leaf === 'string');
  const array = value instanceof NDArray ? value : toArray(value, bytes ? flexibleDType('S', 0) : undefined);
  if (array.dtype.kind === 'S' || array.dtype.kind === 'U') return array;
  throw new TypeError(`${name} must be text (dtype S or U), not ${array.dtype}`);
}

/** A second text operand, which must be of the same kind as `a`. */
export function toTextLike(a: NDArray, value: TextInput, name: string): NDArray {
  const array = toText(value, name, a.dtype.kind);
  if (array.dtype.kind === a.dtype.kind) return array;
  throw new TypeError(`${name} is ${array.dtype} but the text is ${a.dtype}; encode or decode one of them`);
}

/** An integer operand, as floats, which hold any length exactly. `null` becomes NaN. */
export function toCounts(value: ArrayInput | null, name: string): NDArray {
  return value === null ? toArray(NaN) : contiguous(toIndexArray(value, name), builtin.float64);
}

/** The most characters that an element of `a` holds. */
export const capacityOf = ({ dtype }: NDArray): number => (dtype.kind === 'U' ? dtype.itemsize / 4 : dtype.itemsize);
