import {
  type ArrayInput,
  allocateZeros,
  castTo,
  cellsOf,
  concatenate,
  contiguous,
  copyInto,
  define,
  diagonalView,
  formatShape,
  type NDArray,
  release,
  toArray,
  toResult,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { linalg } from '@ndlight/linalg';
import type { Complex } from '@ndlight/scalars';
import { divide, multiply, negative, subtract } from '@ndlight/ufunc';
import { inexact, itemAt, nonzeroSpan, span, toCoefficients, toSequence } from './coefficients.js';

/** The matrix whose characteristic polynomial is `p`, scaled to a leading one. */
function companion(p: NDArray): NDArray {
  const degree = p.size - 1;
  const matrix = allocateZeros([degree, degree], p.dtype.native);
  copyInto(itemAt(matrix, 0), divide.array(negative.array(span(p, 1)), itemAt(p, 0)));
  diagonalView(matrix, -1, 0, 1).fill(1);
  return matrix;
}

/**
 * The roots of a polynomial, highest power first, as the eigenvalues of its companion matrix. They are real if they
 * all can be, and otherwise complex.
 *
 * @example
 * ```ts
 * np.roots([1, -3, 2]); // => array([2., 1.])
 * ```
 */
export const roots = define('roots', ['p'], (p: ArrayInput): NDArray => {
  const coefficients = inexact(toCoefficients(toSequence(p, 'roots')));
  const [start, end] = nonzeroSpan(coefficients);
  const found = end - start > 1 ? linalg.eigvals(companion(span(coefficients, start, end))) : toArray([]);
  const atZero = end === 0 ? 0 : coefficients.size - end;
  return concatenate([found, allocateZeros([atZero], found.dtype)]);
});

/** Whether the conjugate of every root is a root as often. */
function comeInPairs(zeros: NDArray): boolean {
  const values = cellsOf(castTo(zeros, builtin.complex128)) as Complex[];
  const sorted = (sign: number): Complex[] => values.toSorted((x, y) => x.re - y.re || sign * (x.im - y.im));
  const mirrored = sorted(-1);
  return sorted(1).every(({ re, im }, i) => re === mirrored[i].re && im === -mirrored[i].im);
}

/**
 * The coefficients, led by a one, of the polynomial with these roots, or the characteristic polynomial of a square
 * matrix. They are real if the complex roots come in conjugate pairs. No roots give the plain value 1.
 *
 * @example
 * ```ts
 * np.poly([1, 2]); // => array([ 1., -3., 2.])
 * ```
 */
export const poly = define('poly', ['seq_of_zeros'], (seq_of_zeros: ArrayInput): NDArray => {
  const given = toSequence(seq_of_zeros, 'poly');
  const isSquare = given.ndim === 2 && given.size > 0 && given.$shape[0] === given.$shape[1];
  if (!isSquare && given.ndim > 1) {
    throw new ValueError(
      `poly needs a list of roots or a non-empty square matrix, got shape ${formatShape(given.$shape)}`,
    );
  }
  const listed = isSquare ? linalg.eigvals(given) : inexact(given);
  if (listed.size === 0) return toResult(toArray(1)) as NDArray;
  const zeros = listed.dtype.char === 'e' ? castTo(listed, builtin.float64) : listed;
  const result = allocateZeros([zeros.size + 1], zeros.dtype.native);
  copyInto(span(result, 0, 1), toArray(1));
  for (let k = 1; k <= zeros.size; k++) {
    const lower = span(result, 1, k + 1);
    const shifted = multiply.array(span(result, 0, k), itemAt(zeros, k - 1));
    subtract.array(lower, shifted, { out: lower });
    release(shifted);
  }
  return zeros.dtype.kind === 'c' && comeInPairs(zeros) ? contiguous(result.real) : result;
});
