// What the classes of this package share.
import { bindArguments, type ParameterNames, parseSignature } from '@ndlight/dtype/internal';

/** The key of what `console.log` shows. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** The arguments of a constructor or a method, given by position or by keyword, in order. */
export function bindCall<P extends unknown[]>(name: string, parameters: ParameterNames, args: readonly unknown[]): P {
  return bindArguments(parseSignature(name, parameters), args as unknown[]) as P;
}
