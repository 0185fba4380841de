// The samplers whose names or parameters differ from those of `Generator`.
import {
  type ArrayInput,
  type Drawn,
  describe,
  type Int,
  type NDArray,
  type Typed,
  toArray,
  warn,
} from '@ndlight/buffer/internal';
import { type DTypeLike, IndexError } from '@ndlight/dtype/internal';
import { type Choice, choose } from '../distributions/choice.js';
import { type CheckValid, drawMultivariateNormal } from '../distributions/multivariate-normal.js';
import { type ItemTag, isCount, permutationOf, type Shuffled, shuffleInPlace } from '../distributions/shuffle.js';
import { draw, UNSCALED } from '../sampling/draw.js';
import { drawIntegers } from '../sampling/integers.js';
import { NON_NEGATIVE, type Parameter, type Size, toOperand } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import * as variates from '../variates/continuous.js';
import { standardGamma } from '../variates/gamma.js';

/** A sampler whose arguments are the dimensions of its result. */
type ByDimensions = <A extends Int[]>(...dimensions: A) => A extends [] ? number : NDArray<'float64'>;

/** Uniform variates from 0 up to, but not including, 1. */
export const random_sample = sampler(
  'random_sample',
  ['=', 'size'],
  (source, size?: Size): Drawn<'float64'> => draw(source, size, variates.uniform, UNSCALED, variates.fillUniform),
);

export { random_sample as random };

/**
 * Uniform variates from 0 up to 1, in an array of the given dimensions.
 *
 * @example
 * ```ts
 * np.random.seed(0);
 * np.random.rand(1, 2); // => array([[0.5488135 , 0.71518937]])
 * ```
 */
export const rand = sampler('rand', ['...args'], (source, dimensions: Int[]) =>
  draw(source, dimensions.length ? dimensions : null, variates.uniform, UNSCALED, variates.fillUniform),
) as ByDimensions;

/** Normal variates with mean 0 and standard deviation 1. */
export const standard_normal = sampler(
  'standard_normal',
  ['=', 'size'],
  (source, size?: Size): Drawn<'float64'> => draw(source, size, variates.normal, UNSCALED, variates.fillNormal),
);

/**
 * Standard normal variates, in an array of the given dimensions.
 *
 * @example
 * ```ts
 * np.random.seed(0);
 * np.random.randn(2); // => array([1.76405235, 0.40015721])
 * ```
 */
export const randn = sampler('randn', ['...args'], (source, dimensions: Int[]) =>
  draw(source, dimensions.length ? dimensions : null, variates.normal, UNSCALED, variates.fillNormal),
) as ByDimensions;

/** Exponential variates with mean 1. */
export const standard_exponential = sampler(
  'standard_exponential',
  ['=', 'size'],
  (source, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.exponential, UNSCALED, variates.fillExponential),
);

/** Gamma variates of scale 1. */
export const standard_gamma = sampler(
  'standard_gamma',
  ['shape', '=', 'size'],
  (source, shape: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, standardGamma, [toOperand(shape, 'shape', NON_NEGATIVE)]),
);

/**
 * Uniform integers from `low` up to, but not including, `high`; or from 0 up to `low`.
 *
 * @example
 * ```ts
 * np.random.seed(0);
 * np.random.randint(1, 7, 5); // => array([5, 6, 1, 4, 4])
 * ```
 */
export const randint = sampler(
  'randint',
  ['low', '=', 'high', 'size', 'dtype'],
  (source, low: Parameter, high?: Parameter | null, size?: Size, dtype?: DTypeLike): Drawn<'int64'> =>
    drawIntegers(source, low, high, size, dtype, false),
);

/**
 * Uniform integers from `low` to `high`, both included; or from 1 to `low`.
 *
 * @deprecated Use `randint(low, high + 1)`.
 */
export const random_integers = sampler(
  'random_integers',
  ['low', '=', 'high', 'size'],
  (source, low: Int, high?: Int | null, size?: Size): Drawn<'int64'> => {
    warn('random_integers is deprecated; call randint(low, high + 1)', 'DeprecationWarning');
    return drawIntegers(source, high == null ? 1 : low, high ?? low, size, undefined, true);
  },
);

/**
 * A sample of a 1-d array, or of `arange(a)` for an integer, with probabilities `p` if they are not all equal.
 *
 * @example
 * ```ts
 * np.random.seed(0);
 * np.random.choice(['a', 'b', 'c'], 2, { replace: false }); // => array(['c', 'b'], dtype='<U1')
 * ```
 */
export const choice = sampler(
  'choice',
  ['a', '=', 'size', 'replace', 'p'],
  (source, a: ArrayInput, size?: Size, replace: boolean = true, p?: Parameter | null) =>
    choose(source, a, 0, { size, replace, p }),
) as Choice<['size', 'replace', 'p'], [size?: Size, replace?: boolean, p?: Parameter | null]>;

/** Shuffles an array, a typed array or a list in place, along its first axis. */
export const shuffle = sampler('shuffle', ['x'], (source, x: Shuffled): undefined => shuffleInPlace(source, x, 0));

/** A copy of an array that is shuffled along its first axis, or of `arange(x)` for an integer. */
export const permutation = sampler('permutation', ['x'], (source, x: ArrayInput) => {
  const items = isCount(x) ? x : toArray(x);
  if (isCount(items) || items.ndim > 0) return permutationOf(source, items, 0);
  throw new IndexError(`x must be an integer or at least 1-dimensional, not ${describe(x)}`);
}) as <T extends ArrayInput>(x: T | { x: T }) => NDArray<ItemTag<T>>;

/** Normal vectors with this `mean` and covariance. Their values, not their distribution, depend on the signs in an SVD. */
export const multivariate_normal = sampler(
  'multivariate_normal',
  ['mean', 'cov', '=', 'size', 'check_valid', 'tol'],
  (source, mean: Parameter, cov: Parameter, size?: Size, check_valid?: CheckValid, tol?: number): Typed<'float64'> =>
    drawMultivariateNormal(source, mean, cov, size, check_valid, tol),
);
