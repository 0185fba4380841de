import { bindArguments, type ParameterNames, parseSignature, type Signature } from '@ndlight/dtype/internal';
import { runCall } from './memory/lifetime.js';
import type { Defined } from './typing/signature.js';

/**
 * Makes a public function: any parameter may come by position or by keyword, and temporaries are released on return.
 * `parameters` names those of `body` in order, with the markers that {@link ParameterNames} describes.
 */
export function define<const N extends ParameterNames, P extends unknown[], R>(
  name: string,
  parameters: N,
  body: (...args: P) => R,
): Defined<N, P, R> {
  let signature: Signature | undefined;
  function call(this: unknown, ...args: unknown[]): unknown {
    signature ??= parseSignature(name, parameters);
    return runCall(body as never, this, bindArguments(signature, args));
  }
  return Object.defineProperty(call, 'name', { value: name }) as never;
}

/** Makes a public function that takes no keywords, such as one whose last argument is any value. */
export function definePositional<F extends (...args: never[]) => unknown>(name: string, body: F): F {
  function call(this: unknown, ...args: unknown[]): unknown {
    return runCall(body, this, args);
  }
  return Object.defineProperty(call, 'name', { value: name }) as never;
}
