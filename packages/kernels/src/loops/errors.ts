import { isFloat } from '../wasm/types.js';
import type { Value, Variable } from '../wasm/value.js';
import { type ElementType, laneBits } from './elements.js';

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

/** Adds to `flags` the errors that one chunk shows. NaN that was in the inputs already takes the short way. */
export function inferErrors(inputs: Value[][], results: Value[][], raises: number, flags: Variable): void {
  const [before, after] = [floatsOf(inputs), floatsOf(results)];
  const suspect = some(after.map((part) => part.sub(part).ne(0)));
  const fresh = every([suspect, ...before.map((part) => part.eq(part))]);
  flags.fn.if(fresh.anyTrue(), () => {
    const raise = (flag: number, mask: Value): void => {
      if (raises & flag) flags.set(flags.or(mask.anyTrue().mul(flag)));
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
