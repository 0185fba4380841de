// Distributions that transform a uniform, normal or exponential variate.
import type { Drawn } from '@ndlight/buffer/internal';
import { OverflowError, ValueError } from '@ndlight/dtype/internal';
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
export const normal = sampler(
  'normal',
  ['=', 'loc', 'scale', 'size'],
  (source, loc: Parameter = 0, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    drawScaled(
      source,
      size,
      variates.normal,
      [toOperand(loc, 'loc', REAL), toOperand(scale, 'scale', NON_NEGATIVE)],
      variates.fillNormal,
    ),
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
export const lognormal = sampler(
  'lognormal',
  ['=', 'mean', 'sigma', 'size'],
  (source, mean: Parameter = 0, sigma: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(
      source,
      size,
      variates.lognormal,
      [toOperand(mean, 'mean', REAL), toOperand(sigma, 'sigma', NON_NEGATIVE)],
      variates.fillLognormal,
    ),
);

/** Double-exponential variates, which peak at `loc` and decay over `scale`. */
export const laplace = sampler(
  'laplace',
  ['=', 'loc', 'scale', 'size'],
  (source, loc: Parameter = 0, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.laplace, [toOperand(loc, 'loc', REAL), toOperand(scale, 'scale', NON_NEGATIVE)]),
);

/** Variates of the extreme-value distribution for maxima, with mode `loc`. */
export const gumbel = sampler(
  'gumbel',
  ['=', 'loc', 'scale', 'size'],
  (source, loc: Parameter = 0, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.gumbel, [toOperand(loc, 'loc', REAL), toOperand(scale, 'scale', NON_NEGATIVE)]),
);

/** Logistic variates with mean `loc`. */
export const logistic = sampler(
  'logistic',
  ['=', 'loc', 'scale', 'size'],
  (source, loc: Parameter = 0, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.logistic, [toOperand(loc, 'loc', REAL), toOperand(scale, 'scale', NON_NEGATIVE)]),
);

/** The lengths of 2-d normal vectors, whose components have standard deviation `scale`. */
export const rayleigh = sampler(
  'rayleigh',
  ['=', 'scale', 'size'],
  (source, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.rayleigh, [toOperand(scale, 'scale', NON_NEGATIVE)]),
);

/** Lomax variates of shape `a`. Add 1 for the classical Pareto distribution. */
export const pareto = sampler(
  'pareto',
  ['a', '=', 'size'],
  (source, a: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.pareto, [toOperand(a, 'a', POSITIVE)]),
);

/** Weibull variates of shape `a` and scale 1. */
export const weibull = sampler(
  'weibull',
  ['a', '=', 'size'],
  (source, a: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.weibull, [toOperand(a, 'a', NON_NEGATIVE)]),
);

/** Variates from 0 to 1 with density `a * x ** (a - 1)`. */
export const power = sampler(
  'power',
  ['a', '=', 'size'],
  (source, a: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.power, [toOperand(a, 'a', POSITIVE)]),
);

/** Inverse Gaussian variates. */
export const wald = sampler(
  'wald',
  ['mean', 'scale', '=', 'size'],
  (source, mean: Parameter, scale: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.wald, [toOperand(mean, 'mean', POSITIVE), toOperand(scale, 'scale', POSITIVE)]),
);

/** Angles from -π to π, gathered round `mu` with concentration `kappa`. */
export const vonmises = sampler(
  'vonmises',
  ['mu', 'kappa', '=', 'size'],
  (source, mu: Parameter, kappa: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.vonmises, [toOperand(mu, 'mu', REAL), toOperand(kappa, 'kappa', NON_NEGATIVE)]),
);

/** Cauchy variates with mode 0 and scale 1. */
export const standard_cauchy = sampler(
  'standard_cauchy',
  ['=', 'size'],
  (source, size?: Size): Drawn<'float64'> => draw(source, size, variates.cauchy, []),
);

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
