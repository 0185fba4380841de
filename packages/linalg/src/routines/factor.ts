import {
  type ArgumentFor,
  type ArrayInput,
  type CallsOf,
  define,
  type NDArray,
  namedTuple,
  type Typed,
  toArray,
  toChoice,
} from '@ndlight/buffer/internal';
import { LinAlgError } from '@ndlight/dtype/internal';
import { factorCholesky } from '../factor/cholesky.js';
import { factorQR } from '../factor/qr.js';
import { copy } from '../matrix/entries.js';
import { copyOf, identity } from '../matrix/workspace.js';
import type { FactorTag, First, QRResult } from '../typing.js';
import { Stack } from './stack.js';

/**
 * The lower triangular `L` with `a = L Lᴴ` or, with `upper`, its conjugate transpose. Only that triangle of `a` is
 * read. A matrix that is not positive definite is a `LinAlgError`.
 *
 * @example
 * ```ts
 * np.linalg.cholesky([[4, 2], [2, 10]]); // => array([[2., 0.], [1., 3.]])
 * ```
 */
export const cholesky = define(
  'cholesky',
  ['a', '*', 'upper'],
  (a: ArrayInput, upper: boolean = false): Typed<'mean'> => {
    const stack = Stack.square(a);
    const factors = stack.results([stack.rows, stack.rows]);
    stack.each((matrix, i) => {
      // The transpose of a Hermitian matrix is its conjugate, whose lower factor is the transpose of the upper one.
      const lower = copyOf(upper ? matrix.T : matrix);
      const failed = factorCholesky(lower);
      if (failed) throw new LinAlgError(`Matrix is not positive definite in its leading ${failed} by ${failed} block`);
      copy(upper ? factors.item(i) : factors.item(i).T, lower.T, 'upper');
    });
    return factors.toArray();
  },
);

/** Which factors {@link qr} returns. */
export type QRMode = 'reduced' | 'complete' | 'r' | 'raw';

/** LAPACK's packed form, transposed as NumPy has it: `R` on and above the diagonal, and the reflectors below. */
function rawQR(stack: Stack): [h: NDArray, tau: NDArray] {
  const packed = stack.results([stack.rows, stack.cols]);
  const taus = stack.results([Math.min(stack.rows, stack.cols)]);
  stack.each((matrix, i) => {
    const { q, r } = factorQR(matrix);
    copy(packed.item(i).block(0, 0, q.size, q.count), q.vectors);
    copy(packed.item(i), r, 'upper');
    copy(taus.item(i), q.taus);
  });
  return [packed.toArray().mT, taus.toArray()];
}

const untypedQr = define('qr', ['a', '=', 'mode'], (a: ArrayInput, mode: QRMode = 'reduced'): unknown => {
  toChoice(mode, ['reduced', 'complete', 'r', 'raw'], 'mode');
  const stack = Stack.of(toArray(a));
  if (mode === 'raw') return rawQR(stack);
  const { rows, cols } = stack;
  const inner = mode === 'complete' ? rows : Math.min(rows, cols);
  const bases = mode === 'r' ? null : stack.results([rows, inner]);
  const triangles = stack.results([inner, cols]);
  stack.each((matrix, i) => {
    const { q, r } = factorQR(matrix);
    copy(triangles.item(i).block(0, 0, r.rows), r);
    if (!bases) return;
    const basis = identity(rows, inner, matrix.isComplex);
    q.applyToIdentity(basis);
    copy(bases.item(i), basis);
  });
  return bases ? namedTuple({ Q: bases.toArray(), R: triangles.toArray() }) : triangles.toArray();
});

/**
 * `a = Q R` by Householder reflections, with LAPACK's signs. The mode `'reduced'` gives `Q` as many columns as the
 * shorter side of `a`, `'complete'` makes it square, `'r'` returns `R` alone, and `'raw'` the reflectors and their scales.
 *
 * @example
 * ```ts
 * np.linalg.qr([[3, 1], [4, 3]]).R; // => array([[-5., -3.], [ 0., 1.]])
 * ```
 */
export const qr = untypedQr as <const A extends CallsOf<typeof untypedQr>>(
  ...args: A
) => QRResult<FactorTag<First<A>>, ArgumentFor<'mode', ['a', 'mode'], A>>;
