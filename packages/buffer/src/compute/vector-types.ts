import type { DType } from '@ndlight/dtype/internal';
import { canConvert, type ElementType, type MapProgram, type Operation } from '@ndlight/kernels';
import { FRAME } from '../memory/heap.js';
import type { Loop } from './loop.js';
import type { Program } from './program.js';

/** How SIMD loops see a native dtype, if they serve it. */
export function elementType({ kind, itemsize, alignment }: DType): ElementType | undefined {
  if (kind === 'b') return 'bool';
  if (kind === 'm' || kind === 'M') return 'i64';
  return 'iufc'.includes(kind) && alignment <= 8 ? (`${kind}${8 * itemsize}` as ElementType) : undefined;
}

/** Whether a kernel can take one native dtype to another in its registers. It knows nothing of units of time. */
export function convertsInLoop(from: DType, to: DType): boolean {
  if (from === to) return true;
  const [source, target] = [elementType(from), elementType(to)];
  return !!source && !!target && !from.timeUnit && !to.timeUnit && canConvert(source, target);
}

/** A loop as the kernels take it, if it has a vector form. `dtypes` lists its `nin` inputs, then its outputs. */
export function vectorOperation(loop: Loop, dtypes: readonly DType[], nin: number): Operation | undefined {
  const types = dtypes.map(elementType);
  const { vector: expression = loop.isCast ? (parts) => parts : undefined, raises, keepsNonFinite, isCast } = loop;
  if (!expression || !types.every((type) => type !== undefined)) return undefined;
  return { expression, inputs: types.slice(0, nin), results: types.slice(nin), raises, keepsNonFinite, isCast };
}

/** The most inputs of one kernel. */
export const MAX_INPUTS = 30;

/** A program as the kernels take it, but for how its operands lie. */
export type Lowered = Omit<MapProgram, 'inputs'> & { readonly inputs: readonly ElementType[] };

/** The program as the kernels take it, if they can run all of it. */
export function lower({ inputs, steps, outputs }: Program): Lowered | undefined {
  const types = inputs.map(elementType);
  if (inputs.length > MAX_INPUTS || 3 * (inputs.length + outputs.length) + steps.length > FRAME.words) return undefined;
  if (!types.every((type) => type !== undefined)) return undefined;
  const values = [...inputs];
  const loweredSteps = [];
  for (const { loop, dtypes, operands } of steps) {
    const operation = vectorOperation(loop, dtypes, operands.length);
    if (!operation || !operands.every((number, position) => convertsInLoop(values[number], dtypes[position]))) {
      return undefined;
    }
    values.push(...dtypes.slice(operands.length));
    loweredSteps.push({ ...operation, operands });
  }
  return { inputs: types, steps: loweredSteps, outputs };
}
