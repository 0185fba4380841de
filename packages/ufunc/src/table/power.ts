import { type DType, ValueError } from '@ndlight/dtype/internal';
import type { VectorExpression } from '@ndlight/kernels';
import { type Complex, DIVIDE, Extended, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import type { Arithmetic, NativeArithmetic, Parts, Real } from '../math/arithmetic/types.js';
import { choose, isZero } from '../math/complex/algebra.js';
import { power as complexPower, ordinaryPower, wholePower } from '../math/complex/power.js';
import * as wide from '../math/extended/real.js';
import * as real from '../math/real/power.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { approximated } from './rules/elementary.js';
import { complexLoop, isExactProduct, realLoop, type Traits } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const powerTraits = (): Traits => ({ raises: DIVIDE | OVERFLOW | UNDERFLOW | INVALID });

function requireNatural(exponent: number | bigint): void {
  if (exponent < 0) throw new ValueError(`Integers cannot be raised to the negative power ${exponent}; use floats`);
}

function narrowPower(base: number, exponent: number): number {
  requireNatural(exponent);
  if (exponent === 0) return 1;
  return Math.imul(exponent & 1 ? base : 1, narrowPower(Math.imul(base, base), exponent >>> 1));
}

function widePower(base: bigint, exponent: bigint): bigint {
  requireNatural(exponent);
  if (exponent === 0n) return 1n;
  return BigInt.asIntN(64, (exponent & 1n ? base : 1n) * widePower(BigInt.asIntN(64, base * base), exponent >> 1n));
}

/** Squares and multiplies until every lane has run out of exponent bits. */
const powerLanes: VectorExpression = ([x, y], decline) => {
  const { fn } = x;
  decline(y.lt(0));
  const [result, base, exponent] = [fn.variable(x.like(1)), fn.variable(x), fn.variable(y.max(0))];
  fn.while(
    () => exponent.anyTrue(),
    () => {
      result.set(exponent.and(1).eq(0).select(result, result.mul(base)));
      base.set(base.mul(base));
      exponent.set(exponent.shr(1));
    },
  );
  return [result];
};

function integerPower({ itemsize }: DType): Loop {
  const scalar = itemsize === 8 ? widePower : narrowPower;
  const squaring: Loop = { scalar, vector: ([x]) => [x.mul(x)] };
  const natural: Loop = { scalar, vector: powerLanes };
  return {
    scalar,
    vector: powerLanes,
    mayThrow: true,
    withConstant: (exponent: number) => (Number(exponent) === 2 ? squaring : exponent < 0 ? undefined : natural),
  };
}

type Shortcut = [exponent: number, formula: (m: NativeArithmetic, x: Real) => Real, isExact?: Traits['isExact']];

/** Exponents for which one correctly rounded operation does, with what makes a tiny result of it exact. */
const ONE_STEP: Shortcut[] = [
  [2, (m, x) => m.mul(x, x), (result: number, x: number) => isExactProduct(result, x, x)],
  [-1, (m, x) => m.div(1, x), (result: number, x: number) => isExactProduct(1, result, x)],
  [0.5, (m, x) => m.sqrt(x)],
  [1, (_, x) => x, () => true],
];

function shortcutLoops(shortcuts: Shortcut[], dtype: DType): Map<number, Loop> {
  return new Map(
    shortcuts.map(([exponent, formula, isExact]) => [
      exponent,
      realLoop(formula, { ...powerTraits(), isExact })(dtype),
    ]),
  );
}

/** A float power that takes shortcuts when the exponent is a scalar, as NumPy does. */
function floatPower(dtype: DType): Loop {
  const products = [3, 4, 5].map((count): Shortcut => [count, (m, x) => real.smallPower(m, x, count)]);
  const roots = [-3, -2, -1.5, -0.5, 1.5].map(
    (exponent): Shortcut => [exponent, (m, x) => real.rootPower(m, x, exponent)],
  );
  const shortcuts = shortcutLoops([...ONE_STEP, ...products, ...roots], dtype);
  return { ...realLoop(real.power, powerTraits())(dtype), withConstant: (exponent: number) => shortcuts.get(exponent) };
}

/** The shortcuts are many times quicker than the general power. */
function extendedPower(dtype: DType): Loop {
  const shortcuts = shortcutLoops(ONE_STEP, dtype);
  const withConstant = (exponent: Extended): Loop | undefined =>
    [...shortcuts].find(([known]) => exponent.compare(Extended.from(known)) === 0)?.[1];
  return { ...approximated(real.power, wide.power, powerTraits()).extended, withConstant };
}

/** Small whole exponents are products, which vectors can do. */
function anyComplexPower(dtype: DType): Loop {
  const traits = { raises: OVERFLOW | INVALID };
  const products = new Map(
    [-2, -1, 1, 2, 3, 4, 5, 6, 7, 8].map((count) => {
      const product = (m: Arithmetic, z: Parts, exponent: Parts): Parts => {
        if (count > 0) return choose(m, isZero(m, z), { re: 0, im: 0 }, wholePower(m, z, count));
        return m.rarely(isZero(m, z)) ? complexPower(m, z, exponent) : wholePower(m, z, count);
      };
      return [count, complexLoop(product, traits)(dtype)];
    }),
  );
  const withConstant = ({ re, im }: Complex): Loop | undefined => (im === 0 ? products.get(re) : undefined);
  if (dtype.itemsize > 16) return complexLoop(complexPower)(dtype);
  return { ...complexLoop(ordinaryPower, traits)(dtype), withConstant };
}

/**
 * Each element of `x1` to the power of its partner in `x2`, within 1 ulp. Integers wrap and refuse negative exponents.
 * A negative real number to a fractional power is NaN.
 *
 * @example
 * ```ts
 * np.power(np.arange(4), 3); // => array([ 0, 1, 8, 27])
 * ```
 */
export const power: Ufunc<'number', 2> = ufunc({
  name: 'power',
  nin: 2,
  delegatesObjects: true,
  unbounded: (base, exponent) => (exponent < 0n ? Number(base) ** Number(exponent) : base ** exponent),
  loops: () => ({ integer: integerPower, float: floatPower, extended: extendedPower, complex: anyComplexPower }),
});

/** {@link power} in float64 or wider, so integers may have negative exponents and do not wrap. */
export const float_power: Ufunc<'double', 2> = ufunc({
  name: 'float_power',
  nin: 2,
  loops: () => {
    const { float, extended } = approximated(real.power, wide.power, powerTraits());
    return { 'dd->d': float, 'gg->g': extended, 'DD->D': anyComplexPower, 'GG->G': anyComplexPower };
  },
});
