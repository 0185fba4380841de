import { withBackend } from '@ndlight/buffer/internal';
import { BACKENDS, expectSame, property } from '@ndlight/testing';
import { add, multiply, subtract } from '@ndlight/ufunc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linalg, matmul } from '../src/index.js';
import {
  adjoint,
  distance,
  EXACT_FAMILIES,
  eye,
  FAMILIES,
  largest,
  random,
  tabulate,
  uniform,
  unitarityError,
} from './matrices.js';

/** What rounding may leave in a result of size one. */
const roundoff = (a) => 20 * Number.EPSILON * Math.max(...a.shape);

function expectRebuilt(a, rebuilt) {
  expect(distance(a, rebuilt)).toBeLessThanOrEqual(roundoff(a) * largest(a));
}

function expectOrthonormal(q) {
  expect(unitarityError(q)).toBeLessThan(roundoff(q));
}

function expectAscending(values) {
  expect(values).toEqual(values.toSorted((x, y) => x - y));
}

const CHECKS = {
  qr(a) {
    const [q, r] = linalg.qr(a);
    expectRebuilt(a, matmul(q, r));
    expectOrthonormal(q);
    expect(
      largest(
        multiply(
          r,
          tabulate(...r.shape, (i, j) => (i > j ? 1 : 0)),
        ),
      ),
    ).toBe(0);
  },
  svd(a) {
    const [u, s, vh] = linalg.svd(a, { full_matrices: false });
    expectRebuilt(a, matmul(multiply(u, s), vh));
    expectOrthonormal(u);
    expectOrthonormal(adjoint(vh));
    expectAscending([0, ...s.tolist().reverse()]);
    expectSame(linalg.svdvals(a), s);
  },
  eigh(a) {
    const hermitian = add(a, adjoint(a));
    const [w, v] = linalg.eigh(hermitian);
    expectRebuilt(hermitian, matmul(multiply(v, w), adjoint(v)));
    expectOrthonormal(v);
    expectAscending(w.tolist());
    expectSame(linalg.eigvalsh(hermitian, 'U'), w);
  },
  eig(a) {
    const [w, v] = linalg.eig(a);
    expect(distance(matmul(a, v), multiply(v, w))).toBeLessThanOrEqual(roundoff(a) * largest(a));
    expect(distance(linalg.norm(v, { axis: 0 }), 1)).toBeLessThan(roundoff(a));
    expectSame(linalg.eigvals(a), w);
  },
};

describe.each(Object.entries(CHECKS))('%s has small residuals', (_, check) => {
  test.each(Object.entries(FAMILIES))('on %s matrices', (_, make) => {
    for (const isComplex of [false, true]) {
      for (const size of [1, 2, 3, 7, 37]) check(make(size, isComplex));
      withBackend('js', () => check(make(9, isComplex)));
    }
  });

  test.each(['illConditioned', 'rankDeficient', 'defective'])('on a %s matrix of 200 by 200', (family) => {
    check(FAMILIES[family](200, false));
  });

  test('on a complex matrix of several blocks', () => check(random(100, 100, true)));
});

const CONSISTENT_SYSTEMS = {
  lstsq(a) {
    const b = matmul(a, random(a.shape[0], 2, false));
    const [x] = linalg.lstsq(a, b, 1e-12);
    expect(distance(matmul(a, x), b)).toBeLessThanOrEqual(10 * roundoff(a) * largest(a));
  },
  pinv(a) {
    const inverse = linalg.pinv(a, 1e-12);
    const allowed = roundoff(a) * largest(a) * (1 + largest(a) * largest(inverse));
    expect(distance(matmul(matmul(a, inverse), a), a)).toBeLessThanOrEqual(allowed);
  },
  solve(a) {
    // No eigenvalue of a matrix of integers is a fraction.
    const regular = add(a, multiply(eye(a.shape[0]), 0.3125));
    const x = linalg.solve(regular, eye(a.shape[0]));
    expect(distance(matmul(regular, x), eye(a.shape[0]))).toBeLessThan(roundoff(a) * largest(regular) * largest(x));
  },
  cholesky(a) {
    const definite = add(matmul(a, adjoint(a)), eye(a.shape[0]));
    const lower = linalg.cholesky(definite);
    expectRebuilt(definite, matmul(lower, adjoint(lower)));
  },
};

describe.each(Object.entries({ ...CHECKS, ...CONSISTENT_SYSTEMS }))('%s has small residuals', (name, check) => {
  test.each(Object.entries(EXACT_FAMILIES))('on %s matrices of integers', (_, make) => {
    const cases = [fc.integer({ min: 2, max: 12 }), fc.nat(1e9), fc.constantFrom('f8', 'f8', 'c16')];
    property(cases, (size, seed, dtype) => check(make(size, uniform(seed)).astype(dtype)), name === 'eig' ? 200 : 30);
  });
});

test('eig finds a real eigenvector where a repeated real eigenvalue lies among complex ones', () => {
  const linked = (size, edges) => tabulate(size, size, (i, j) => (edges.includes(`${i}${j}`) ? 1 : 0));
  CHECKS.eig(linked(8, ['13', '21', '32', '33', '36', '45', '53', '74']));
  const tree = linked(6, ['50', '51', '23', '34', '54']);
  CHECKS.eig(subtract(tree, tree.T));
});

describe.each([
  [60, 45],
  [130, 40],
  [5, 1],
])('a %i by %i matrix and its transpose', (rows, cols) => {
  const matrices = [false, true].flatMap((isComplex) => [random(rows, cols, isComplex), random(cols, rows, isComplex)]);

  test('decompose, with complete bases on request', () => {
    for (const a of matrices) {
      CHECKS.qr(a);
      CHECKS.svd(a);
      const { U, Vh } = linalg.svd(a);
      for (const basis of [U, Vh, linalg.qr(a, 'complete').Q]) expectOrthonormal(basis);
    }
  });

  test('have least-squares solutions that the pseudo-inverse also gives', () => {
    for (const a of matrices) {
      const b = random(a.shape[0], 3, false);
      const [x, , rank] = linalg.lstsq(a, b);
      expect(rank).toBe(cols);
      expect(largest(matmul(adjoint(a), subtract(matmul(a, x), b)))).toBeLessThan(1e-11);
      expect(distance(x, matmul(linalg.pinv(a), b))).toBeLessThan(1e-11);
    }
  });
});

describe.each(BACKENDS)('on the %s backend', (backend) => {
  const eachMatrix = (family, check) =>
    withBackend(backend, () => {
      for (const size of [1, 8, 9, 17, backend === 'js' ? 40 : 200]) {
        for (const isComplex of [false, true]) check(FAMILIES[family](size, isComplex), size);
      }
    });

  test.each(['random', 'illConditioned', 'defective'])('solve is backward stable on %s matrices', (family) => {
    eachMatrix(family, (a, size) => {
      for (const b of [random(size, 1, false), random(size, 13, true)]) {
        const x = linalg.solve(a, b);
        expect(distance(matmul(a, x), b)).toBeLessThan(roundoff(a) * largest(a) * largest(x));
      }
    });
  });

  test('cholesky rebuilds a positive definite matrix', () => {
    eachMatrix('random', (a, size) => {
      const definite = add(matmul(a, adjoint(a)), eye(size));
      const lower = linalg.cholesky(definite);
      expectRebuilt(definite, matmul(lower, adjoint(lower)));
    });
  });

  test('a small matrix with two equal rows is exactly singular', () => {
    for (const size of [2, 3, 11, 32]) {
      const rows = random(size, size, false).tolist();
      const a = rows.with(size - 1, rows[0]);
      withBackend(backend, () => {
        expect(linalg.det(a)).toBe(0);
        expect(() => linalg.inv(a)).toThrow(linalg.LinAlgError);
      });
    }
  });

  test('cholesky names the block that is not positive definite', () => {
    const a = tabulate(40, 40, (i, j) => (i !== j ? 0 : i === 35 ? -1 : 1));
    expect(() => withBackend(backend, () => linalg.cholesky(a))).toThrow('leading 36 by 36');
  });

  test('matrix_rank and lstsq see a deficient rank', () => {
    eachMatrix('rankDeficient', (a, size) => {
      expect(linalg.matrix_rank(a)).toBe(1 + (size >> 2));
      expect(linalg.lstsq(a, a)[2]).toBe(1 + (size >> 2));
    });
  });
});

test('the singular values of a graded bidiagonal matrix keep their relative accuracy', () => {
  const a = tabulate(12, 12, (i, j) => (j === i || j === i + 1 ? 1e-10 ** i : 0));
  const logProduct = linalg
    .svdvals(a)
    .tolist()
    .reduce((sum, value) => sum + Math.log10(value), 0);
  expect(logProduct).toBeCloseTo(-660, 10);
});

describe.each([Number.NaN, Infinity])('a matrix with %d in it', (bad) => {
  const a = tabulate(6, 6, (i, j) => (i === 3 && j === 2 ? bad : Math.sin(i * i + 7 * j * (i + 1))));

  test.each(['eig', 'eigvals'])('is refused by %s', (name) => {
    expect(() => linalg[name](a)).toThrow(linalg.LinAlgError);
  });

  test('is refused by lstsq', () => expect(() => linalg.lstsq(a, a)).toThrow(linalg.LinAlgError));

  test('gives NaN from qr and inv', () => {
    expect(largest(linalg.qr(a).Q)).toBeNaN();
    expect(largest(linalg.inv(a))).toBeNaN();
  });
});

test.each(['svdvals', 'eigvalsh'])('%s refuses NaN, and gives NaN for infinity', (name) => {
  const holding = (bad) => tabulate(3, 3, (i, j) => (i === 1 && j === 0 ? bad : 1));
  expect(() => linalg[name](holding(Number.NaN))).toThrow(linalg.LinAlgError);
  expect(linalg[name](holding(Infinity)).tolist()).toEqual([Number.NaN, Number.NaN, Number.NaN]);
});

test('determinants and inverses agree between the backends, around the edges of panels', () => {
  for (const size of [2, 5, 16, 17, 32, 33, 70]) {
    const a = random(size, size, false);
    const [fast, plain] = BACKENDS.map((backend) => withBackend(backend, () => [linalg.det(a), linalg.inv(a)]));
    expectSame(fast, plain, [1e-9, 1e-11]);
  }
});
