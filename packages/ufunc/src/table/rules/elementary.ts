import { builtin } from '@ndlight/dtype/internal';
import { type Complex, ExtendedComplex } from '@ndlight/scalars';
import { widen } from '../../math/arithmetic/extended.js';
import { double } from '../../math/arithmetic/scalar.js';
import type { NativeArithmetic, Parts, Real } from '../../math/arithmetic/types.js';
import { toDouble, toNumber } from '../../math/extended.js';
import type { Loop } from '../../row.js';
import type { Ufunc } from '../../ufunc.js';
import type { Loops } from './definition.js';
import { complexLoop, type LoopMaker, realLoop, type Traits } from './loops.js';
import { ufunc } from './ufunc.js';

type Formula = (m: NativeArithmetic, a: Real, b: Real) => Real;

/** The loops of an approximated function on floats. `longdouble` goes through float64. */
export const approximated = (
  formula: Formula,
  traits: Traits,
): Record<'float', LoopMaker> & Record<'extended', Loop> => ({
  float: realLoop(formula, traits),
  extended: {
    scalar: (a: Real, b: Real) => widen(formula(double, toNumber(a), toNumber(b))),
    raises: traits.raises,
  },
});

/** A function on complex128 values, for every complex dtype. */
export const inComplex128 =
  (compute: (z: Complex) => Complex, raises: number): LoopMaker =>
  ({ itemsize }) => {
    const widened = (z: Parts): ExtendedComplex => {
      const { re, im } = compute(toDouble(z));
      return new ExtendedComplex(widen(re), widen(im));
    };
    return { scalar: itemsize > 16 ? widened : compute, raises };
  };

/** Both paths of a complex formula that needs a {@link NativeArithmetic}. `clongdouble` goes through complex128. */
export const approximatedComplex =
  (formula: (m: NativeArithmetic, z: Parts) => Parts, raises: number): LoopMaker =>
  (dtype) => {
    const native = complexLoop(formula, { raises });
    if (dtype.itemsize <= 16) return native(dtype);
    return inComplex128(native(builtin.complex128).scalar as (z: Complex) => Complex, raises)(dtype);
  };

/** A ufunc of one float. Integers become the smallest float that holds them. */
export const floatUfunc = (name: string, loops: () => Loops): Ufunc<'float', 1> =>
  ufunc({ name, nin: 1, delegatesObjects: true, loops });

/** An approximated function of one real or complex number, with the errors that it can signal on reals. */
export const elementary = (name: string, real: Formula, raises: number, complex: LoopMaker): Ufunc<'float', 1> =>
  floatUfunc(name, () => ({ ...approximated(real, { raises }), complex }));
