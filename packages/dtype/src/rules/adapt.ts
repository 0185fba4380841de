import type { DType } from '../dtype.js';
import { isUnsized } from '../layout/layout.js';
import { flexibleDType, timeDType } from '../variants.js';
import { textLength } from './text-length.js';

/**
 * Fills in the length or unit that `to` lacks, as a cast from `from` does. Where only the values can tell (objects to
 * text, text to times), `to` comes back as it is.
 */
export function adaptDType(from: DType, to: DType): DType {
  const isOpen = to.timeUnit ? to.timeUnit.unit === 'generic' : isUnsized(to);
  if (!isOpen || from.kind === 'O') return to;
  if (from.kind === to.kind) return from;
  if (to.timeUnit) return from.timeUnit ? timeDType(to.kind as 'M' | 'm', from.timeUnit) : to.native;
  return flexibleDType(to.kind as 'S' | 'U' | 'V', to.kind === 'V' ? from.itemsize : textLength(from));
}
