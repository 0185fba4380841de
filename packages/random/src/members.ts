// What the classes of this package share.
import { bindArguments, type ParameterNames, parseSignature } from '@ndlight/dtype/internal';

/** Has `console.log` show what `String` does. */
export abstract class Shown {
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this);
  }
}

/** The arguments of a constructor or a method, given by position or by keyword, in order. */
export function bindCall<P extends unknown[]>(name: string, parameters: ParameterNames, args: readonly unknown[]): P {
  return bindArguments(parseSignature(name, parameters), args as unknown[]) as P;
}
