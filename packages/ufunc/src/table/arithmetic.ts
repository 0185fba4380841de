import { Complex, type Extended, ExtendedComplex, INVALID, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import type { Arithmetic, Parts } from '../math/arithmetic/types.js';
import * as complex from '../math/complex/algebra.js';
import type { Loop } from '../row.js';
import type { Ufunc } from '../ufunc.js';
import { conjunction, disjunction } from './rules/booleans.js';
import { complexLoop, identityLoop, integerLoop, isExactProduct, realLoop, type Traits } from './rules/loops.js';
import { textJoin } from './rules/text.js';
import { countingLoop, scalingLoop, swapped, timeLoop } from './rules/times.js';
import { ufunc } from './rules/ufunc.js';

const sumTraits = (): Traits => ({ raises: OVERFLOW | INVALID, keepsNonFinite: [true, true] });
const productTraits = (): Traits => ({ raises: OVERFLOW | UNDERFLOW | INVALID, keepsNonFinite: [true, true] });

const complexSum = (): Loop => ({
  scalar: (a: Complex, b: Complex) => new Complex(a.re + b.re, a.im + b.im),
  vector: ([re, im, otherRe, otherIm]) => [re.add(otherRe), im.add(otherIm)],
  ...sumTraits(),
});

const extendedComplexSum: Loop = {
  scalar: (a: ExtendedComplex, b: ExtendedComplex) => new ExtendedComplex(a.re.add(b.re), a.im.add(b.im)),
};

/**
 * The sum of each pair of elements. Integers wrap, booleans are or-ed, strings are joined, and a datetime moves by a
 * timedelta.
 *
 * @example
 * ```ts
 * np.add([[1], [2]], [10, 20]); // => array([[11., 21.], [12., 22.]])
 * np.add.reduce([1, 2, 3]); // => 6
 * ```
 */
export const add: Ufunc<'promote', 2> = ufunc({
  name: 'add',
  nin: 2,
  identity: 0,
  reorderable: true,
  widens: true,
  countsTicks: 'all',
  delegatesObjects: true,
  loops: () => {
    const plain: Loop = { scalar: (a: number, b: number) => a + b, vector: ([a, b]) => [a.add(b)] };
    const time = timeLoop(
      (a, b) => a + b,
      (a, b) => a.add(b),
    );
    return {
      bool: disjunction,
      integer: integerLoop(
        (a, b) => a + b,
        (a, b) => a + b,
        plain.vector,
      ),
      float: { ...plain, ...sumTraits() },
      extended: { scalar: (a: Extended, b: Extended) => a.add(b) },
      complex: ({ alignment }) => (alignment > 8 ? extendedComplexSum : complexSum()),
      'Mm->M': time,
      'mm->m': time,
      'mM->M': time,
      text: textJoin,
    };
  },
});

/**
 * The difference of each pair of elements. Two datetimes give a timedelta; booleans are refused.
 *
 * @example
 * ```ts
 * np.subtract([5, 7], 2); // => array([3., 5.])
 * ```
 */
export const subtract: Ufunc<'subtract', 2> = ufunc({
  name: 'subtract',
  nin: 2,
  countsTicks: 'all',
  delegatesObjects: true,
  refusesBooleans: 'use bitwise_xor or logical_xor',
  loops: () => {
    const plain: Loop = { scalar: (a: number, b: number) => a - b, vector: ([a, b]) => [a.sub(b)] };
    const time = timeLoop(
      (a, b) => a - b,
      (a, b) => a.sub(b),
    );
    return {
      integer: integerLoop(
        (a, b) => a - b,
        (a, b) => a - b,
        plain.vector,
      ),
      float: { ...plain, ...sumTraits() },
      extended: realLoop((m, a, b) => m.sub(a, b)),
      complex: complexLoop(complex.subtract, sumTraits()),
      'Mm->M': time,
      'mm->m': time,
      'MM->m': time,
    };
  },
});

/**
 * The product of each pair of elements. Integers wrap, booleans are and-ed, and a timedelta is scaled by a number.
 *
 * @example
 * ```ts
 * np.multiply(np.arange(3), 2); // => array([0, 2, 4])
 * ```
 */
export const multiply: Ufunc<'promote', 2> = ufunc({
  name: 'multiply',
  scalesByBooleans: true,
  nin: 2,
  identity: 1,
  reorderable: true,
  widens: true,
  delegatesObjects: true,
  loops: () => {
    const plain: Loop = { scalar: (a: number, b: number) => a * b, vector: ([a, b]) => [a.mul(b)] };
    const repeated = countingLoop(
      (ticks, count) => ticks * count,
      ([ticks, count]) => [ticks.mul(count)],
    );
    const stretched = scalingLoop('mul');
    return {
      bool: conjunction,
      integer: integerLoop(Math.imul, (a, b) => a * b, plain.vector),
      float: { ...plain, ...productTraits(), isExact: isExactProduct },
      extended: realLoop((m, a, b) => m.mul(a, b)),
      complex: complexLoop(complex.multiply, complexProductTraits()),
      'mq->m': repeated,
      'qm->m': swapped(repeated),
      'md->m': stretched,
      'dm->m': swapped(stretched),
    };
  },
});

/** A part of a complex product is often zero by cancellation, so only a product that is tiny as a whole underflows. */
export const complexProductTraits = (): Traits => ({
  ...productTraits(),
  isExact: (result: Parts) => Math.max(Math.abs(result.re as number), Math.abs(result.im as number)) >= 2 ** -126,
});

const squareComplex = (m: Arithmetic, z: Parts): Parts => complex.multiply(m, z, z);

/** Each element times itself. */
export const square: Ufunc<'number', 1> = ufunc({
  name: 'square',
  nin: 1,
  delegatesObjects: true,
  loops: () => ({
    integer: integerLoop(
      (x) => Math.imul(x, x),
      (x) => x * x,
      ([x]) => [x.mul(x)],
    ),
    real: realLoop((m, x) => m.mul(x, x), {
      ...productTraits(),
      isExact: (result: number, x: number) => isExactProduct(result, x, x),
    }),
    complex: complexLoop(squareComplex, complexProductTraits()),
  }),
});

/** Each element with its sign changed. Unsigned integers wrap; booleans are refused. */
export const negative: Ufunc<'promote', 1> = ufunc({
  name: 'negative',
  nin: 1,
  delegatesObjects: true,
  refusesBooleans: 'use invert or logical_not',
  loops: () => {
    // NaT is the most negative integer, which is its own negation.
    const integer: Loop = { scalar: (x: number) => -x, vector: ([x]) => [x.neg()] };
    return {
      integer,
      real: realLoop((m, x) => m.neg(x)),
      timedelta: integer,
      complex: complexLoop((m, z) => ({ re: m.neg(z.re), im: m.neg(z.im) })),
    };
  },
});

/** A copy of each number, like a unary `+`. Booleans are refused. */
export const positive: Ufunc<'promote', 1> = ufunc({
  name: 'positive',
  nin: 1,
  delegatesObjects: true,
  refusesBooleans: 'cast them to integers first',
  loops: () => ({ integer: identityLoop, real: identityLoop, timedelta: identityLoop, complex: identityLoop }),
});

/** Each element with its imaginary part negated. Real numbers are copied. */
export const conjugate: Ufunc<'number', 1> = ufunc({
  name: 'conjugate',
  nin: 1,
  delegatesObjects: true,
  loops: () => ({
    integer: identityLoop,
    real: identityLoop,
    complex: complexLoop((m, z) => ({ re: z.re, im: m.neg(z.im) })),
  }),
});
