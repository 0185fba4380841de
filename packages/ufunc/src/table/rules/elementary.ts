import { builtin } from '@ndlight/dtype/internal';
import type { Complex } from '@ndlight/scalars';
import { double } from '../../math/arithmetic/scalar.js';
import type { NativeArithmetic, Parts, Real } from '../../math/arithmetic/types.js';
import {
  onExtended,
  onExtendedComplex,
  type WideComplexFormula,
  type WideFormula,
} from '../../math/extended/special-values.js';
import type { Loop } from '../../row.js';
import type { Ufunc } from '../../ufunc.js';
import type { Loops } from './definition.js';
import { complexLoop, type LoopMaker, realLoop, type Traits } from './loops.js';
import { ufunc } from './ufunc.js';

type Formula = (m: NativeArithmetic, a: Real, b: Real) => Real;

/** The loops of an approximated function on floats. `longdouble` has the `wide` formula. */
export const approximated = (
  formula: Formula,
  wide: WideFormula,
  traits: Traits,
): Record<'float', LoopMaker> & Record<'extended', Loop> => ({
  float: realLoop(formula, traits),
  extended: { scalar: onExtended(wide, (a, b) => formula(double, a, b) as number) },
});

/** The loops of an approximated function on complex numbers: `native` ones, and the `wide` formula for `clongdouble`. */
export const approximatedComplex =
  (native: LoopMaker, wide: WideComplexFormula): LoopMaker =>
  (dtype) => {
    if (dtype.itemsize <= 16) return native(dtype);
    const { scalar, raises = 0 } = native(builtin.complex128);
    return { scalar: onExtendedComplex(wide, scalar as (z: Complex, w: Complex) => Complex, raises) };
  };

/** The same for a formula that needs the range or precision of float64, in which complex64 too is computed. */
export function doubleComplex(
  formula: (m: NativeArithmetic, z: Parts) => Parts,
  wide: WideComplexFormula,
  raises: number,
): LoopMaker {
  const onParts = (m: NativeArithmetic, [re, im]: Real[]): Real[] => {
    const result = formula(m, { re, im });
    return [result.re, result.im];
  };
  const inDouble = (m: NativeArithmetic, z: Parts): Parts => {
    const [re, im] = m.allInDouble(onParts, [z.re, z.im]);
    return { re, im };
  };
  return approximatedComplex(complexLoop(inDouble, { raises }), wide);
}

/** A ufunc of one float. Integers become the smallest float that holds them. */
export const floatUfunc = (name: string, loops: () => Loops): Ufunc<'float', 1> =>
  ufunc({ name, nin: 1, delegatesObjects: true, loops });

/** An approximated function of one real or complex number, with the errors that it can signal on reals. */
export const elementary = (
  name: string,
  real: Formula,
  wide: WideFormula,
  raises: number,
  complex: LoopMaker,
): Ufunc<'float', 1> => floatUfunc(name, () => ({ ...approximated(real, wide, { raises }), complex }));
