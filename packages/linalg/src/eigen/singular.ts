import { LinAlgError } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { Reflectors } from '../factor/householder.js';
import { factorQR } from '../factor/qr.js';
import { fill, scale, scaleIntoRange } from '../matrix/entries.js';
import { RotatedBasis } from '../matrix/rotations.js';
import { copyOf, zeros } from '../matrix/workspace.js';
import { type Band, sortedPositions } from './band.js';
import { diagonalizeBidiagonal } from './bidiagonal.js';
import { singularValuesOfBand } from './dqds.js';

/** From this ratio of rows to columns, it is cheaper to decompose the triangle of a QR factorisation. */
const TALL = 11 / 6;
/** Smaller matrices gain little by a method of their own for the values alone. */
const LEAST_FOR_DQDS = 16;

/** Working matrices of zeros whose columns become the singular vectors. Extra columns complete the basis. */
export interface SingularVectors {
  readonly u: Matrix;
  readonly v: Matrix;
}

/** Room for the singular vectors of `a`: square matrices if `full`, or else a column for each singular value. */
export function singularVectorsFor({ rows, cols, isComplex }: Matrix, full: boolean): SingularVectors {
  const count = Math.min(rows, cols);
  return { u: zeros(rows, full ? rows : count, isComplex), v: zeros(cols, full ? cols : count, isComplex) };
}

/** `a = left B rightᴴ` with `B` real and upper bidiagonal, after Golub and Kahan. `right` leaves the first row alone. */
function bidiagonalize(a: Matrix): { left: Reflectors; right: Reflectors; band: Band } {
  const { rows, cols, isComplex } = a;
  const left = new Reflectors(rows, cols, isComplex);
  const right = new Reflectors(cols - 1, cols - 1, isComplex);
  const band: Band = { diagonal: [], coupling: [] };
  for (let j = 0; j < cols; j++) {
    band.diagonal.push(left.eliminate(j, a.column(j, j)));
    if (j === cols - 1) break;
    left.reflect(j, a.block(j, j + 1), true);
    band.coupling.push(right.eliminate(j, a.row(j, j + 1).H));
    right.reflect(j, a.block(j + 1, j + 1).H, true);
  }
  return { left, right, band };
}

function completeBasis(u: Matrix, from: number): void {
  for (let j = from; j < u.cols; j++) u.set(j, j, 1);
}

/** Destroys `a`, which has at least as many rows as columns. */
function decompose(a: Matrix, vectors: SingularVectors | null): number[] {
  const size = a.cols;
  if (a.rows > size && a.rows >= Math.floor(TALL * size)) {
    const { q, r } = factorQR(a);
    const values = decompose(r, vectors && { u: vectors.u.block(0, 0, size, size), v: vectors.v });
    if (vectors) {
      completeBasis(vectors.u, size);
      q.apply(vectors.u);
    }
    return values;
  }
  const { left, right, band } = bidiagonalize(a);
  // These serve beside vectors too, so that asking for those changes no value.
  const alone = size >= LEAST_FOR_DQDS ? singularValuesOfBand(band)?.sort((x, y) => y - x) : null;
  if (alone && !vectors) return alone;
  const bases = vectors && { left: new RotatedBasis(size), right: new RotatedBasis(size) };
  if (!diagonalizeBidiagonal(band, bases)) throw new LinAlgError('SVD did not converge');
  const values = band.diagonal.map(Math.abs);
  const order = sortedPositions(values, -1);
  if (bases) {
    const { u, v } = vectors;
    bases.left.writeTo(u, order);
    bases.right.writeTo(v, order);
    for (const [j, position] of order.entries()) if (band.diagonal[position] < 0) scale(v.column(j), -1);
    completeBasis(u, size);
    left.apply(u);
    right.apply(v.block(1, 0));
  }
  return alone ?? order.map((position) => values[position]);
}

/** The descending singular values of `a = u S vᴴ`, filling in `vectors` if given. An infinite entry makes all NaN. */
export function singularValues(a: Matrix, vectors: SingularVectors | null): number[] {
  if (a.rows < a.cols) return singularValues(a.H, vectors && { u: vectors.v, v: vectors.u });
  if (a.cols === 0) {
    if (vectors) completeBasis(vectors.u, 0);
    return [];
  }
  const work = copyOf(a);
  const factor = scaleIntoRange(work);
  if (Number.isNaN(factor)) throw new LinAlgError('SVD did not converge: the matrix contains NaN');
  if (factor !== Infinity) return decompose(work, vectors).map((value) => value * factor);
  for (const side of vectors ? [vectors.u, vectors.v] : []) fill(side, Number.NaN);
  return new Array(a.cols).fill(Number.NaN);
}
