// Test matrices, and measures of how far a result is from what it should be.
import { array, zeros } from '@ndlight/buffer';
import { complex } from '@ndlight/scalars';
import { absolute, conjugate, max, multiply, subtract } from '@ndlight/ufunc';
import { linalg, matmul } from '../src/index.js';

export const tabulate = (rows, cols, entry) =>
  array(Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i, j))));

/** Reproducible numbers in (-1, 1), by the Park-Miller generator. */
export function uniform(seed) {
  let state = 1 + ((seed * 7919 + 12345) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2 ** 30 - 1;
  };
}

export function random(rows, cols, isComplex, seed = rows + 3 * cols) {
  const next = uniform(seed);
  return tabulate(rows, cols, () => (isComplex ? complex(next(), next()) : next()));
}

export const eye = (size) => tabulate(size, size, (i, j) => (i === j ? 1 : 0));
export const adjoint = (a) => conjugate(a.mT);
export const largest = (a) => max(absolute(a));
export const distance = (a, b) => largest(subtract(a, b));
export const unitarityError = (q) => distance(matmul(adjoint(q), q), eye(q.shape[1]));

const unitary = (size, isComplex, seed) => linalg.qr(random(size, size, isComplex, seed)).Q;
const jordanBlock = (size) => tabulate(size, size, (i, j) => (i === j ? 2 : j === i + 1 ? 1 : 0));

/** `Q diag(value(i)) Qᴴ` for a random unitary `Q`. */
export function withSpectrum(size, isComplex, value) {
  const q = unitary(size, isComplex, 5);
  return matmul(
    multiply(
      q,
      Array.from({ length: size }, (_, i) => value(i)),
    ),
    adjoint(q),
  );
}

/** Square matrices that are hard in different ways. */
export const FAMILIES = {
  random: (n, isComplex) => random(n, n, isComplex),
  illConditioned: (n, isComplex) =>
    matmul(
      withSpectrum(n, isComplex, (i) => 10 ** ((-15 * i) / n)),
      unitary(n, isComplex, 6),
    ),
  rankDeficient: (n, isComplex) => matmul(random(n, 1 + (n >> 2), isComplex), random(1 + (n >> 2), n, isComplex)),
  defective(n, isComplex) {
    const q = unitary(n, isComplex, 7);
    return matmul(matmul(q, jordanBlock(n)), adjoint(q));
  },
  clustered: (n, isComplex) => withSpectrum(n, isComplex, (i) => (i % 2) + 1e-15 * i),
  jordan: jordanBlock,
  hilbert: (n) => tabulate(n, n, (i, j) => 1 / (i + j + 1)),
  cyclic: (n, isComplex) => tabulate(n, n, (i, j) => ((i + 1) % n === j ? 1 : 0)).astype(isComplex ? 'c16' : 'f8'),
  graded: (n, isComplex) =>
    multiply(
      random(n, n, isComplex),
      tabulate(n, n, (i, j) => 2 ** -(i + j)),
    ),
  ones: (n) => tabulate(n, n, () => 1),
  zero: (n) => zeros([n, n]),
  huge: (n, isComplex) => multiply(random(n, n, isComplex), 1e300),
  tiny: (n, isComplex) => multiply(random(n, n, isComplex), 1e-300),
};

function shuffled(size, next) {
  const keys = Array.from({ length: size }, next);
  return keys.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
}

/** A matrix with the same eigenvalues and Jordan blocks, by exact operations on pairs of rows and of columns. */
function disguised(a, next) {
  const rows = a.tolist();
  for (let step = 0; step < rows.length; step++) {
    const [i, j] = shuffled(rows.length, next);
    rows[i] = rows[i].map((x, k) => x + rows[j][k]);
    for (const row of rows) row[j] -= row[i];
  }
  return array(rows);
}

const graph = (n, next) => tabulate(n, n, () => (Math.abs(next()) < 1.5 / n ? 1 : 0));

/** Matrices of small integers, whose exact zeros and repeated eigenvalues random entries never give. */
export const EXACT_FAMILIES = {
  sparse: graph,
  skew(n, next) {
    const a = graph(n, next);
    return subtract(a, a.T);
  },
  permutation(n, next) {
    const order = shuffled(n, next);
    return tabulate(n, n, (i, j) => (order[i] === j ? 1 : 0));
  },
  nilpotent: (n, next) =>
    disguised(
      tabulate(n, n, (i, j) => (j > i && next() > 0.4 ? 1 : 0)),
      next,
    ),
  repeated: (n, next) =>
    disguised(
      tabulate(n, n, (i, j) => (i === j ? 1 + (i % 2) : j === i + 2 && next() > 0 ? 1 : 0)),
      next,
    ),
  repeatedComplex: (n, next) =>
    disguised(
      tabulate(n, n, (i, j) => (i >> 1 === j >> 1 ? j - i : j === i + 2 ? 1 : 0)),
      next,
    ),
};
