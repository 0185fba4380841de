import { type DType, flexibleDType } from '@ndlight/dtype/internal';
import type { NDArray } from '../array/ndarray.js';
import { allocateZeros } from '../create/allocate.js';
import { memoizeWeakly } from '../memoize.js';
import { fromCells } from '../values/cells.js';
import { recordsAsLists } from '../values/elements.js';
import { broadcastTo } from '../views/broadcast.js';
import { fieldView, isStructured } from '../views/fields.js';
import { plainViewOf, sliceAxis } from '../views/view.js';
import { transfer } from './copy.js';

/** Whether some bytes of a record may belong to no field. Assignment leaves those alone: another view may own them. */
export const hasGaps: (dtype: DType) => boolean = memoizeWeakly((dtype: DType): boolean => {
  if (!isStructured(dtype.base)) return false;
  let covered = 0;
  for (const field of [...(dtype.base.fieldList ?? [])].sort((a, b) => a.offset - b.offset)) {
    if (field.offset > covered || hasGaps(field.dtype)) return true;
    covered = Math.max(covered, field.offset + field.dtype.itemsize);
  }
  return covered < dtype.base.itemsize;
});

/** Casts one field to another, whose sub-arrays, the axes after `ndim`, broadcast, or else are cut or padded with zeros. */
function castField(target: NDArray, source: NDArray, ndim: number): void {
  const missing = target.ndim - source.ndim;
  const refit = (dims: readonly number[], filler: number): number[] => [
    ...dims.slice(0, ndim),
    ...new Array(Math.max(missing, 0)).fill(filler),
    ...dims.slice(ndim + Math.max(-missing, 0)),
  ];
  const empty = source.size === 0;
  source = plainViewOf(source, refit(source.$shape, 1), refit(source.$strides, 0));
  const misfits = target.$shape
    .map((_, axis) => axis)
    .filter((axis) => ![1, target.$shape[axis]].includes(source.$shape[axis]));
  if (empty || misfits.length) transfer(target, allocateZeros([], target.dtype));
  if (empty) return;
  for (const axis of misfits) {
    const length = Math.min(target.$shape[axis], source.$shape[axis]);
    [target, source] = [sliceAxis(target, axis, 0, length), sliceAxis(source, axis, 0, length)];
  }
  transfer(target, source);
}

/** Casts to or from a structured dtype. Fields are matched by position; a plain value goes into every field. */
export function castRecords(target: NDArray, given: NDArray): void {
  const source = broadcastTo(given, target.$shape);
  const [from, to] = [source.dtype, target.dtype].map((dtype) => (isStructured(dtype) ? dtype.fieldList : null));
  const asBytes = (array: NDArray): NDArray =>
    fieldView(array, { dtype: flexibleDType('V', array.itemsize), offset: 0 });
  const refuse = (): Error => new TypeError(`Cannot cast array data from ${source.dtype} to ${target.dtype}`);
  if ((!from && source.dtype.kind === 'V') || (!to && target.dtype.kind === 'V')) {
    if (source.dtype.hasobject || target.dtype.hasobject) throw refuse();
    transfer(asBytes(target), asBytes(source));
  } else if (to) {
    if (from && from.length !== to.length) throw refuse();
    for (const [i, field] of to.entries())
      castField(fieldView(target, field), from ? fieldView(source, from[i]) : source, target.ndim);
  } else if (target.dtype.kind === 'O')
    transfer(target, fromCells(recordsAsLists(source), source.$shape, target.dtype));
  else if (from?.length === 1) castField(target, fieldView(source, from[0]), target.ndim);
  else throw refuse();
}
