import type { DType } from '@ndlight/dtype';
import { Complex } from '../complex.js';
import { Extended, ExtendedComplex } from '../float/extended.js';
import { EXTENDED, floatFormat } from '../float/format.js';
import { complexText, type Float, floatText } from '../float/text.js';
import { bytesToText } from '../text/latin1.js';
import { datetimeText, timedeltaText } from '../time/iso.js';
import { dateToTime } from '../time/units.js';
import { type Cell, unitOf } from './cell.js';

/** Python's `str` of a JS scalar. A safe whole `number` is written as an int, and bytes as their characters. */
export function valueText(value: unknown): string {
  if (typeof value === 'number')
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? String(value) : floatText(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null || value === undefined) return 'None';
  if (value instanceof Complex) return complexText(value);
  if (value instanceof Extended) return floatText(value, EXTENDED);
  if (value instanceof ExtendedComplex) return complexText(value, EXTENDED);
  if (value instanceof Uint8Array) return bytesToText(value);
  if (!(value instanceof Date)) return String(value);
  const unit = { unit: 'ms', count: 1 } as const;
  return datetimeText(dateToTime(value, unit), unit);
}

/** NumPy's `str` of the scalars of `dtype`. `S` and `V` give their characters, without Python's `b'…'`. */
export function cellText(dtype: DType): (cell: Cell) => string {
  const format = floatFormat(dtype);
  switch (dtype.kind) {
    case 'f':
      return (cell) => floatText(cell as Float, format);
    case 'c':
      return (cell) => complexText(cell as Complex, format);
    case 'M':
      return (cell) => datetimeText(cell as bigint, unitOf(dtype));
    case 'm':
      return (cell) => timedeltaText(cell as bigint, unitOf(dtype));
    default:
      return valueText;
  }
}
