import type { DType } from '../dtype.js';
import { TIME_UNITS } from '../time-unit.js';

/** The characters in the longest unsigned integer of each size in bytes. */
const DIGITS: Readonly<Record<number, number>> = { 1: 3, 2: 5, 4: 10, 8: 20 };

/** The characters set aside for an ISO date in each unit. */
const ISO_LENGTHS = [22, 25, 28, 28, 32, 35, 38, 42, 45, 48, 51, 54, 57];

/** How many characters NumPy sets aside for the text of any value of `dtype`. */
export function textLength({ kind, itemsize, timeUnit }: DType): number {
  switch (kind) {
    case 'b':
      return 5;
    case 'u':
      return DIGITS[itemsize];
    case 'i':
    case 'm':
      return DIGITS[itemsize] + 1;
    case 'f':
      return itemsize > 8 ? 48 : 32;
    case 'c':
      return itemsize > 16 ? 96 : 64;
    case 'M':
      return ISO_LENGTHS[TIME_UNITS.indexOf(timeUnit?.unit as 'Y')] ?? 4;
    case 'U':
      return itemsize / 4;
    default:
      return itemsize;
  }
}
