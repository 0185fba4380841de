import { DIVIDE, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import type { Arithmetic, Real } from '../math/arithmetic/types.js';
import * as complex from '../math/complex/trigonometric.js';
import * as wideComplex from '../math/extended/complex.js';
import * as wide from '../math/extended/real.js';
import * as circular from '../math/real/circular.js';
import * as hyperbolic from '../math/real/hyperbolic.js';
import * as inverse from '../math/real/inverse-circular.js';
import type { Ufunc } from '../ufunc.js';
import { approximated, doubleComplex, elementary, floatUfunc } from './rules/elementary.js';
import { realLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

/**
 * The sine of each angle in radians, within 1 ulp at any size.
 *
 * @example
 * ```ts
 * np.sin([0, np.pi / 2]); // => array([0., 1.])
 * ```
 */
export const sin: Ufunc<'float', 1> = elementary(
  'sin',
  circular.sin,
  wide.sin,
  UNDERFLOW | INVALID,
  doubleComplex(complex.sin, wideComplex.sin, OVERFLOW | INVALID),
);

/** The cosine of each angle in radians, within 1 ulp at any size. */
export const cos: Ufunc<'float', 1> = elementary(
  'cos',
  circular.cos,
  wide.cos,
  INVALID,
  doubleComplex(complex.cos, wideComplex.cos, OVERFLOW | INVALID),
);

/** The tangent of each angle in radians, within 1 ulp at any size. */
export const tan: Ufunc<'float', 1> = elementary(
  'tan',
  circular.tan,
  wide.tan,
  OVERFLOW | INVALID,
  doubleComplex(complex.tan, wideComplex.tan, INVALID),
);

/** The inverse sine of each element, from -π/2 to π/2, within 1 ulp. A real number outside [-1, 1] gives NaN. */
export const arcsin: Ufunc<'float', 1> = elementary(
  'arcsin',
  inverse.arcsin,
  wide.arcsin,
  INVALID,
  doubleComplex(complex.arcsin, wideComplex.arcsin, 0),
);

/** The inverse cosine of each element, from 0 to π, within 1 ulp. A real number outside [-1, 1] gives NaN. */
export const arccos: Ufunc<'float', 1> = elementary(
  'arccos',
  inverse.arccos,
  wide.arccos,
  INVALID,
  doubleComplex(complex.arccos, wideComplex.arccos, 0),
);

/** The inverse tangent of each element, from -π/2 to π/2, within 1 ulp. */
export const arctan: Ufunc<'float', 1> = elementary(
  'arctan',
  inverse.arctan,
  wide.arctan,
  0,
  doubleComplex(complex.arctan, wideComplex.arctan, DIVIDE),
);

/**
 * The angle of each point `(x2, x1)`, from -π to π, within 1 ulp. The vertical coordinate comes first.
 *
 * @example
 * ```ts
 * np.degrees(np.arctan2([1, -1], -1)); // => array([ 135., -135.])
 * ```
 */
export const arctan2: Ufunc<'float', 2> = ufunc({
  name: 'arctan2',
  nin: 2,
  delegatesObjects: true,
  loops: () => approximated(inverse.arctan2, wide.arctan2, { raises: UNDERFLOW }),
});

/** The hyperbolic sine of each element, within 1 ulp. */
export const sinh: Ufunc<'float', 1> = elementary(
  'sinh',
  hyperbolic.sinh,
  wide.sinh,
  OVERFLOW,
  doubleComplex(complex.sinh, wideComplex.sinh, OVERFLOW | INVALID),
);

/** The hyperbolic cosine of each element, within 1 ulp. */
export const cosh: Ufunc<'float', 1> = elementary(
  'cosh',
  hyperbolic.cosh,
  wide.cosh,
  OVERFLOW,
  doubleComplex(complex.cosh, wideComplex.cosh, OVERFLOW | INVALID),
);

/** The hyperbolic tangent of each element, within 1 ulp. */
export const tanh: Ufunc<'float', 1> = elementary(
  'tanh',
  hyperbolic.tanh,
  wide.tanh,
  0,
  doubleComplex(complex.tanh, wideComplex.tanh, INVALID),
);

/** The inverse hyperbolic sine of each element, within 1 ulp. */
export const arcsinh: Ufunc<'float', 1> = elementary(
  'arcsinh',
  hyperbolic.arcsinh,
  wide.arcsinh,
  0,
  doubleComplex(complex.arcsinh, wideComplex.arcsinh, 0),
);

/** The inverse hyperbolic cosine of each element, within 1 ulp. A real number below 1 gives NaN. */
export const arccosh: Ufunc<'float', 1> = elementary(
  'arccosh',
  hyperbolic.arccosh,
  wide.arccosh,
  INVALID,
  doubleComplex(complex.arccosh, wideComplex.arccosh, 0),
);

/** The inverse hyperbolic tangent of each element, within 1 ulp. ±1 give infinities, and real numbers beyond NaN. */
export const arctanh: Ufunc<'float', 1> = elementary(
  'arctanh',
  hyperbolic.arctanh,
  wide.arctanh,
  DIVIDE | INVALID,
  doubleComplex(complex.arctanh, wideComplex.arctanh, DIVIDE),
);

/** π in the format of `m`. The second term is what `longdouble` adds. */
const pi = (m: Arithmetic): Real => m.add(Math.PI, 1.2246467991473532e-16);

/** Multiplies by a factor that is worked out in the dtype, as NumPy's is. */
const conversion = (name: string, factor: (m: Arithmetic) => Real): Ufunc<'float', 1> =>
  floatUfunc(name, () => ({ real: realLoop((m, x) => m.mul(x, factor(m)), { raises: OVERFLOW | UNDERFLOW }) }));

const toDegrees = (name: string): Ufunc<'float', 1> => conversion(name, (m) => m.div(180, pi(m)));
const toRadians = (name: string): Ufunc<'float', 1> => conversion(name, (m) => m.div(pi(m), 180));

/** Each angle in radians, converted to degrees. */
export const degrees: Ufunc<'float', 1> = toDegrees('degrees');
/** The same as {@link degrees}. */
export const rad2deg: Ufunc<'float', 1> = toDegrees('rad2deg');
/** Each angle in degrees, converted to radians. */
export const radians: Ufunc<'float', 1> = toRadians('radians');
/** The same as {@link radians}. */
export const deg2rad: Ufunc<'float', 1> = toRadians('deg2rad');
