import {
  allocateForm,
  allocateZeros,
  broadcastTo,
  castTo,
  constantInForm,
  copyOf,
  type NDArray,
  passOver,
  produce,
  runPass,
  warn,
} from '@ndlight/buffer/internal';
import { getArray, set } from '@ndlight/indexing/internal';
import type { Row } from '../row.js';
import { CallPlan, castsRecords, planCall } from './call-plan.js';
import type { UfuncKeywords } from './keywords.js';
import { computationFor, outputCount, type Plan, specialise } from './loop-choice.js';
import { comparableOperands, type Operand, toMask, toOperand, WeakScalar } from './operands.js';
import { shieldFrom, toOutputs } from './outputs.js';

// The route of every ufunc call. `callRow` finds a `CallPlan` by the forms of the operands; the plan's `Pass` cuts them
// into tiles, now or when `produce` finds that it must; and a `TileLoop` hands each tile to a kernel or to its twin.

const NO_OUTPUTS: readonly null[] = [];

/** Makes arrays of the weak scalars among `operands`. */
function toArrays({ forms }: CallPlan, operands: Operand[]): NDArray[] {
  for (let slot = 0; slot < operands.length; slot++) {
    const operand = operands[slot];
    if (operand instanceof WeakScalar) operands[slot] = constantInForm(operand.value, forms[slot]);
  }
  return operands as NDArray[];
}

/** The outputs of a call: new, unless they were given. */
function outputsOf({ forms }: CallPlan, nin: number, given: readonly (NDArray | null)[], zeroed: boolean): NDArray[] {
  return forms.slice(nin).map((form, position) => {
    // The zero of an object array is a value, and not bytes.
    if (zeroed && form.dtype.hasobject) return given[position] ?? allocateZeros(form.shape, form.dtype);
    return given[position] ?? allocateForm(form, zeroed);
  });
}

/** Gathers the selected elements, so that the others raise no errors and the kernels still get long runs. */
function computeWhere(row: Row, { plan }: CallPlan, inputs: NDArray[], outputs: NDArray[], where: NDArray): void {
  const shape = outputs[0].$shape;
  // The mask may be one of the outputs.
  const mask = broadcastTo(copyOf(where), shape);
  const selected = inputs.map((input) => getArray(broadcastTo(input, shape), mask));
  const results = plan.dtypes.slice(row.nin).map((dtype) => allocateZeros(selected[0].$shape, dtype));
  const operands = [...selected, ...results];
  if (plan.loop.whole) plan.loop.whole(selected, results);
  else passOver(computationFor(row, plan, specialise(plan, inputs[1])), operands).run(operands);
  for (const [position, output] of outputs.entries()) set(output, mask, results[position]);
}

/** Operands that the plan's loop can take in place of these, if it cannot take them as they are. */
function replaceOperands(row: Row, operands: readonly Operand[], plan: Plan): Operand[] | undefined {
  if (!operands.some((operand, slot) => castsRecords(operand, plan, slot)))
    return row.comparesByValue ? comparableOperands(operands, plan) : undefined;
  return operands.map((operand, slot) =>
    castsRecords(operand, plan, slot) ? castTo(operand, plan.dtypes[slot]) : operand,
  );
}

/** Calls the ufunc of `row` on `operands`, which it takes over, and returns its outputs. */
function applyRow(row: Row, operands: Operand[], keywords?: UfuncKeywords): NDArray[] {
  const given = keywords ? toOutputs(keywords.out, outputCount(row)) : NO_OUTPUTS;
  const mask = keywords && toMask(keywords.where);
  if (!mask) for (let i = 0; i < given.length; i++) if (given[i]) shieldFrom(given[i] as NDArray, operands);

  const call = mask ? new CallPlan(row, operands, given, keywords, mask) : planCall(row, operands, given, keywords);
  const replaced = call.needsCare && replaceOperands(row, operands, call.plan);
  if (replaced) return applyRow(row, replaced, { ...keywords, casting: undefined });

  const inputs = toArrays(call, operands);
  const { whole } = call.plan.loop;
  if (!mask && !whole && call.isFresh) return [produce(call.passFor(inputs), inputs)];
  const outputs = outputsOf(call, row.nin, given, !!mask);
  if (mask) {
    if (keywords.out === undefined) warn("'where' used without 'out': unselected elements are zero", 'UserWarning');
    computeWhere(row, call, inputs, outputs, mask);
  } else if (whole) whole(inputs, outputs);
  else runPass(call.passFor(inputs), inputs.concat(outputs));
  return outputs;
}

/** Calls the ufunc of `row` on as many of `values` as it has inputs, and returns its outputs as arrays. */
export function callRow(row: Row, values: readonly unknown[], keywords?: UfuncKeywords): NDArray[] {
  const { nin } = row;
  const operands: Operand[] = [];
  for (let position = 0; position < nin; position++) operands.push(toOperand(row, values, position, keywords));
  return applyRow(row, operands, keywords);
}
