import type { DType } from '@ndlight/dtype/internal';
import type { Value } from '@ndlight/kernels';
import { Complex, DOUBLE, EXTENDED, type Extended, ExtendedComplex, floatFormat } from '@ndlight/scalars';
import { extended, widen } from '../../math/arithmetic/extended.js';
import { double, single } from '../../math/arithmetic/scalar.js';
import type { Arithmetic, Mask, NativeArithmetic, Parts, Real } from '../../math/arithmetic/types.js';
import { VectorArithmetic } from '../../math/arithmetic/vector.js';
import type { Loop } from '../../row.js';

/** What a loop says about itself beside its two functions. */
export type Traits = Omit<Loop, 'scalar' | 'vector'>;

/** Makes the loop for one dtype of a family. */
export type LoopMaker = (dtype: DType) => Loop;

/** Returns the same value for every input. */
export const identityLoop: Loop = { scalar: (x: unknown) => x, vector: (parts) => parts };

/** The scalar arithmetic in which a float or complex dtype computes. */
function arithmeticOf(dtype: DType): Arithmetic {
  const format = floatFormat(dtype);
  return format === EXTENDED ? extended : format === DOUBLE ? double : single;
}

/** Both paths of a real formula. One that needs a {@link NativeArithmetic} cannot serve `longdouble`. */
export function realLoop(
  formula: (m: NativeArithmetic, a: Real, b: Real, c: Real) => Real | Mask | Real[],
  traits: Traits = {},
): LoopMaker {
  return (dtype) => {
    const m = arithmeticOf(dtype) as NativeArithmetic;
    const scalar = (a: Real, b: Real, c?: Real): unknown => formula(m, a, b, c as Real);
    if (m === (extended as Arithmetic)) return { scalar };
    return {
      ...traits,
      scalar,
      vector: ([a, b, c], decline) => [formula(new VectorArithmetic(a, decline), a, b, c)].flat() as Value[],
    };
  };
}

const isParts = (result: unknown): result is Parts => typeof result === 'object' && 're' in (result as object);

/** Both paths of a formula on complex numbers. */
export function complexLoop(
  formula: (m: NativeArithmetic, a: Parts, b: Parts, c: Parts) => Parts | Real | Mask,
  traits: Traits = {},
): LoopMaker {
  return (dtype) => {
    const m = arithmeticOf(dtype) as NativeArithmetic;
    const isExtended = m === (extended as Arithmetic);
    const scalar = (a: Parts, b: Parts, c?: Parts): unknown => {
      const result = formula(m, a, b, c as Parts);
      if (!isParts(result)) return result;
      const { re, im } = result;
      return isExtended ? new ExtendedComplex(widen(re), widen(im)) : new Complex(re as number, im as number);
    };
    if (isExtended) return { scalar };
    return {
      ...traits,
      scalar,
      vector: (parts, decline) => {
        const lanes = new VectorArithmetic(parts[0], decline);
        const [a, b, c] = [0, 2, 4].map((at) => ({ re: parts[at], im: parts[at + 1] }));
        const result = formula(lanes, a, b, c);
        return isParts(result) ? [lanes.lanes(result.re), lanes.lanes(result.im)] : [result as Value];
      },
    };
  };
}

/** A loop that every integer dtype shares but for its scalar function, which differs between numbers and `bigint`s. */
export function integerLoop(
  narrow: (a: number, b: number) => unknown,
  wide: (a: bigint, b: bigint) => unknown,
  vector?: Loop['vector'],
): LoopMaker {
  return ({ itemsize }) => ({ scalar: itemsize === 8 ? wide : narrow, vector });
}

/** A loop that gives every element the same answer. */
export const constantLoop = (answer: boolean): Loop => ({
  scalar: () => answer,
  vector: ([x]) => [answer ? x.eq(x) : x.ne(x)],
});

/** Whether `a * b` is exactly `product`, for float64 or narrower values. */
export const isExactProduct = (product: number, a: number, b: number): boolean =>
  (extended.mul(a, b) as Extended).compare(widen(product)) === 0;
