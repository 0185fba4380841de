// Distributions that transform a uniform, normal or exponential variate.
import type { Drawn } from '@ndlight/buffer/internal';
import { OverflowError, ValueError } from '@ndlight/dtype/internal';
import { continuous, scaled } from '../sampling/distribution.js';
import { checkTogether, difference, draw, drawScaled } from '../sampling/draw.js';
import { NON_NEGATIVE, type Parameter, POSITIVE, REAL, type Size, toOperand } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import * as variates from '../variates/continuous.js';

/**
 * Normal variates with mean `loc` and standard deviation `scale`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).normal(10, 2, 3); // => array([10.25146044,  9.73579027, 11.2808453 ])
 * np.random.default_rng(0).normal({ loc: [0, 100] }); // => array([ 0.12573022, 99.86789514])
 * ```
 */
export const normal = scaled(
  'normal',
  ['=', 'loc', 'scale', 'size'],
  [REAL, NON_NEGATIVE],
  variates.normal,
  variates.fillNormal,
);

/**
 * Uniform variates from `low` up to, but not including, `high`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).uniform(-1, 1, 3); // => array([ 0.27392337, -0.46042657, -0.91805295])
 * ```
 */
export const uniform = sampler(
  'uniform',
  ['=', 'low', 'high', 'size'],
  (source, low: Parameter = 0, high: Parameter = 1, size?: Size): Drawn<'float64'> => {
    const bounds = [toOperand(low, 'low', REAL), toOperand(high, 'high', REAL)];
    checkTogether(bounds, (from, to) => {
      if (!Number.isFinite(to - from)) throw new OverflowError(`the range from ${from} to ${to} is not finite`);
      if (!(source.legacy || NON_NEGATIVE.has(to - from))) throw new ValueError(`high (${to}) is below low (${from})`);
    });
    return drawScaled(
      source,
      size,
      variates.uniform,
      [bounds[0], difference(bounds[1], bounds[0])],
      variates.fillUniform,
    );
  },
);

/**
 * Exponential variates with mean `scale`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).exponential(2, 3); // => array([1.35986381, 2.0391942 , 0.03961333])
 * ```
 */
export const exponential = sampler(
  'exponential',
  ['=', 'scale', 'size'],
  (source, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    drawScaled(
      source,
      size,
      variates.exponential,
      [-0, toOperand(scale, 'scale', NON_NEGATIVE)],
      variates.fillExponential,
    ),
);

/** Variates whose logarithm is normal, with this `mean` and standard deviation `sigma`. */
export const lognormal = continuous(
  'lognormal',
  ['=', 'mean', 'sigma', 'size'],
  [REAL, NON_NEGATIVE],
  variates.lognormal,
  variates.fillLognormal,
);

/** Double-exponential variates, which peak at `loc` and decay over `scale`. */
export const laplace = continuous('laplace', ['=', 'loc', 'scale', 'size'], [REAL, NON_NEGATIVE], variates.laplace);

/** Variates of the extreme-value distribution for maxima, with mode `loc`. */
export const gumbel = continuous('gumbel', ['=', 'loc', 'scale', 'size'], [REAL, NON_NEGATIVE], variates.gumbel);

/** Logistic variates with mean `loc`. */
export const logistic = continuous('logistic', ['=', 'loc', 'scale', 'size'], [REAL, NON_NEGATIVE], variates.logistic);

/** The lengths of 2-d normal vectors, whose components have standard deviation `scale`. */
export const rayleigh = continuous('rayleigh', ['=', 'scale', 'size'], [NON_NEGATIVE], variates.rayleigh);

/** Lomax variates of shape `a`. Add 1 for the classical Pareto distribution. */
export const pareto = continuous('pareto', ['a', '=', 'size'], [POSITIVE], variates.pareto);

/** Weibull variates of shape `a` and scale 1. */
export const weibull = continuous('weibull', ['a', '=', 'size'], [NON_NEGATIVE], variates.weibull);

/** Variates from 0 to 1 with density `a * x ** (a - 1)`. */
export const power = continuous('power', ['a', '=', 'size'], [POSITIVE], variates.power);

/** Inverse Gaussian variates. */
export const wald = continuous('wald', ['mean', 'scale', '=', 'size'], [POSITIVE, POSITIVE], variates.wald);

/** Angles from -π to π, gathered round `mu` with concentration `kappa`. */
export const vonmises = continuous('vonmises', ['mu', 'kappa', '=', 'size'], [REAL, NON_NEGATIVE], variates.vonmises);

/** Cauchy variates with mode 0 and scale 1. */
export const standard_cauchy = continuous('standard_cauchy', ['=', 'size'], [], variates.cauchy);

/** Variates from `left` to `right`, whose density is a triangle with its peak at `mode`. */
export const triangular = sampler(
  'triangular',
  ['left', 'mode', 'right', '=', 'size'],
  (source, left: Parameter, mode: Parameter, right: Parameter, size?: Size): Drawn<'float64'> => {
    const corners = [toOperand(left, 'left', REAL), toOperand(mode, 'mode', REAL), toOperand(right, 'right', REAL)];
    checkTogether(corners, (a, b, c) => {
      if (a > b || b > c || a === c)
        throw new ValueError(`expected left <= mode <= right and left < right, not ${a}, ${b} and ${c}`);
    });
    return draw(source, size, variates.triangular, corners);
  },
);
