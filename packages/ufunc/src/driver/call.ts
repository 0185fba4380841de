import {
  allocateForm,
  allocateZeros,
  broadcastTo,
  copyOf,
  type NDArray,
  scalarInForm,
  warn,
} from '@ndlight/buffer/internal';
import { getArray, set } from '@ndlight/indexing/internal';
import type { Row } from '../row.js';
import { CallPlan, planCall } from './call-plan.js';
import type { UfuncKeywords } from './keywords.js';
import { computationFor, outputCount, specialise } from './loop-choice.js';
import { comparableOperands, type Operand, toMask, toOperand, WeakScalar } from './operands.js';
import { shieldFrom, toOutputs } from './outputs.js';
import { runOnce } from './pass.js';

// The route of every ufunc call. `callRow` finds a `CallPlan` by the forms of the operands; the plan's `Pass` cuts them
// into tiles; and a `TileLoop` hands each tile to the map kernel or to its twin.

const NO_OUTPUTS: readonly null[] = [];

/** Makes arrays of the weak scalars among `operands`, and adds the outputs, new unless they were given. */
function complete(
  { forms }: CallPlan,
  operands: Operand[],
  outputs: readonly (NDArray | null)[],
  zeroed: boolean,
): NDArray[] {
  const inputCount = operands.length;
  for (let slot = 0; slot < inputCount; slot++) {
    const operand = operands[slot];
    if (operand instanceof WeakScalar) operands[slot] = scalarInForm(operand.value, forms[slot]);
  }
  for (let slot = inputCount; slot < forms.length; slot++) {
    const given = outputs.length > 0 ? outputs[slot - inputCount] : null;
    const { dtype, shape } = forms[slot];
    operands.push(
      given ?? (zeroed && dtype.hasobject ? allocateZeros(shape, dtype) : allocateForm(forms[slot], zeroed)),
    );
  }
  return operands as NDArray[];
}

/** Gathers the selected elements, so that the others raise no errors and the kernels still get long runs. */
function computeWhere(row: Row, { plan }: CallPlan, arrays: NDArray[], where: NDArray): void {
  const [inputs, outputs] = [arrays.slice(0, row.nin), arrays.slice(row.nin)];
  const shape = outputs[0].$shape;
  // The mask may be one of the outputs.
  const mask = broadcastTo(copyOf(where), shape);
  const selected = inputs.map((input) => getArray(broadcastTo(input, shape), mask));
  const results = plan.dtypes.slice(row.nin).map((dtype) => allocateZeros(selected[0].$shape, dtype));
  runOnce(computationFor(row, plan, specialise(plan, inputs[1])), [...selected, ...results]);
  for (const [position, output] of outputs.entries()) set(output, mask, results[position]);
}

/** Calls the ufunc of `row` on `operands`, which it takes over, and returns them as arrays followed by the outputs. */
export function applyRow(row: Row, operands: Operand[], keywords?: UfuncKeywords): NDArray[] {
  const outputs = keywords ? toOutputs(keywords.out, outputCount(row)) : NO_OUTPUTS;
  const mask = keywords && toMask(keywords.where);
  if (!mask) for (let i = 0; i < outputs.length; i++) if (outputs[i]) shieldFrom(outputs[i] as NDArray, operands);

  const call = mask ? new CallPlan(row, operands, outputs, keywords, mask) : planCall(row, operands, outputs, keywords);
  const comparable = call.mayExceed && comparableOperands(operands, call.plan);
  if (comparable) return applyRow(row, comparable, { ...keywords, casting: undefined });

  const arrays = complete(call, operands, outputs, !!mask);
  if (!mask) call.passFor(arrays).run(arrays);
  else {
    if (keywords.out === undefined) warn("'where' used without 'out': unselected elements are zero", 'UserWarning');
    computeWhere(row, call, arrays, mask);
  }
  return arrays;
}

/** Calls the ufunc of `row` on as many of `values` as it has inputs, and returns its outputs as arrays. */
export function callRow(row: Row, values: readonly unknown[], keywords?: UfuncKeywords): NDArray[] {
  const { nin } = row;
  const operands: Operand[] = [];
  for (let position = 0; position < nin; position++) operands.push(toOperand(row, values, position, keywords));
  const arrays = applyRow(row, operands, keywords);
  return arrays.length === nin + 1 ? [arrays[nin]] : arrays.slice(nin);
}
