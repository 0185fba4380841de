import { hasGaps, isStructured } from '@ndlight/dtype/internal';
import { sameShape } from '../array/dims.js';
import { addressOf, type NDArray } from '../array/ndarray.js';
import { forEachBlock } from '../iterate/blocks.js';
import { runOver } from '../iterate/runs.js';
import { tilingOf } from '../iterate/tiling.js';
import { copyBytes } from '../memory/bytes.js';
import { isAligned } from '../views/geometry.js';
import { moveItems } from './move.js';
import { castRecords } from './records.js';
import { castSteps, warnOfCast } from './steps.js';

/** Copies `source`, broadcast, into `target`, byte for byte. */
export function moveAll(target: NDArray, source: NDArray): void {
  const { $form: form, $dtype: dtype } = source;
  if (isPackedAlike(target, source) && !dtype.hasobject) {
    copyBytes(source.$storage.memory, addressOf(source), target.$storage.memory, addressOf(target), form.high);
    return;
  }
  const arrays = [target, source];
  tilingOf(target.$shape, arrays).visit(arrays, (runs, count, rows) => moveItems(dtype, runs[1], runs[0], count, rows));
}

const isPackedAlike = ({ $form: a }: NDArray, { $form: b }: NDArray): boolean =>
  a.isC && b.isC && sameShape(a.shape, b.shape);

/** Whether a cast step can take the array as one block. */
const isBlock = (array: NDArray): boolean => array.$storage.memory.isHeap && isAligned(array);

/** Casts `source`, broadcast, into `target`, which does not overlap it. Flags are raised but not signalled. */
export function transfer(target: NDArray, source: NDArray): void {
  const from = source.$dtype;
  const to = target.$dtype;
  if (isStructured(from) || isStructured(to)) {
    if (from.key === to.key && !hasGaps(to)) moveAll(target, source);
    else castRecords(target, source, transfer);
    return;
  }
  const steps = castSteps(from, to);
  if (steps.length === 0) {
    moveAll(target, source);
    return;
  }
  warnOfCast(from, to);
  const last = steps[steps.length - 1];
  if (steps.length === 1 && isPackedAlike(target, source) && isBlock(source) && isBlock(target)) {
    last.run(runOver(source, from.itemsize), runOver(target, to.itemsize), target.size);
    return;
  }
  // The block path does all steps but the last, which writes straight to the target.
  const operands = [
    { array: source, dtype: steps.length > 1 ? steps[steps.length - 2].to : from },
    { array: target, dtype: to, write: true },
  ];
  forEachBlock(target.$shape, operands, (blocks, count) => last.run(blocks[0], blocks[1], count));
}
