import { isFloat } from '../wasm/types.js';
import type { Value } from '../wasm/value.js';
import { type ElementType, isInexact, laneBits, partsOf } from './elements.js';
import type { Operation } from './operation.js';

// Wasm has no floating-point status flags, so errors are inferred from inputs and results. The bits are NumPy's.
const DIVIDE = 1;
const OVERFLOW = 2;
const INVALID = 8;
export const UNDERFLOW = 4;

const some = (masks: Value[]): Value => masks.reduce((a, b) => a.or(b));
const every = (masks: Value[]): Value => masks.reduce((a, b) => a.and(b));
const floatsOf = (operands: Value[][]): Value[] => operands.flat().filter(({ type }) => isFloat(type));
const isFiniteLane = (part: Value): Value => part.sub(part).eq(0);
const hasZero = (inputs: Value[][]): Value => some(inputs.map((parts) => every(parts.map((part) => part.eq(0)))));

/** Reports the errors that one chunk shows. NaN that was in the inputs already takes the short way. */
export function inferErrors(
  inputs: Value[][],
  results: Value[][],
  raises: number,
  report: (flags: Value) => void,
): void {
  const [before, after] = [floatsOf(inputs), floatsOf(results)];
  const suspect = some(after.map((part) => part.sub(part).ne(0)));
  const fresh = every([suspect, ...before.map((part) => part.eq(part))]);
  fresh.fn.if(fresh.anyTrue(), () => {
    const raise = (flag: number, mask: Value): void => {
      if (raises & flag) report(mask.anyTrue().mul(flag));
    };
    raise(INVALID, fresh.and(some(after.map((part) => part.ne(part)))));
    const blewUp = every([some(after.map((part) => part.abs().eq(Infinity))), ...before.map(isFiniteLane)]);
    const isAmbiguous = raises & DIVIDE && raises & OVERFLOW;
    raise(DIVIDE, isAmbiguous ? blewUp.and(hasZero(inputs)) : blewUp);
    raise(OVERFLOW, isAmbiguous ? blewUp.and(hasZero(inputs).not()) : blewUp);
  });
}

/** The lanes that may have underflowed. Whether they were exact is for the scalar function to say. */
export function mayUnderflow(inputs: Value[][], results: Value[][], type: ElementType): Value {
  const smallestNormal = 2 ** (type === 'f16' ? -14 : laneBits(type) === 32 ? -126 : -1022);
  return some(floatsOf(results).map((part) => part.abs().lt(smallestNormal))).and(hasZero(inputs).not());
}

/** The operation, also adding the errors that it raises to the `i32` at the address `status`. */
export function reportingTo(status: number, operation: Operation): Operation {
  const { expression, inputs, results, raises } = operation;
  if (!raises || !results.some(isInexact)) return operation;
  return {
    ...operation,
    expression(parts, decline) {
      const { fn } = parts[0];
      const address = fn.constant('i32', status);
      const rest = [...parts];
      const computed = expression(parts, decline);
      const operands = inputs.map((type) => rest.splice(0, partsOf(type)));
      inferErrors(operands, [computed], raises, (flags) => fn.store('i32', address, fn.load('i32', address).or(flags)));
      return computed;
    },
  };
}
