import { linalg, matmul } from '@ndlight/linalg';
import { absolute, max, multiply, subtract } from '@ndlight/ufunc';
import { describe, expect, test } from 'vitest';
import { default_rng, RandomState } from '../src/index.js';

function covariance(length, rank, decay) {
  const scales = Array.from({ length: rank }, (_, i) => decay ** i);
  const root = multiply(default_rng(length).normal({ size: [length, rank] }), scales);
  return matmul(root, root.T);
}

describe.each([
  ['small', covariance(3, 3, 1), true],
  ['large', covariance(200, 220, 1), true],
  ['ill-conditioned', covariance(12, 12, 0.1), false],
  ['rank-deficient', covariance(20, 4, 1), false],
])('with a %s covariance', (_, cov, definite) => {
  const [length] = cov.shape;
  const mean = Array.from({ length }, (_, i) => i);

  // The draws are the same seed's standard normals times a factor, which solving recovers.
  test.each(['legacy', 'svd', 'eigh', ...(definite ? ['cholesky'] : [])])('the %s factor gives it back', (method) => {
    const make = () => (method === 'legacy' ? new RandomState(1) : default_rng(1));
    const options = { check_valid: 'raise', ...(method !== 'legacy' && { method }) };
    const draws = make().multivariate_normal(mean, cov, length, options);
    const factor = linalg.solve(make().standard_normal([length, length]), subtract(draws, mean));
    expect(max(absolute(subtract(matmul(factor.T, factor), cov)))).toBeLessThan(1e-10 * max(cov));
  });
});

test.each(['svd', 'eigh'])('%s notices an indefinite covariance unless told not to', (method) => {
  const draw = (check_valid) =>
    default_rng(1).multivariate_normal(
      [0, 0],
      [
        [1, 2],
        [2, 1],
      ],
      { method, check_valid },
    );
  expect(() => draw('raise')).toThrow(/positive-semidefinite/);
  expect(draw('ignore').shape).toEqual([2]);
});
