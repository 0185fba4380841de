import {
  type ArrayInput,
  allocateZeros,
  cellsOf,
  concatenate,
  copyInto,
  define,
  type ElementOf,
  type NDArray,
  release,
  type Scalar,
  type TagOfInput,
  type Typed,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { type Promote, promoteTypes, type TypeTag, ValueError } from '@ndlight/dtype/internal';
import { convolve } from '@ndlight/products';
import { absolute, add, divide, less_equal, multiply, subtract } from '@ndlight/ufunc';
import { inexact, itemAt, nonzeroSpan, span, toCoefficients, toSequence } from './coefficients.js';

/** Leading coefficients of a remainder up to this size are dropped as rounding error. */
const NEGLIGIBLE = 1e-8;

type Common<P, X> = Extract<Promote<Extract<TagOfInput<P>, TypeTag>, Extract<TagOfInput<X>, TypeTag>>, TypeTag>;
type Evaluated<P, X> = X extends Scalar ? ElementOf<Common<P, X>> : NDArray<Common<P, X>>;

/**
 * Evaluates a polynomial, highest power first, at each `x` by Horner's rule. A scalar `x` gives a plain value.
 *
 * @example
 * ```ts
 * np.polyval([3, 0, 1], [0, 1, 2]); // => array([ 1., 4., 13.])
 * ```
 */
export const polyval = define('polyval', ['p', 'x'], (p: ArrayInput, x: ArrayInput): NDArray | Scalar => {
  const [coefficients, points] = [toSequence(p, 'polyval'), toArray(x)];
  let value = allocateZeros(points.$shape, points.dtype.native);
  for (let i = 0; i < coefficients.$shape[0]; i++) {
    // The first step settles the dtype and the shape, so the others can work in place.
    const keywords = i > 0 ? { out: value } : {};
    value = add.array(multiply.array(value, points, keywords), itemAt(coefficients, i), keywords);
  }
  return toResult(value);
}) as <const P extends ArrayInput, const X extends ArrayInput>(
  ...args: [P, X] | [P, { x: X }] | [{ p: P; x: X }]
) => Evaluated<P, X>;

/** Both polynomials, the shorter with leading zeros. */
function padded(a1: ArrayInput, a2: ArrayInput): [NDArray, NDArray] {
  const pair = [toCoefficients(a1), toCoefficients(a2)];
  const length = Math.max(pair[0].size, pair[1].size);
  const [first, second] = pair.map((p) => concatenate([allocateZeros([length - p.size], p.dtype), p]));
  return [first, second];
}

/** The sum of two polynomials, highest power first, as long as the longer. */
export const polyadd = define(
  'polyadd',
  ['a1', 'a2'],
  (a1: ArrayInput, a2: ArrayInput): Typed<'common'> => add.array(...padded(a1, a2)),
);

/** The difference of two polynomials, highest power first, as long as the longer. */
export const polysub = define(
  'polysub',
  ['a1', 'a2'],
  (a1: ArrayInput, a2: ArrayInput): Typed<'common'> => subtract.array(...padded(a1, a2)),
);

function withoutLeadingZeros(p: NDArray): NDArray {
  const [start, end] = nonzeroSpan(p);
  return end === 0 ? allocateZeros([1], p.dtype) : span(p, start);
}

/**
 * The product of two polynomials, highest power first. Leading zeros in the factors are ignored.
 *
 * @example
 * ```ts
 * np.polymul([1, 1], [1, -1]); // => array([ 1., 0., -1.])
 * ```
 */
export const polymul = define(
  'polymul',
  ['a1', 'a2'],
  (a1: ArrayInput, a2: ArrayInput): Typed<'common'> =>
    convolve(withoutLeadingZeros(toCoefficients(a1)), withoutLeadingZeros(toCoefficients(a2))),
);

/** The quotient and remainder of `u` by `v`, in floating point. The remainder loses leading terms up to 1e-8. */
export const polydiv = define(
  'polydiv',
  ['u', 'v'],
  (u: ArrayInput, v: ArrayInput): [quotient: NDArray, remainder: NDArray] => {
    const [dividend, divisor] = [u, v].map((p) => inexact(toCoefficients(p)));
    if (dividend.size === 0 || divisor.size === 0) {
      throw new ValueError(`polydiv needs non-empty polynomials, got lengths ${dividend.size} and ${divisor.size}`);
    }
    const dtype = promoteTypes(dividend.dtype, divisor.dtype);
    const steps = dividend.size - divisor.size + 1;
    const quotient = allocateZeros([Math.max(steps, 1)], dtype);
    const rest = dividend.astype(dtype);
    const reciprocal = divide.array(1, itemAt(divisor, 0));
    for (let k = 0; k < steps; k++) {
      const factor = multiply.array(reciprocal, itemAt(rest, k));
      const window = span(rest, k, k + divisor.size);
      const multiple = multiply.array(factor, divisor);
      copyInto(span(quotient, k, k + 1), factor);
      subtract.array(window, multiple, { out: window });
      release(multiple);
    }
    const start = cellsOf(less_equal.array(absolute.array(rest), toArray(NEGLIGIBLE))).indexOf(false);
    return [quotient, span(rest, start < 0 ? rest.size - 1 : start)];
  },
);
