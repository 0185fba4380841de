import type { Value } from '../wasm/value.js';
import { cast } from './cast.js';
import { convert } from './convert.js';
import { type ElementType, isInexact, partsOf } from './elements.js';
import type { VectorExpression } from './expression.js';
import { type Group, once, resize, settle } from './group.js';
import { roundToHalf } from './half.js';

/** A vector expression with the types that it takes and gives. */
export interface Operation {
  readonly expression: VectorExpression;
  readonly inputs: readonly ElementType[];
  readonly results: readonly ElementType[];
  /** The floating-point errors to infer from its results, as bits of the status word. */
  readonly raises?: number;
  /** For each input, whether an infinity or NaN there always shows in the result. */
  readonly keepsNonFinite?: readonly boolean[];
  /** Whether it only casts its input to the type of its result, with no use for an expression. */
  readonly isCast?: boolean;
}

/** Hears of each chunk of an operation as it is emitted. */
export interface Observer {
  decline(mask: Value): void;
  computed?(inputs: Value[][], results: Value[][]): void;
}

/** Applies an operation to groups, converting them to its input types. Masks and integers take the first's width. */
export function apply(operation: Operation, operands: readonly Group[], observer: Observer): Group[] {
  const converted = operands.map((operand, position) => convert(operand, operation.inputs[position]));
  if (operation.isCast) return [cast(converted[0], operation.results[0], observer.decline)];
  const widest = converted.find(({ type }) => type !== 'bool');
  const isLogic = !widest && operation.results.every((type) => type === 'bool');
  const { bits } = isLogic ? converted[0] : settle(widest ?? converted[0]);
  const aligned = converted.map((operand) => {
    if (isInexact(operand.type)) return operand;
    return resize(operand.type === 'bool' ? operand : settle(operand), bits);
  });
  const chunk = once((index) => {
    const inputs = aligned.map((operand) => operand.chunk(index));
    const parts = [...operation.expression(inputs.flat(), observer.decline)];
    const results = operation.results.map((type) =>
      type === 'f16' ? parts.splice(0, 1).map(roundToHalf) : parts.splice(0, partsOf(type)),
    );
    observer.computed?.(inputs, results);
    return results;
  });
  return operation.results.map((type, position) => ({ type, bits, chunk: (index) => chunk(index)[position] }));
}
