import {
  checkCast,
  copyInto,
  copyOf,
  NDArray,
  resultType,
  toArray,
  toResult,
  weakKind,
} from '@ndlight/buffer/internal';
import { where } from '@ndlight/indexing/internal';
import { callRow, presentOutputs, type Row, toOutputs, type UfuncKeywords, WeakScalar } from '@ndlight/ufunc/internal';
import { type Callee, callees, RAISE, WHERE } from './functions.js';
import { asFloat, plainValue } from './literals.js';
import type { Expression } from './parse.js';

/** The keywords that the last step of an expression may have. */
export type Destination = Pick<UfuncKeywords, 'out' | 'casting'>;

/** A result that no ufunc made, in `out` if there is one. */
function deliver(result: NDArray, { out, casting = 'same_kind' }: Destination = {}): unknown {
  const [output] = toOutputs(out, 1);
  if (!output) return toResult(result);
  checkCast(result.dtype, output.dtype, casting);
  copyInto(output, result);
  return output;
}

/** A whole float among the choices of `where` must not pass for an integer. */
function choose([condition, ...choices]: readonly unknown[]): NDArray {
  const isPlain = (choice: unknown): boolean => choice instanceof WeakScalar || weakKind(choice) !== null;
  const given = choices.map((choice) => (isPlain(choice) ? choice : toArray(choice)));
  const dtype = resultType(given.map((choice) => (choice instanceof WeakScalar ? 0.5 : choice)));
  const [x, y] = given.map((choice) => (isPlain(choice) ? toArray(plainValue(choice), dtype) : (choice as NDArray)));
  return where(toArray(plainValue(condition)), x, y);
}

/** NumPy takes `array ** 2` for `square`, which gives booleans a narrower dtype than `power` does. */
function raise([base, exponent]: unknown[], destination?: Destination): unknown {
  const isSquare = exponent === 2 && base instanceof NDArray && base.dtype.kind === 'b';
  return call(
    callees().get(isSquare ? 'square' : 'power') as Callee,
    isSquare ? [base] : [base, exponent],
    destination,
  );
}

function call(callee: Callee, operands: unknown[], destination?: Destination): unknown {
  if ('compute' in callee) return callee.compute(plainValue(operands[0]), plainValue(operands[1]), { ...destination });
  if (callee === RAISE) return raise(operands, destination);
  if (callee === WHERE) return destination?.out ? deliver(choose(operands), destination) : choose(operands);
  const result = presentOutputs(callRow(callee as Row, operands, destination), destination);
  const isFloat = typeof result === 'number' && operands.some((operand) => operand instanceof WeakScalar);
  return isFloat ? asFloat(result) : result;
}

/** Makes an expression's calls in order, as a program would, and leaves it to them to fuse. */
export function evaluate({ nodes }: Expression, values: readonly unknown[], destination?: Destination): unknown {
  const results: unknown[] = [];
  for (const node of nodes) {
    if (node.kind === 'call') {
      const operands = node.operands.map((number) => results[number]);
      results.push(call(node.callee, operands, results.length === nodes.length - 1 ? destination : undefined));
    } else results.push(node.kind === 'value' ? values[node.index] : node.value);
  }
  const last = plainValue(results[nodes.length - 1]);
  return nodes.length > 1 ? last : deliver(copyOf(toArray(last)), destination);
}
