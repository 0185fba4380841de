import { LinAlgError } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { Reflectors } from '../factor/householder.js';
import { bothSidesKernel } from '../kernels/reflection.js';
import { copy, fill, isRealInHeap, scale, scaleIntoRange } from '../matrix/entries.js';
import { RotatedBasis } from '../matrix/rotations.js';
import { zeros } from '../matrix/workspace.js';
import { type Band, sortedPositions } from './band.js';
import type { SingularVectors } from './singular.js';
import { diagonalizeTridiagonal } from './tridiagonal.js';

/** The whole Hermitian matrix that the lower triangle of `a` stands for. */
function mirrorLower(a: Matrix): Matrix {
  const full = zeros(a.rows, a.rows, a.isComplex);
  for (let j = 0; j < a.rows; j++) {
    full.set(j, j, a.re(j, j));
    copy(full.column(j, j + 1), a.column(j, j + 1));
    copy(full.row(j, j + 1), full.column(j, j + 1).H);
  }
  return full;
}

/** `a = Q T Qᴴ` with `T` real and tridiagonal. `Q` acts on all rows but the first. */
function tridiagonalize(a: Matrix): { q: Reflectors; band: Band } {
  const size = a.rows;
  const q = new Reflectors(size - 1, size - 1, a.isComplex);
  const band: Band = { diagonal: [a.re(0, 0)], coupling: [] };
  const room = zeros(size, 3, a.isComplex);
  // One form takes every step, since only the twin keeps the upper triangle.
  const reflect = bothSidesKernel().pick(size * size, [a, q.vectors, room].every(isRealInHeap));
  for (let j = 0; j < size - 1; j++) {
    band.coupling.push(q.eliminate(j, a.column(j, j + 1)));
    if (q.taus.weight(j, 0) !== 0) reflect(a.block(j + 1, j + 1), q.vector(j), q.taus.row(j), room.block(j + 1, 0));
    band.diagonal.push(a.re(j + 1, j + 1));
  }
  return { q, band };
}

/**
 * The ascending eigenvalues of the Hermitian matrix in the lower triangle of `a`. If `vectors`, a
 * working matrix of zeros, is given, its columns become the eigenvectors.
 */
export function hermitianEigen(a: Matrix, vectors: Matrix | null): number[] {
  if (a.rows === 0) return [];
  const full = mirrorLower(a);
  const factor = scaleIntoRange(full);
  // LAPACK solves up to two rows without iterating, so there NumPy has nothing to fail.
  if (Number.isNaN(factor) && a.rows > 2)
    throw new LinAlgError('Eigenvalues did not converge: the matrix contains NaN');
  if (!Number.isFinite(factor)) {
    if (vectors) fill(vectors, Number.NaN);
    return new Array(a.rows).fill(a.rows === 1 ? a.re(0, 0) : Number.NaN);
  }
  const { q, band } = tridiagonalize(full);
  const basis = vectors && new RotatedBasis(a.rows);
  if (!diagonalizeTridiagonal(band, basis)) throw new LinAlgError('Eigenvalues did not converge');
  const order = sortedPositions(band.diagonal);
  if (basis) {
    basis.writeTo(vectors, order);
    q.apply(vectors.block(1, 0));
  }
  return order.map((position) => band.diagonal[position] * factor);
}

/** The singular values and vectors of a Hermitian matrix, which are its eigenvalues and vectors up to sign. */
export function hermitianSingularValues(a: Matrix, vectors: SingularVectors | null): number[] {
  const basis = vectors && zeros(a.rows, a.rows, a.isComplex);
  const values = hermitianEigen(a, basis);
  const order = sortedPositions(values.map(Math.abs)).reverse();
  if (basis) {
    for (const [j, position] of order.entries()) {
      copy(vectors.u.column(j), basis.column(position));
      copy(vectors.v.column(j), basis.column(position));
      if (values[position] < 0) scale(vectors.v.column(j), -1);
    }
  }
  return order.map((position) => Math.abs(values[position]));
}
