import { type NDArray, scalarArray } from '@ndlight/buffer/internal';
import { checkCasting } from '@ndlight/dtype/internal';
import type { Row } from '../row.js';
import type { UfuncKeywords } from './keywords.js';
import { type Plan, plainPlan, resolvePlan } from './loop-choice.js';
import { comparableOperands, type Operand, type Strong, typeOf, WeakScalar } from './operands.js';
import { fixedDTypes } from './signature.js';

/** A call with its loop chosen and its weak scalars converted. */
export interface PreparedCall<T extends Strong = NDArray> {
  readonly plan: Plan;
  readonly inputs: (T | NDArray)[];
}

/** The loop for some operands, under the keywords of their call. */
export function planFor(row: Row, operands: readonly Operand<Strong>[], keywords?: UfuncKeywords): Plan {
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
