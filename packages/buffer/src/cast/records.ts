import { flexibleDType, isStructured } from '@ndlight/dtype/internal';
import { addressOf, NDArray } from '../array/ndarray.js';
import { allocateZeros } from '../create/allocate.js';
import { keep } from '../memory/lifetime.js';
import { fromCells, mapElements } from '../values/cells.js';
import { elementAt } from '../values/elements.js';
import { broadcastTo } from '../views/broadcasting.js';
import { fieldView } from '../views/fields.js';
import { plainViewOf } from '../views/plain-view.js';
import { sliceAxis } from '../views/view.js';

/** Casts a whole array into another, as `transfer` does. */
type Transfer = (target: NDArray, source: NDArray) => void;

/** Each record as a list of its fields' values, which is how an `object` array holds it. */
function recordsAsLists(array: NDArray): unknown[][] {
  const start = addressOf(array);
  return mapElements(array, (_, address) => {
    const record = plainViewOf(array, [], [], address - start);
    return (array.dtype.fieldList ?? []).map((field) => {
      const view = fieldView(record, field);
      const value = view.ndim
        ? view.copy('K')
        : isStructured(view.dtype)
          ? recordsAsLists(view)[0]
          : elementAt(view, addressOf(view));
      return value instanceof NDArray ? keep(value) : value;
    });
  });
}

/** Casts one field to another, whose sub-arrays, the axes after `ndim`, broadcast, or else are cut or padded with zeros. */
function castField(target: NDArray, source: NDArray, ndim: number, transfer: Transfer): void {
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
export function castRecords(target: NDArray, given: NDArray, transfer: Transfer): void {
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
      castField(fieldView(target, field), from ? fieldView(source, from[i]) : source, target.ndim, transfer);
  } else if (target.dtype.kind === 'O')
    transfer(target, fromCells(recordsAsLists(source), source.$shape, target.dtype));
  else if (from?.length === 1) castField(target, fieldView(source, from[0]), target.ndim, transfer);
  else throw refuse();
}
