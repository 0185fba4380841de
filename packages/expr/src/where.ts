import { allocate, memoize, resultType, toArray, weakKind } from '@ndlight/buffer/internal';
import { builtin, type DType } from '@ndlight/dtype/internal';
import { Computation, type Loop, type Step, WeakScalar } from '@ndlight/ufunc/internal';
import { Deferred, type Input } from './deferred.js';
import { plainValue } from './literals.js';

const CHOOSE: Loop = {
  scalar: (condition: boolean, x: unknown, y?: unknown) => (condition ? x : y),
  vector: ([condition, ...parts]) => {
    const count = parts.length / 2;
    return parts.slice(0, count).map((part, index) => condition.select(part, parts[count + index]));
  },
};

/** `where` on numbers of one dtype, as a computation of one step. */
export const choosing: (dtype: DType) => Computation = memoize((dtype: DType) => {
  const inputs = [builtin.bool, dtype, dtype];
  const step: Step = { name: 'where', loop: CHOOSE, dtypes: [...inputs, dtype], operands: [0, 1, 2] };
  return new Computation({ inputs, steps: [step], outputs: [3] });
});

const toInput = (operand: unknown): Input => (operand instanceof Deferred ? operand : toArray(plainValue(operand)));
const isPlain = (operand: unknown): boolean => operand instanceof WeakScalar || weakKind(operand) !== null;

/** Something that promotes as the operand does. */
function standIn(operand: unknown): unknown {
  return operand instanceof Deferred ? allocate([], operand.dtype) : operand instanceof WeakScalar ? 0.5 : operand;
}

/** The inputs of `where` as arrays, with plain scalars in the dtype of the result, and that dtype. */
export function prepareWhere([condition, ...given]: readonly unknown[]): [inputs: Input[], dtype: DType] {
  const choices = given.map((choice) => (isPlain(choice) ? choice : toInput(choice)));
  const dtype = resultType(...choices.map(standIn));
  const inputs = choices.map((choice) => (isPlain(choice) ? toArray(plainValue(choice), dtype) : (choice as Input)));
  return [[toInput(condition), ...inputs], dtype];
}
