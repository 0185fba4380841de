import {
  type ArrayInput,
  type CallsOf,
  contiguous,
  define,
  type NDArray,
  namedTuple,
  type Typed,
  toChoice,
} from '@ndlight/buffer/internal';
import { complexDType, realDType } from '@ndlight/dtype/internal';
import { generalEigen } from '../eigen/general.js';
import { hermitianEigen } from '../eigen/hermitian.js';
import { copy } from '../matrix/entries.js';
import { zeros } from '../matrix/workspace.js';
import type { EigenTag, FactorTag, First, Pair, RealTag } from '../typing.js';
import { Stack } from './stack.js';

/** The triangle of a Hermitian matrix that is read: lower or upper. */
export type Triangle = 'L' | 'U' | 'l' | 'u';

/** The eigenvalues and then, if wanted, the eigenvectors. */
function hermitianResults(a: ArrayInput, triangle: Triangle, withVectors: boolean): NDArray[] {
  const upper = toChoice(String(triangle).toUpperCase(), ['L', 'U'], 'UPLO') === 'U';
  const stack = Stack.square(a);
  const size = stack.rows;
  const values = stack.results([size], realDType(stack.dtype));
  const vectors = withVectors ? stack.results([size, size]) : null;
  stack.each((matrix, i) => {
    const basis = vectors && zeros(size, size, matrix.isComplex);
    values.setVector(i, hermitianEigen(upper ? matrix.H : matrix, basis));
    if (basis) copy(vectors.item(i), basis);
  });
  return vectors ? [values.toArray(), vectors.toArray()] : [values.toArray()];
}

const untypedEigh = define('eigh', ['a', '=', 'UPLO'], (a: ArrayInput, UPLO: Triangle = 'L'): unknown => {
  const [eigenvalues, eigenvectors] = hermitianResults(a, UPLO, true);
  return namedTuple({ eigenvalues, eigenvectors });
});

/**
 * The ascending eigenvalues of symmetric or Hermitian matrices, and orthonormal eigenvectors as columns. Only the
 * `UPLO` triangle is read, and NaN there is a `LinAlgError` for more than two rows.
 *
 * @example
 * ```ts
 * np.linalg.eigh([[2, 1], [1, 2]]).eigenvalues; // => array([1., 3.])
 * ```
 */
export const eigh = untypedEigh as <const A extends CallsOf<typeof untypedEigh>>(
  ...args: A
) => Pair<'eigenvalues', NDArray<RealTag<FactorTag<First<A>>>>, 'eigenvectors', NDArray<FactorTag<First<A>>>>;

/** The eigenvalues that {@link eigh} gives, several times faster for leaving out the vectors. */
export const eigvalsh = define(
  'eigvalsh',
  ['a', '=', 'UPLO'],
  (a: ArrayInput, UPLO: Triangle = 'L'): Typed<'magnitude'> => hermitianResults(a, UPLO, false)[0],
);

/** The eigenvalues and then, if wanted, the eigenvectors: real if the input and all its eigenvalues are. */
function generalResults(a: ArrayInput, withVectors: boolean): NDArray[] {
  const stack = Stack.square(a);
  const size = stack.rows;
  const values = stack.results([size], complexDType(stack.dtype));
  const vectors = withVectors ? stack.results([size, size], complexDType(stack.dtype)) : null;
  let isReal = stack.dtype.kind !== 'c';
  stack.each((matrix, i) => {
    const column = values.item(i);
    generalEigen(matrix, column, vectors?.item(i) ?? null);
    for (let j = 0; j < size; j++) isReal &&= column.im(j, 0) === 0;
  });
  const results = vectors ? [values.toArray(), vectors.toArray()] : [values.toArray()];
  return isReal ? results.map((result) => contiguous(result.real)) : results;
}

const untypedEig = define('eig', ['a'], (a: ArrayInput): unknown => {
  const [eigenvalues, eigenvectors] = generalResults(a, true);
  return namedTuple({ eigenvalues, eigenvectors });
});

/**
 * The eigenvalues of square matrices, in no set order, and eigenvectors of unit length as columns. They are real if
 * `a` and all its eigenvalues are, and otherwise complex. NaN or infinity is a `LinAlgError`.
 *
 * @example
 * ```ts
 * np.linalg.eig([[0, -1], [1, 0]]).eigenvalues; // => array([0.+1.j, 0.-1.j])
 * ```
 */
export const eig = untypedEig as <const A extends CallsOf<typeof untypedEig>>(
  ...args: A
) => Pair<'eigenvalues', NDArray<EigenTag<First<A>>>, 'eigenvectors', NDArray<EigenTag<First<A>>>>;

/** The eigenvalues that {@link eig} gives, faster for leaving out the vectors. */
export const eigvals = define('eigvals', ['a'], (a: ArrayInput): NDArray => generalResults(a, false)[0]) as <
  const X extends ArrayInput,
>(
  a: X | { a: X },
) => NDArray<EigenTag<X>>;
