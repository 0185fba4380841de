import { continuous } from '../sampling/distribution.js';
import { NON_NEGATIVE, POSITIVE } from '../sampling/parameters.js';
import * as variates from '../variates/gamma.js';

/**
 * Gamma variates, whose mean is `shape * scale`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).gamma(2, 3, 2); // => array([5.5029302 , 7.91309392])
 * ```
 */
export const gamma = continuous('gamma', ['shape', '=', 'scale', 'size'], [NON_NEGATIVE, NON_NEGATIVE], variates.gamma);

/**
 * Beta variates, from 0 to 1, whose mean is `a / (a + b)`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).beta(2, 5, 2); // => array([0.22855553, 0.11648066])
 * ```
 */
export const beta = continuous('beta', ['a', 'b', '=', 'size'], [POSITIVE, POSITIVE], variates.beta);

/** Chi-squared variates with `df` degrees of freedom. */
export const chisquare = continuous('chisquare', ['df', '=', 'size'], [POSITIVE], variates.chisquare);

/** Chi-squared variates with `df` degrees of freedom and non-centrality `nonc`. */
export const noncentral_chisquare = continuous(
  'noncentral_chisquare',
  ['df', 'nonc', '=', 'size'],
  [POSITIVE, NON_NEGATIVE],
  variates.noncentralChisquare,
);

/** Fisher's F variates, for the degrees of freedom of a numerator and a denominator. */
export const f = continuous('f', ['dfnum', 'dfden', '=', 'size'], [POSITIVE, POSITIVE], variates.fisher);

/** F variates whose numerator has non-centrality `nonc`. */
export const noncentral_f = continuous(
  'noncentral_f',
  ['dfnum', 'dfden', 'nonc', '=', 'size'],
  [POSITIVE, POSITIVE, NON_NEGATIVE],
  variates.noncentralF,
);

/** Student's t variates with `df` degrees of freedom. */
export const standard_t = continuous('standard_t', ['df', '=', 'size'], [POSITIVE], variates.standardT);
