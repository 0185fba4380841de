// Eigenvalues and eigenvectors of any square matrix: balance, Hessenberg form, Schur form, back-substitution.
import { LinAlgError } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';
import { addProduct } from '@ndlight/products/internal';
import { Reflectors } from '../factor/householder.js';
import { copy, divide, EPSILON, fill, hypot, length, scale, scaleIntoRange } from '../matrix/entries.js';
import { copyOf, identity, zeros } from '../matrix/workspace.js';
import { balance, unbalance } from './balance.js';
import { complexStep, rotateComplex } from './complex-step.js';
import { realStep } from './real-step.js';
import { SchurForm } from './schur.js';

/** A defective matrix makes back-substitution grow without bound, so vectors are scaled down once this large. */
const GROWTH_LIMIT = 2 ** 100;
/** Stands in for the difference between eigenvalues that are both zero. */
const SMALLEST_GAP = 2 ** -400;

/** Makes `a` upper Hessenberg between rows `start` and `end`, and turns the identity `z` into the transformation. */
function reduceToHessenberg(a: Matrix, start: number, end: number, z: Matrix | null): void {
  const size = end - start - 1;
  if (size < 2) return;
  const q = new Reflectors(size, size - 1, a.isComplex);
  for (let j = 0; j < q.count; j++) {
    const next = start + j + 1;
    const column = a.column(next - 1, next, end);
    const merged = q.eliminate(j, column);
    fill(column, 0);
    column.set(0, 0, merged);
    q.reflect(j, a.block(0, next, end, end - next).H, true);
    q.reflect(j, a.block(next, next, end - next), true);
  }
  if (z) q.applyToIdentity(z.block(start + 1, start + 1, size, size));
}

/** Reads the eigenvalues off a Schur form, and returns where each conjugate pair starts. */
function readEigenvalues(t: Matrix, values: Matrix): number[] {
  const pairs = [];
  for (let i = 0; i < t.rows; i++) {
    values.set(i, 0, t.re(i, i), t.im(i, i));
    if (i === 0 || t.weight(i, i - 1) === 0) continue;
    const [above, below] = [t.weight(i - 1, i), t.weight(i, i - 1)];
    const im = above * below > 1e-290 ? Math.sqrt(above * below) : Math.sqrt(above) * Math.sqrt(below);
    values.set(i - 1, 0, t.re(i, i), im);
    values.set(i, 0, t.re(i, i), -im);
    pairs.push(i - 1);
  }
  return pairs;
}

/** The complex, triangular Schur form of a real one with 2 by 2 blocks at `pairs`. */
function splitPairs(t: Matrix, z: Matrix, pairs: readonly number[], values: Matrix): [t: Matrix, z: Matrix] {
  if (pairs.length === 0) return [t, z];
  const complexZ = copyOf(z, true);
  const form = new SchurForm(copyOf(t, true), complexZ);
  for (const k of pairs) {
    rotateComplex(form, k, [0, values.im(k, 0)], [t.re(k + 1, k), 0]);
    form.t.set(k + 1, k, 0);
  }
  return [form.t, complexZ];
}

/** The eigenvectors of an upper triangle, found together, a row at a time. */
function triangleEigenvectors(t: Matrix): Matrix {
  const size = t.rows;
  const x = identity(size, size, t.isComplex);
  for (let i = size - 2; i >= 0; i--) {
    addProduct(x.row(i, i + 1), t.row(i, i + 1), x.block(i + 1, i + 1));
    for (let k = i + 1; k < size; k++) {
      const re = t.re(k, k) - t.re(i, i);
      const im = t.im(k, k) - t.im(i, i);
      const floor = Math.max(2 * EPSILON * t.weight(k, k), SMALLEST_GAP);
      const component = x.block(i, k, 1, 1);
      if (Math.abs(re) + Math.abs(im) < floor) divide(component, -floor);
      else divide(component, re, im);
      if (x.weight(i, k) > GROWTH_LIMIT) divide(x.column(k), x.weight(i, k));
    }
  }
  return x;
}

/** Gives a complex vector unit length and a real largest component. */
function normalizeComplex(vector: Matrix): void {
  divide(vector, length(vector));
  let largest = 0;
  let modulus = 0;
  for (let i = 0; i < vector.rows; i++) {
    const size = hypot(vector.re(i, 0), vector.im(i, 0));
    // Of components that differ by rounding alone, the first is taken.
    if (size > modulus * (1 + 16 * EPSILON)) [largest, modulus] = [i, size];
  }
  scale(vector, vector.re(largest, 0) / modulus, -vector.im(largest, 0) / modulus);
  vector.set(largest, 0, modulus);
}

/**
 * Both parts of a real matrix's eigenvector for a real eigenvalue are eigenvectors too. The imaginary part is rounding
 * error, but a repeated eigenvalue can magnify it until it is all there is, so the larger part is kept.
 */
function makeReal(vector: Matrix): void {
  if (!vector.isComplex) return;
  let excess = 0;
  for (let i = 0; i < vector.rows; i++) excess += Math.abs(vector.im(i, 0)) - Math.abs(vector.re(i, 0));
  for (let i = 0; i < vector.rows; i++) vector.set(i, 0, excess > 0 ? vector.im(i, 0) : vector.re(i, 0));
}

/** Normalises the eigenvectors of a real matrix, making them exactly real or exactly conjugate. */
function normalizeForReal(vectors: Matrix, values: Matrix): void {
  for (let j = 0; j < vectors.cols; j++) {
    const vector = vectors.column(j);
    if (values.im(j, 0) !== 0) {
      normalizeComplex(vector);
      copy(vectors.column(++j).T, vector.H);
      continue;
    }
    makeReal(vector);
    divide(vector, length(vector));
  }
}

/** Writes the eigenvalues of `a` to the complex column `values` and, if given, unit eigenvectors to `vectors`. */
export function generalEigen(a: Matrix, values: Matrix, vectors: Matrix | null): void {
  const size = a.rows;
  const t = copyOf(a);
  const factor = scaleIntoRange(t);
  if (!Number.isFinite(factor)) throw new LinAlgError(`Array must not contain infs or NaNs, got ${factor}`);
  const balancing = balance(t);
  const balancedFactor = scaleIntoRange(t);
  const z = vectors && identity(size, size, a.isComplex);
  reduceToHessenberg(t, balancing.start, balancing.end, z);
  new SchurForm(t, z).iterate(a.isComplex ? complexStep : realStep);
  const pairs = readEigenvalues(t, values);
  if (z) {
    const [triangle, basis] = splitPairs(t, z, pairs, values);
    const result = zeros(size, size, basis.isComplex);
    addProduct(result, basis, triangleEigenvectors(triangle));
    unbalance(balancing, result);
    if (a.isComplex) for (let j = 0; j < size; j++) normalizeComplex(result.column(j));
    else normalizeForReal(result, values);
    copy(vectors, result);
  }
  scale(values, balancedFactor);
  scale(values, factor);
}
