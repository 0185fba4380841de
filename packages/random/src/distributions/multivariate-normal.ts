import {
  describe,
  elementsOf,
  type NDArray,
  reshaped,
  sameShape,
  sizeOf,
  type Typed,
  toChoice,
  toShape,
  warn,
} from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { linalg, matmul } from '@ndlight/linalg';
import { absolute, add, allclose, multiply, sqrt } from '@ndlight/ufunc';
import { draw, UNSCALED } from '../sampling/draw.js';
import { type Parameter, type Size, toPacked } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import { fillNormal, normal } from '../variates/continuous.js';
import type { Source } from '../variates/source.js';

/** What to do about a covariance that is not symmetric and positive semi-definite. */
export type CheckValid = 'warn' | 'raise' | 'ignore';
type Method = 'svd' | 'eigh' | 'cholesky';

/** A matrix `f` for which `f.T @ f` is the covariance, and whether that is a valid one. */
function factorize(cov: NDArray, method: Method, tol: number, legacy: boolean): [factor: NDArray, valid: boolean] {
  if (method === 'cholesky') return [linalg.cholesky(cov).T, true];
  if (method === 'eigh') {
    const [values, vectors] = linalg.eigh(cov);
    const valid = !elementsOf<Float64Array>(toPacked(values, 'cov')).some((value) => value < -tol);
    return [multiply(vectors, sqrt(absolute(values))).T, valid];
  }
  const [u, s, vh] = linalg.svd(cov) as NDArray[];
  const valid = allclose(matmul(multiply(vh.T, s), vh), cov, tol, tol);
  return [multiply(legacy ? vh.T : u, sqrt(s)).T, valid];
}

export function drawMultivariateNormal(
  source: Source,
  mean: Parameter,
  cov: Parameter,
  size?: Size,
  check_valid: CheckValid = 'warn',
  tol: number = 1e-8,
  method: Method = 'svd',
): Typed<'float64'> {
  toChoice(method, ['svd', 'eigh', 'cholesky'], 'method');
  toChoice(check_valid, ['warn', 'raise', 'ignore'], 'check_valid');
  const [centre, matrix] = [toPacked(mean, 'mean'), toPacked(cov, 'cov')];
  const length = centre.size;
  if (centre.ndim !== 1 || !sameShape(matrix.$shape, [length, length])) {
    throw new ValueError(
      `mean must be a vector and cov a square of its length, not ${describe(centre)} and ${describe(matrix)}`,
    );
  }
  const shape = toShape(size ?? []);
  const [factor, valid] = factorize(matrix, method, tol, source.legacy);
  const complaint = 'covariance is not symmetric positive-semidefinite';
  if (!valid && check_valid === 'raise') throw new ValueError(complaint);
  if (!valid && check_valid === 'warn') warn(complaint);
  const independent = draw(source, [sizeOf(shape), length], normal, UNSCALED, fillNormal);
  const correlated = matmul(independent, factor) as NDArray;
  return reshaped(add(correlated, centre, correlated), [...shape, length]);
}

/**
 * Normal vectors with this `mean` and covariance, which `method` factorises. `'cholesky'` is the fastest, needs a
 * definite covariance, and gives NumPy's very values. With the others the signs of the factor's vectors may differ
 * from LAPACK's, and the values with them, though never their distribution.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).multivariate_normal([0, 10], [[1, 0.5], [0.5, 1]], { method: 'cholesky' }); // => array([0.12573022, 9.94845894])
 * ```
 */
export const multivariate_normal = sampler(
  'multivariate_normal',
  ['mean', 'cov', '=', 'size', 'check_valid', 'tol', '*', 'method'],
  drawMultivariateNormal,
);
