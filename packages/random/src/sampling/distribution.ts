import type { Defined, Drawn } from '@ndlight/buffer/internal';
import type { ParameterNames } from '@ndlight/dtype/internal';
import { draw, drawCounts, drawScaled, type Fill, type Variate } from './draw.js';
import { type Domain, type Parameter, REAL, type Size, toOperand } from './parameters.js';
import { sampler } from './sampler.js';

type ParametersFor<N> = N extends readonly [infer Name, ...infer Rest]
  ? Name extends '='
    ? ParametersFor<Rest>
    : [(Name extends 'size' ? Size : Parameter) | undefined, ...ParametersFor<Rest>]
  : [];

/**
 * Defines distributions whose parameters each have a domain of their own, and are followed by `size`. One that is left
 * out is 0 if it may be any real, as a location may, and otherwise 1.
 */
const family =
  <Tag extends 'float64' | 'int64'>(drawAll: typeof drawScaled) =>
  <const N extends ParameterNames>(
    name: string,
    parameters: N,
    domains: readonly Domain[],
    variate: Variate,
    fill?: Fill,
  ): Defined<N, ParametersFor<N>, Drawn<Tag>> => {
    const names = parameters.filter((parameter) => parameter !== '=');
    return sampler(name, parameters, (source, ...args: unknown[]) => {
      const operands = domains.map((domain, i) =>
        toOperand(args[i] === undefined ? Number(domain !== REAL) : args[i], names[i], domain),
      );
      return drawAll(source, args[domains.length] as Size, variate, operands, fill as Fill);
    }) as never;
  };

export const continuous = family<'float64'>(draw);
export const scaled = family<'float64'>(drawScaled);
export const discrete = family<'int64'>(drawCounts);
