// The gamma distribution, and those that are built from it.
import type { Drawn } from '@ndlight/buffer/internal';
import { draw } from '../sampling/draw.js';
import { NON_NEGATIVE, type Parameter, POSITIVE, type Size, toOperand } from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import * as variates from '../variates/gamma.js';

/**
 * Gamma variates, whose mean is `shape * scale`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).gamma(2, 3, 2); // => array([5.5029302 , 7.91309392])
 * ```
 */
export const gamma = sampler(
  'gamma',
  ['shape', '=', 'scale', 'size'],
  (source, shape: Parameter, scale: Parameter = 1, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.gamma, [
      toOperand(shape, 'shape', NON_NEGATIVE),
      toOperand(scale, 'scale', NON_NEGATIVE),
    ]),
);

/**
 * Beta variates, from 0 to 1, whose mean is `a / (a + b)`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).beta(2, 5, 2); // => array([0.22855553, 0.11648066])
 * ```
 */
export const beta = sampler(
  'beta',
  ['a', 'b', '=', 'size'],
  (source, a: Parameter, b: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.beta, [toOperand(a, 'a', POSITIVE), toOperand(b, 'b', POSITIVE)]),
);

/** Chi-squared variates with `df` degrees of freedom. */
export const chisquare = sampler(
  'chisquare',
  ['df', '=', 'size'],
  (source, df: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.chisquare, [toOperand(df, 'df', POSITIVE)]),
);

/** Chi-squared variates with `df` degrees of freedom and non-centrality `nonc`. */
export const noncentral_chisquare = sampler(
  'noncentral_chisquare',
  ['df', 'nonc', '=', 'size'],
  (source, df: Parameter, nonc: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.noncentralChisquare, [
      toOperand(df, 'df', POSITIVE),
      toOperand(nonc, 'nonc', NON_NEGATIVE),
    ]),
);

/** Fisher's F variates, for the degrees of freedom of a numerator and a denominator. */
export const f = sampler(
  'f',
  ['dfnum', 'dfden', '=', 'size'],
  (source, dfnum: Parameter, dfden: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.fisher, [toOperand(dfnum, 'dfnum', POSITIVE), toOperand(dfden, 'dfden', POSITIVE)]),
);

/** F variates whose numerator has non-centrality `nonc`. */
export const noncentral_f = sampler(
  'noncentral_f',
  ['dfnum', 'dfden', 'nonc', '=', 'size'],
  (source, dfnum: Parameter, dfden: Parameter, nonc: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.noncentralF, [
      toOperand(dfnum, 'dfnum', POSITIVE),
      toOperand(dfden, 'dfden', POSITIVE),
      toOperand(nonc, 'nonc', NON_NEGATIVE),
    ]),
);

/** Student's t variates with `df` degrees of freedom. */
export const standard_t = sampler(
  'standard_t',
  ['df', '=', 'size'],
  (source, df: Parameter, size?: Size): Drawn<'float64'> =>
    draw(source, size, variates.standardT, [toOperand(df, 'df', POSITIVE)]),
);
