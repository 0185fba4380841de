import { isPlainObject, pythonRepr } from '@ndlight/dtype/internal';
import { asciiRepr, bytesToText, valueText } from '@ndlight/scalars';
import { NDArray } from '../array/ndarray.js';

const inProgress = new Set<unknown>();

/** Runs `write`, unless `container` is already being written further up, because it holds itself. */
export function guardCycle(container: unknown, placeholder: string, write: () => string): string {
  if (inProgress.has(container)) return placeholder;
  inProgress.add(container);
  try {
    return write();
  } finally {
    inProgress.delete(container);
  }
}

/** Any JS value, written as Python writes its counterpart. */
export function objectRepr(value: unknown, arrayRepr: (a: NDArray) => string): string {
  const repr = (item: unknown): string => objectRepr(item, arrayRepr);
  if (typeof value === 'string') return pythonRepr(value);
  if (value instanceof NDArray) return arrayRepr(value);
  if (value instanceof Uint8Array) return `b${asciiRepr(bytesToText(value))}`;
  if (Array.isArray(value)) return guardCycle(value, '[...]', () => `[${Array.from(value, repr).join(', ')}]`);
  if (!isPlainObject(value)) return valueText(value);
  const entry = ([key, item]: [string, unknown]): string => `${pythonRepr(key)}: ${repr(item)}`;
  return guardCycle(value, '{...}', () => `{${Object.entries(value).map(entry).join(', ')}}`);
}
