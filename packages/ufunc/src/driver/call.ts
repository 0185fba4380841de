import {
  type ArrayInput,
  allocateZeros,
  broadcastTo,
  copyOf,
  memoizeWeakly,
  type NDArray,
  type Order,
  toOrder,
  warn,
  wasmEnabled,
} from '@ndlight/buffer/internal';
import { type Casting, checkCasting, type DType, type DTypeLike } from '@ndlight/dtype/internal';
import { type Ellipsis, getArray, set } from '@ndlight/indexing/internal';
import type { Row } from '../row.js';
import { Computation } from './computation.js';
import {
  comparableOperands,
  type Operand,
  type Strong,
  scalarArray,
  toMask,
  toOperand,
  typeOf,
  WeakScalar,
} from './operands.js';
import { allocateResult, commonShape, resultShape, shieldFrom, toOutputs } from './outputs.js';
import { computationFor, outputCount, type Plan, plainPlan, requireCast, resolvePlan, specialise } from './plan.js';
import { fixedDTypes, type LoopSignature } from './signature.js';
import { convertsInLoop } from './vector-types.js';

/** The keywords of a ufunc call. */
export interface UfuncKeywords {
  /** Where to write: an array, or for several outputs a list of arrays and `null`s. `Ellipsis` asks for new arrays, even with no dimensions. */
  readonly out?: NDArray | readonly (NDArray | null)[] | typeof Ellipsis | null;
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
export interface PreparedCall<T extends Strong = NDArray> {
  readonly plan: Plan;
  readonly inputs: (T | NDArray)[];
}

function planFor(row: Row, operands: readonly Operand<Strong>[], keywords?: UfuncKeywords): Plan {
  const isPlain = !keywords || (keywords.dtype == null && keywords.signature == null && keywords.casting === undefined);
  if (isPlain && row.nin <= 2) return plainPlan(row, typeOf(operands[0]), typeOf(operands[row.nin - 1]));
  const fixed = fixedDTypes(row, keywords?.dtype, keywords?.signature);
  return resolvePlan(row, operands.map(typeOf), fixed, checkCasting(keywords?.casting ?? 'same_kind'));
}

/** Chooses the loop for some operands, and makes arrays of the weak ones. It takes over `operands`. */
export function prepareCall<T extends Strong>(
  row: Row,
  operands: Operand<T | NDArray>[],
  keywords?: UfuncKeywords,
): PreparedCall<T> {
  const plan = planFor(row, operands, keywords);
  const comparable = row.comparesByValue && comparableOperands(operands, plan);
  if (comparable) return prepareCall<T>(row, comparable, { ...keywords, casting: undefined });
  for (let position = 0; position < operands.length; position++) {
    const operand = operands[position];
    if (operand instanceof WeakScalar) operands[position] = scalarArray(operand.value, plan.dtypes[position]);
  }
  return { plan, inputs: operands as (T | NDArray)[] };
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
  plan: Plan,
  inputs: NDArray[],
  computation: Computation,
  keywords: UfuncKeywords,
): NDArray[] {
  const outputs = toOutputs(keywords.out, outputCount(row));
  const order = toOrder<Order>(keywords.order, 'K');
  const mask = toMask(keywords.where);
  for (let position = 0; position < outputs.length; position++) {
    const given = outputs[position];
    if (given)
      requireCast(row, 'output', plan.dtypes[row.nin + position], given.dtype, keywords.casting ?? 'same_kind');
  }
  const shape = resultShape(commonShape(mask ? [...inputs, mask] : inputs), outputs);
  for (let position = 0; position < outputs.length; position++) {
    const given = outputs[position];
    if (!given) outputs[position] = allocateResult(shape, plan.dtypes[row.nin + position], order, inputs, !!mask);
    else if (!mask) shieldFrom(given, inputs);
  }
  if (mask && keywords.out === undefined)
    warn("'where' used without 'out': unselected elements are zero", 'UserWarning');
  if (mask) runWhere(computation, inputs, outputs as NDArray[], mask);
  else computation.run(inputs, outputs as NDArray[], shape);
  return outputs as NDArray[];
}

const widening = memoizeWeakly((plain: Computation) =>
  memoizeWeakly((first: DType) =>
    memoizeWeakly((last: DType) => {
      const inputs = plain.program.inputs.map((wanted, position) => {
        const given = (position === 0 ? first : last).native;
        return convertsInLoop(given, wanted) ? given : wanted;
      });
      const isSame = inputs.every((dtype, position) => dtype === plain.dtypes[position]);
      return plain.isVectorised && !isSame ? new Computation({ ...plain.program, inputs }) : plain;
    }),
  ),
);

/** The computation, but widening its one or two inputs in registers, which saves a pass through blocks. */
function readingAsGiven(plain: Computation, inputs: readonly NDArray[]): Computation {
  const position = inputs.length - 1;
  const first = inputs[0].$dtype;
  const last = inputs[position].$dtype;
  const isAsWanted = first === plain.dtypes[0] && last === plain.dtypes[position];
  return isAsWanted || position > 1 || !wasmEnabled() ? plain : widening(plain)(first)(last);
}

/** Runs a prepared call, and returns its outputs as arrays. */
export function runPrepared(row: Row, plan: Plan, inputs: NDArray[], keywords?: UfuncKeywords): NDArray[] {
  const computation = readingAsGiven(computationFor(row, plan, specialise(plan, inputs[1])), inputs);
  if (keywords) return callWithKeywords(row, plan, inputs, computation, keywords);
  const shape = commonShape(inputs);
  const outputs = [allocateResult(shape, plan.dtypes[row.nin], 'K', inputs)];
  for (let slot = row.nin + 1; slot < plan.dtypes.length; slot++) {
    outputs.push(allocateResult(shape, plan.dtypes[slot], 'K', inputs));
  }
  computation.run(inputs, outputs, shape);
  return outputs;
}

/** Calls the ufunc of `row` on as many of `values` as it has inputs, and returns its outputs as arrays. */
export function callRow(row: Row, values: readonly unknown[], keywords?: UfuncKeywords): NDArray[] {
  const first = toOperand(row, values, 0, keywords);
  const operands = row.nin === 1 ? [first] : [first, toOperand(row, values, 1, keywords)];
  for (let position = 2; position < row.nin; position++) operands.push(toOperand(row, values, position, keywords));
  const { plan, inputs } = prepareCall<NDArray>(row, operands, keywords);
  return runPrepared(row, plan, inputs, keywords);
}
