import { DType } from '../dtype.js';
import { bindArguments, type ParameterNames, parseSignature } from '../keywords.js';
import type { TypeTag } from '../type-tag.js';

/** An array, as far as this package needs to know one. */
export interface HasDType<D extends TypeTag = TypeTag> {
  readonly dtype: DType<D>;
}

/** Whether `value` is an array or a typed scalar. */
export function hasDType(value: unknown): value is HasDType {
  return (value as HasDType | null | undefined)?.dtype instanceof DType;
}

/** Lets `body` be called with keywords. The declaration that receives the result states the public signature. */
export function query<Public>(name: string, parameters: ParameterNames, body: (...args: never[]) => unknown): Public {
  const signature = parseSignature(name, parameters);
  const call = (...args: unknown[]): unknown => body(...(bindArguments(signature, args) as never[]));
  return Object.defineProperty(call, 'name', { value: name }) as Public;
}
