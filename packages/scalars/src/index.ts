export { Complex, complex } from './complex.js';
export { Extended, ExtendedComplex } from './float/extended.js';
export { DOUBLE, EXTENDED, type FloatFormat, floatFormat, HALF, SINGLE } from './float/format.js';
export { halfToNumber, numberToHalf, roundToHalf } from './float/half.js';
export { DIVIDE, INVALID, OVERFLOW, raiseFlags, takeFlags, UNDERFLOW } from './status.js';
