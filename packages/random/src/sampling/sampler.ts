// A sampler is written once, and serves as a method of `Generator` and `RandomState` and as a module function.
import { type Defined, define } from '@ndlight/buffer/internal';
import type { ParameterNames } from '@ndlight/dtype/internal';
import { MT19937 } from '../bit-generators/mt19937.js';
import { PolarSource, Source } from '../variates/source.js';

/** The source of the module functions, once they have been used. */
export const shared: { source?: PolarSource } = {};

export const sharedSource = (): PolarSource => (shared.source ??= new PolarSource(new MT19937()));

/** The source that a function is bound to, or else the shared one. */
export const sourceOf = (self: unknown): Source => (self instanceof Source ? self : sharedSource());

/** Defines a public function whose body is also given its source. */
export function sampler<const N extends ParameterNames, P extends unknown[], R>(
  name: string,
  parameters: N,
  body: (source: Source, ...args: P) => R,
): Defined<N, P, R> {
  return define(name, parameters, function (this: unknown, ...args: P): R {
    return body(sourceOf(this), ...args);
  });
}

/**
 * Makes samplers the methods of a class, unless they already are. Each is bound on first use, as Python's methods are,
 * so that one that is passed on as a callback cannot stray to the shared stream.
 */
export function installSamplers(prototype: object, samplers: () => object): void {
  if (Object.hasOwn(prototype, 'random')) return;
  for (const [name, method] of Object.entries(samplers())) {
    function set(this: object, value: unknown): void {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    }
    function get(this: { $source?: Source }): unknown {
      if (!this.$source) return undefined;
      const bound = method.bind(this.$source);
      set.call(this, bound);
      return bound;
    }
    Object.defineProperty(prototype, name, { get, set, configurable: true });
  }
}
