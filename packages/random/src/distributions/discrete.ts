// Distributions of counts.
import type { Drawn } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { discrete } from '../sampling/distribution.js';
import { checkTogether, drawCounts, type Variate } from '../sampling/draw.js';
import { COUNT, type Domain, type Parameter, PROBABILITY, type Size, toOperand } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import { binomial as binomialVariate } from '../variates/binomial.js';
import * as variates from '../variates/discrete.js';
import { negativeBinomial } from '../variates/gamma.js';
import { HYPERGEOMETRIC_END, hypergeometric as hypergeometricVariate } from '../variates/hypergeometric.js';
import { POISSON_MAX, poisson as poissonVariate } from '../variates/poisson.js';

const ABOVE_ZERO: Domain = { has: (x) => x > 0, description: 'positive' };
const ABOVE_ONE: Domain = { has: (x) => x > 1, description: 'above 1' };
const POSITIVE_COUNT: Domain = { has: (x) => x > 0, description: 'positive', whole: true };
const POSSIBLE: Domain = { has: (x) => x > 0 && x <= 1, description: 'above 0 and at most 1' };
const UNCERTAIN: Domain = { has: (x) => x >= 0 && x < 1, description: 'at least 0 and below 1' };
const POISSON_MEAN: Domain = { has: (x) => x >= 0 && x <= POISSON_MAX, description: 'from 0 to 9.2e18' };

const ownBinomial: Variate = (source, n, p) => binomialVariate(source, n, p, source.legacy);

/**
 * The successes in `n` trials, each with probability `p`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).binomial(10, 0.5, 4); // => array([6, 4, 2, 2])
 * ```
 */
export const binomial = discrete('binomial', ['n', 'p', '=', 'size'], [COUNT, PROBABILITY], ownBinomial);

/**
 * Poisson counts with mean `lam`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).poisson([1, 10, 100]); // => array([  1,   2, 103])
 * ```
 */
export const poisson = discrete('poisson', ['=', 'lam', 'size'], [POISSON_MEAN], poissonVariate);

/** The trials up to and including the first success, which has probability `p`. */
export const geometric = discrete('geometric', ['p', '=', 'size'], [POSSIBLE], variates.geometric);

/** Positive integers `k`, with probability in proportion to `k ** -a`. */
export const zipf = discrete('zipf', ['a', '=', 'size'], [ABOVE_ONE], variates.zipf);

/** Positive integers `k`, with probability in proportion to `p ** k / k`. */
export const logseries = discrete('logseries', ['p', '=', 'size'], [UNCERTAIN], variates.logseries);

/** The failures before `n` successes, each with probability `p`. */
export const negative_binomial = sampler(
  'negative_binomial',
  ['n', 'p', '=', 'size'],
  (source, n: Parameter, p: Parameter, size?: Size): Drawn<'int64'> => {
    const operands = [toOperand(n, 'n', ABOVE_ZERO), toOperand(p, 'p', POSSIBLE)];
    checkTogether(operands, (successes, chance) => {
      if (((1 - chance) / chance) * (successes + 10 * Math.sqrt(successes)) > POISSON_MAX) {
        throw new ValueError(`n (${successes}) is too large or p (${chance}) too small for counts to fit in int64`);
      }
    });
    return drawCounts(source, size, negativeBinomial, operands);
  },
);

/** The good items among `nsample` that are drawn, without replacement, from `ngood` good and `nbad` bad ones. */
export const hypergeometric = sampler(
  'hypergeometric',
  ['ngood', 'nbad', 'nsample', '=', 'size'],
  (source, ngood: Parameter, nbad: Parameter, nsample: Parameter, size?: Size): Drawn<'int64'> => {
    const operands = [
      toOperand(ngood, 'ngood', COUNT),
      toOperand(nbad, 'nbad', COUNT),
      toOperand(nsample, 'nsample', source.legacy ? POSITIVE_COUNT : COUNT),
    ];
    checkTogether(operands, (good, bad, sample) => {
      if (!source.legacy && Math.max(good, bad) >= HYPERGEOMETRIC_END)
        throw new ValueError(`ngood (${good}) and nbad (${bad}) must be less than ${HYPERGEOMETRIC_END}`);
      if (good + bad < sample) throw new ValueError(`nsample (${sample}) is more than ngood + nbad (${good + bad})`);
    });
    return drawCounts(source, size, hypergeometricVariate, operands);
  },
);
