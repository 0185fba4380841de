import { isStructured } from '@ndlight/dtype/internal';
import type { NDArray } from '../array/ndarray.js';
import { forEachBlock } from '../iterate/blocks.js';
import { fieldView } from '../views/fields.js';
import { copyInto } from './copy.js';
import { swapBlock, swapUnit } from './swap.js';

/** Writes `source` with the bytes of each number reversed into `target`: the same array, or a new one of its layout. */
export function swapInto(target: NDArray, source: NDArray): void {
  const { dtype } = source;
  if (swapUnit(dtype) > 1) {
    const operands = [
      { array: source, dtype },
      { array: target, dtype: target.dtype, write: true },
    ];
    forEachBlock(target.$shape, operands, (blocks, count) => swapBlock(dtype, blocks[0], blocks[1], count));
    return;
  }
  if (target !== source) copyInto(fieldView(target, { dtype, offset: 0 }), source);
  if (!isStructured(dtype)) return;
  for (const field of dtype.fieldList ?? []) {
    const view = fieldView(target, field);
    swapInto(view, view);
  }
}
