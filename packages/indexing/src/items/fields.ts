import { checkIndex, fieldsView, fieldView, isRecord, type NDArray } from '@ndlight/buffer/internal';
import { findField } from '@ndlight/dtype/internal';
import { parseText } from './parse.js';

/** The view that a field name, a list of names, or on a record a position, selects; null for any other index. */
export function selectFields(array: NDArray, index: readonly unknown[]): NDArray | null {
  const { fieldList } = array.dtype;
  if (!fieldList || index.length !== 1) return null;
  const [item] = index;
  if (typeof item === 'string')
    return findField(array.dtype, item) || !parseText(item).items ? fieldView(array, item) : null;
  if (Array.isArray(item) && item.length > 0 && item.every((name) => typeof name === 'string')) {
    return fieldsView(array, item);
  }
  const isPosition = (Number.isInteger(item) || typeof item === 'bigint') && isRecord(array);
  return isPosition ? fieldView(array, fieldList[checkIndex(Number(item), fieldList.length, 0)]) : null;
}
