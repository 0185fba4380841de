import {
  type ArrayInput,
  allocateZeros,
  broadcastTo,
  checkCast,
  copyOf,
  NDArray,
  type Order,
  toArray,
  toOrder,
  warn,
} from '@ndlight/buffer/internal';
import { builtin, type Casting, checkCasting, type DTypeLike } from '@ndlight/dtype/internal';
import { getArray, set } from '@ndlight/indexing/internal';
import type { Row } from '../row.js';
import type { Computation } from './computation.js';
import { comparableOperands, type Operand, scalarArray, toOperands, typeOf } from './operands.js';
import { allocateResult, resultShape, shieldFrom, toOutputs } from './outputs.js';
import { computationFor, outputCount, type Plan, plainPlan, requireCast, resolvePlan, specialise } from './plan.js';
import { fixedDTypes, type LoopSignature } from './signature.js';

/** The keywords of a ufunc call. */
export interface UfuncKeywords {
  /** Where to write: an array, or for several outputs a list of arrays and `null`s. */
  readonly out?: NDArray | readonly (NDArray | null)[] | null;
  /** Which elements to compute. The others keep what `out` holds. */
  readonly where?: ArrayInput;
  /** The casts allowed to and from the loop's dtypes; `'same_kind'` by default. */
  readonly casting?: Casting;
  /** The layout of a new result; by default `'K'`, that of the inputs. */
  readonly order?: Order | null;
  /** The dtype to compute in. */
  readonly dtype?: DTypeLike | null;
  /** The dtypes of the whole loop. */
  readonly signature?: LoopSignature | null;
}

/** A call with its loop chosen and its weak scalars converted. */
export interface PreparedCall {
  readonly plan: Plan;
  readonly inputs: NDArray[];
}

/** Chooses the loop for some operands, and makes arrays of the weak ones. */
export function prepareCall(row: Row, operands: readonly Operand[], keywords?: UfuncKeywords): PreparedCall {
  const types = operands.map(typeOf);
  const { dtype, signature, casting } = keywords ?? {};
  const plan =
    dtype == null && signature == null && casting === undefined
      ? plainPlan(row, types)
      : resolvePlan(row, types, fixedDTypes(row, dtype, signature), checkCasting(casting ?? 'same_kind'));
  const comparable = row.comparesByValue && comparableOperands(operands, plan);
  if (comparable) return prepareCall(row, comparable, keywords);
  const inputs = operands.map((operand, position) =>
    operand instanceof NDArray ? operand : scalarArray(operand.value, plan.dtypes[position]),
  );
  return { plan, inputs };
}

/** A `where` argument as a boolean array, or nothing if it selects everything. */
export function toMask(where: unknown): NDArray | undefined {
  if (where === undefined || where === true) return undefined;
  if (!(where instanceof NDArray)) return toArray(where as ArrayInput, builtin.bool);
  checkCast(where.dtype, builtin.bool, 'safe', "the 'where' mask");
  return where;
}

/** Gathers the selected elements, so that the others raise no errors and the kernels still get long runs. */
function runWhere(computation: Computation, inputs: NDArray[], outputs: NDArray[], where: NDArray): void {
  const shape = outputs[0].$shape;
  // The mask may be one of the outputs.
  const mask = broadcastTo(copyOf(where), shape);
  const selected = inputs.map((input) => getArray(broadcastTo(input, shape), mask));
  const selectedShape = (selected[0] ?? getArray(mask, mask)).$shape;
  const results = outputs.map((_, position) =>
    allocateZeros(selectedShape, computation.dtypes[inputs.length + position]),
  );
  computation.run(selected, results, selectedShape);
  for (const [position, output] of outputs.entries()) set(output, mask, results[position]);
}

function callWithKeywords(
  row: Row,
  { plan, inputs }: PreparedCall,
  computation: Computation,
  keywords: UfuncKeywords,
): NDArray[] {
  const given = toOutputs(keywords.out, outputCount(row));
  const order = toOrder<Order>(keywords.order, 'K');
  const mask = toMask(keywords.where);
  const shape = resultShape(mask ? [...inputs, mask] : inputs, given);
  const outputs = given.map((output, position) => {
    const dtype = plan.dtypes[row.nin + position];
    if (output) requireCast(row, 'output', dtype, output.dtype, keywords.casting ?? 'same_kind');
    return output ?? allocateResult(shape, dtype, order, inputs, !!mask);
  });
  if (!mask)
    computation.run(
      inputs.map((input) => shieldFrom(given, input)),
      outputs,
      shape,
    );
  else {
    if (keywords.out === undefined) warn("'where' used without 'out': unselected elements are zero", 'UserWarning');
    runWhere(computation, inputs, outputs, mask);
  }
  return outputs;
}

/** Calls the ufunc of `row`, and returns its outputs as arrays. */
export function callRow(row: Row, values: readonly unknown[], keywords?: UfuncKeywords): NDArray[] {
  const call = prepareCall(row, toOperands(row, values), keywords);
  const { plan, inputs } = call;
  const computation = computationFor(row, plan, specialise(plan, inputs[1]));
  if (keywords) return callWithKeywords(row, call, computation, keywords);
  const shape = resultShape(inputs, []);
  const outputs = [];
  for (let slot = row.nin; slot < plan.dtypes.length; slot++) {
    outputs.push(allocateResult(shape, plan.dtypes[slot], 'K', inputs));
  }
  computation.run(inputs, outputs, shape);
  return outputs;
}
