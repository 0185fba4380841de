import type { DType } from '@ndlight/dtype/internal';
import { canConvert, type ElementType, type Operation } from '@ndlight/kernels';
import type { Loop } from '../row.js';

/** How SIMD loops see a native dtype, if they serve it. */
export function elementType({ kind, itemsize, alignment }: DType): ElementType | undefined {
  if (kind === 'b') return 'bool';
  if (kind === 'm' || kind === 'M') return 'i64';
  return 'iufc'.includes(kind) && alignment <= 8 ? (`${kind}${8 * itemsize}` as ElementType) : undefined;
}

/** Whether loops read spaced elements of a dtype where they lie. Shorter ones are quicker to gather first. */
export const readsStrided = (dtype: DType): boolean => dtype.alignment >= 4 && !!elementType(dtype);

/** Whether a kernel can take one native dtype to another in its registers. It knows nothing of units of time. */
export function convertsInLoop(from: DType, to: DType): boolean {
  if (from === to) return true;
  const [source, target] = [elementType(from), elementType(to)];
  return !!source && !!target && !from.timeUnit && !to.timeUnit && canConvert(source, target);
}

/** A loop as the kernels take it, if it has a vector form. `dtypes` lists its `nin` inputs, then its outputs. */
export function vectorOperation(loop: Loop, dtypes: readonly DType[], nin: number): Operation | undefined {
  const types = dtypes.map(elementType);
  if (!loop.vector || !types.every((type) => type !== undefined)) return undefined;
  const { vector: expression, raises, keepsNonFinite } = loop;
  return { expression, inputs: types.slice(0, nin), results: types.slice(nin), raises, keepsNonFinite };
}
