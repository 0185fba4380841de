import {
  bindArguments,
  DType,
  isHierarchyType,
  type ParameterNames,
  parseSignature,
  type Signature,
} from '@ndlight/dtype/internal';
import { Complex } from '@ndlight/scalars';
import { NDArray } from './array/ndarray.js';
import { enterCall, leaveCall, madeTemporaries, releaseTemporaries } from './memory/lifetime.js';
import type { Storage } from './memory/storage.js';
import type { Defined } from './typing/signature.js';

/** The longest list that is looked into, for a call's arguments and its result. */
const LONGEST_LIST = 64;

const isValue = (item: object): boolean => item instanceof Complex || ArrayBuffer.isView(item);

/** Whether an argument is data through and through, so that using it runs none of the user's code. */
function isInert(value: unknown, nesting = 0): boolean {
  if (typeof value === 'function') return isHierarchyType(value);
  if (typeof value !== 'object' || value === null) return true;
  if (value instanceof NDArray) return !value.$dtype.hasobject;
  if (!Array.isArray(value)) return value instanceof DType || isValue(value);
  return nesting < 4 && value.length <= LONGEST_LIST && value.every((item) => isInert(item, nesting + 1));
}

/** Adds the storage in a call's result to `found`. False if the result could hold arrays where we cannot look. */
function collectStorage(value: unknown, found: Storage[], nesting = 0): boolean {
  if (typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null || isValue(value)) return true;
  if (value instanceof NDArray) return found.push(value.$storage) <= LONGEST_LIST && !value.$dtype.hasobject;
  return Array.isArray(value) && nesting < 4 && value.every((item) => collectStorage(item, found, nesting + 1));
}

function tidyAndLeave(mark: number, args: unknown[], result: unknown): void {
  try {
    const returned: Storage[] = [];
    if (isInert(args) && collectStorage(result, returned)) releaseTemporaries(mark, returned);
  } finally {
    leaveCall(mark);
  }
}

/**
 * Runs a public call, and as it ends releases the heap arrays that it made and did not return. One that was given
 * anything with code in it releases nothing, since that code may have kept what it saw.
 */
function runCall(body: CallableFunction, self: unknown, args: unknown[]): unknown {
  const mark = enterCall();
  let result: unknown;
  try {
    result = Reflect.apply(body, self, args);
    return result;
  } finally {
    const storage = result instanceof NDArray ? result.$storage : undefined;
    if (storage && args.includes(result)) storage.isAliased = true;
    if (madeTemporaries(mark, storage)) tidyAndLeave(mark, args, result);
    else leaveCall(mark);
  }
}

/** Whether the arguments are already in place: enough of them, and no keywords. */
function needsNoBinding({ required, positional, rest }: Signature, args: unknown[]): boolean {
  const count = args.length;
  if (rest >= 0 || count < required || count > positional) return false;
  for (let position = 0; position < required; position++) if (args[position] === undefined) return false;
  const last = count > 0 ? args[count - 1] : undefined;
  return typeof last !== 'object' || last instanceof NDArray || Array.isArray(last);
}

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
    return runCall(body, this, needsNoBinding(signature, args) ? args : bindArguments(signature, args));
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
