export { cellCast } from './cell/cast.js';
export type { Cell } from './cell/cell.js';
export { type Codec, codecFor } from './cell/codec.js';
export { isTruthy } from './cell/numeric.js';
export { cellText, valueText } from './cell/text.js';
export { cellFromValue } from './cell/value.js';
export { Complex, complex } from './complex.js';
export {
  type Digits,
  exponentText,
  fixedDigits,
  positionalParts,
  shortestDigits,
  significantDigits,
} from './float/digits.js';
export { Extended, ExtendedComplex } from './float/extended.js';
export { DOUBLE, EXTENDED, type FloatFormat, floatFormat, HALF, SINGLE } from './float/format.js';
export { halfToNumber, numberToHalf, roundToHalf } from './float/half.js';
export {
  floatToInt32,
  floatToInt64,
  floatToUint32,
  floatToUint64,
  narrowToHalf,
  narrowToSingle,
} from './float/narrow.js';
export { boundedDigits, type Counting, countDigits, roundDigits } from './float/rounding.js';
export { complexText, type Float, floatText, isNegative, nonFiniteText } from './float/text.js';
export { DIVIDE, INVALID, OVERFLOW, raiseFlags, takeFlags, UNDERFLOW } from './status.js';
export { bytesToText, requireEncodable, textToBytes } from './text/latin1.js';
export { parseComplex, parseExtended, parseInteger, parseNumber } from './text/parse.js';
export { percentFormat } from './text/percent.js';
export { asciiRepr, codePointCount, escapeCodePoint } from './text/repr.js';
export { civilDate, floorDivide } from './time/civil.js';
export { datetimeText, discoverTimeUnit, instantText, parseDatetime } from './time/iso.js';
export {
  type BaseUnit,
  convertTime,
  dateToTime,
  monthsIn,
  NAT,
  tickRatio,
  timeToDate,
  toInstant,
  UNITS,
} from './time/units.js';
