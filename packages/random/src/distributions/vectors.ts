// Distributions whose draws are vectors, which lie along the last axis.
import {
  allocateZeros,
  contiguous,
  describe,
  elementsOf,
  fromElements,
  type Int,
  type NDArray,
  sizeOf,
  type Typed,
  toChoice,
  toIndexArray,
  toInteger,
  toShape,
} from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { asCounts } from '../sampling/draw.js';
import {
  COUNT,
  type Domain,
  type Parameter,
  POSITIVE,
  PROBABILITY,
  resultShape,
  type Size,
  spread,
  toParameterArray,
} from '../sampling/parameters.js';
import { sampler } from '../sampling/sampler.js';
import { HYPERGEOMETRIC_END } from '../variates/hypergeometric.js';
import { identityOrder } from '../variates/permutations.js';
import * as variates from '../variates/vectors.js';
import { compensatedSum } from '../variates/weighted.js';

const CONCENTRATION: Domain = { has: (x) => !(x < 0), description: 'non-negative' };

function vectorOf(array: NDArray, name: string): Float64Array {
  if (array.ndim !== 1) throw new ValueError(`${name} must be 1-dimensional, not ${describe(array)}`);
  return elementsOf(array);
}

function drawVectors(shape: readonly number[], length: number, variate: variates.VectorVariate): NDArray {
  const result = allocateZeros([...shape, length], builtin.float64);
  const out = elementsOf<Float64Array>(result);
  for (let at = 0; at < out.length; at += length) variate(out, at);
  return result;
}

/**
 * How often each outcome comes up in `n` trials. The last of `pvals` is taken to be what the others leave. A
 * `Generator` broadcasts `n` against the leading axes of `pvals`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).multinomial(100, [0.2, 0.3, 0.5]); // => array([21, 27, 52])
 * ```
 */
export const multinomial = sampler(
  'multinomial',
  ['n', 'pvals', '=', 'size'],
  (source, n: Parameter, pvals: Parameter, size?: Size): Typed<'int64'> => {
    const [counts, table] = [toParameterArray(n, 'n', COUNT), toParameterArray(pvals, 'pvals', PROBABILITY)];
    const [chances, length, leading] = [
      elementsOf<Float64Array>(table),
      table.$shape.at(-1) ?? 0,
      table.$shape.slice(0, -1),
    ];
    if (source.legacy) {
      if (counts.ndim > 0 || table.ndim === 0) throw new TypeError('n must be one integer, and pvals a sequence');
      vectorOf(table, 'pvals');
    } else if (length === 0) throw new ValueError(`pvals must have at least one outcome, not be ${describe(table)}`);
    for (let at = 0; at < chances.length; at += length) {
      const sum = compensatedSum(chances, at, at + length - 1);
      if (sum > 1 + 1e-12) throw new ValueError(`pvals, without the last, sum to ${sum} in float64, which is above 1`);
    }
    const shape = resultShape(size, [counts.$shape, leading]);
    const trials = spread(counts, shape);
    const rows = spread(fromElements(identityOrder(sizeOf(leading)), leading, builtin.float64), shape);
    let i = 0;
    return asCounts(
      drawVectors(shape, length, (out, at) => {
        const first = length * rows.values[i * rows.step];
        variates.multinomial(source, out, at, trials.values[i++ * trials.step], chances, first, length);
      }),
    );
  },
);

/**
 * Shares that sum to 1, whose means are in proportion to `alpha`.
 *
 * @example
 * ```ts
 * np.random.default_rng(0).dirichlet([1, 2, 7]); // => array([0.07452938, 0.1646246 , 0.76084602])
 * ```
 */
export const dirichlet = sampler(
  'dirichlet',
  ['alpha', '=', 'size'],
  (source, alpha: Parameter, size?: Size): Typed<'float64'> => {
    const array = toParameterArray(alpha, 'alpha', source.legacy ? POSITIVE : CONCENTRATION);
    if (array.ndim === 0) throw new TypeError(`alpha must be a sequence, not ${describe(alpha)}`);
    return drawVectors(toShape(size ?? []), array.size, variates.dirichlet(source, vectorOf(array, 'alpha')));
  },
);

/**
 * How many items of each colour are among `nsample` drawn without replacement, from an urn with `colors` of each. The
 * `count` method takes memory for every item, and is the faster for a small sample of many colours.
 */
export const multivariate_hypergeometric = sampler(
  'multivariate_hypergeometric',
  ['colors', 'nsample', '=', 'size', 'method'],
  (
    source,
    colors: Parameter,
    nsample: Int,
    size?: Size,
    method: 'marginals' | 'count' = 'marginals',
  ): Typed<'int64'> => {
    const counting = toChoice(method, ['marginals', 'count'], 'method') === 'count';
    const whole = contiguous(toIndexArray(colors, 'colors', ValueError), builtin.int64);
    const counts = vectorOf(toParameterArray(whole, 'colors', COUNT), 'colors');
    const total = counts.reduce((sum, count) => sum + count, 0);
    if (total >= HYPERGEOMETRIC_END)
      throw new ValueError(`sum(colors) must be less than ${HYPERGEOMETRIC_END}, not ${total}`);
    const sample = typeof nsample === 'number' ? nsample : toInteger(nsample, 'nsample');
    if (!(Number.isInteger(sample) && sample >= 0 && sample <= total)) {
      throw new ValueError(`nsample must be an integer from 0 to sum(colors), ${total}, not ${sample}`);
    }
    const urn = counting ? variates.urnByCounting : variates.urnByMarginals;
    const variate = variates.multivariateHypergeometric(source, urn, counts, total, sample);
    return asCounts(drawVectors(toShape(size ?? []), counts.length, variate));
  },
);
