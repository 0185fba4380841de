export { add, conjugate, conjugate as conj, multiply, negative, positive, square, subtract } from './arithmetic.js';
export {
  bitwise_and,
  bitwise_count,
  bitwise_or,
  bitwise_xor,
  invert,
  invert as bitwise_invert,
  invert as bitwise_not,
  left_shift,
  left_shift as bitwise_left_shift,
  right_shift,
  right_shift as bitwise_right_shift,
} from './bits.js';
export { isfinite, isinf, isnan, isnat, signbit } from './classification.js';
export { equal, greater, greater_equal, less, less_equal, not_equal } from './comparison.js';
export {
  divide,
  divide as true_divide,
  divmod,
  floor_divide,
  fmod,
  reciprocal,
  remainder,
  remainder as mod,
} from './division.js';
export { gcd, lcm } from './divisors.js';
export { exp, exp2, expm1, log, log1p, log2, log10, logaddexp, logaddexp2 } from './exponential.js';
export { fmax, fmin, maximum, minimum } from './extremes.js';
export { frexp, ldexp, nextafter, spacing } from './layout.js';
export { logical_and, logical_not, logical_or, logical_xor } from './logic.js';
export { float_power, power, power as pow } from './power.js';
export { cbrt, hypot, sqrt } from './roots.js';
export { ceil, floor, modf, rint, trunc } from './rounding.js';
export { absolute, absolute as abs, copysign, fabs, heaviside, sign } from './signs.js';
export {
  arccos,
  arccos as acos,
  arccosh,
  arccosh as acosh,
  arcsin,
  arcsin as asin,
  arcsinh,
  arcsinh as asinh,
  arctan,
  arctan as atan,
  arctan2,
  arctan2 as atan2,
  arctanh,
  arctanh as atanh,
  cos,
  cosh,
  deg2rad,
  degrees,
  rad2deg,
  radians,
  sin,
  sinh,
  tan,
  tanh,
} from './trigonometric.js';
