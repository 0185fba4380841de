import { type ArrayInput, copyInto, fieldView, type NDArray, toArray } from '@ndlight/buffer/internal';
import { type DType, ValueError } from '@ndlight/dtype/internal';
import { asRecords } from '../structure.js';

// Where NumPy would mask an element, it gets the value that NumPy's `usemask=False` leaves there.

/** The values for gaps, by field name. */
export type Defaults = Readonly<Record<string, unknown>> | null;

const PLACEHOLDERS: Record<DType['kind'], unknown> = {
  ...{ b: true, i: 999999n, u: 999999n, f: 1e20, c: 1e20 },
  ...{ m: 'NaT', M: 'NaT', O: '?', S: 'N/A', U: 'N/A', V: new Uint8Array([0x3f, 0x3f, 0x3f]) },
};

/** Fills `gaps` with `value` or, without one, with the placeholder for each field's kind. */
export function fillGaps(gaps: NDArray, value?: unknown): void {
  const { dtype } = gaps;
  if (gaps.size === 0) return;
  if (dtype.fieldList && !Array.isArray(value)) {
    for (const field of dtype.fieldList) fillGaps(fieldView(gaps, field), value);
  } else if (value !== undefined) {
    copyInto(gaps, toArray(value as ArrayInput, dtype));
  } else {
    // The integers' placeholder wraps round in narrow types, and the floats' is past float16's range.
    const placeholder = dtype.char === 'e' ? Infinity : PLACEHOLDERS[dtype.kind];
    copyInto(gaps, toArray(placeholder as ArrayInput, typeof placeholder === 'bigint' ? undefined : dtype));
  }
}

export const defaultFor = (defaults: Defaults, name: string): unknown =>
  defaults && Object.hasOwn(defaults, name) ? defaults[name] : undefined;

/** Applies the `usemask` and `asrecarray` options to a result. */
export function inRequestedForm(result: NDArray, usemask: boolean, asrecarray: boolean): NDArray {
  if (usemask) throw new ValueError('there are no masked arrays: leave out usemask, and gaps are filled');
  return asrecarray ? asRecords(result) : result;
}
