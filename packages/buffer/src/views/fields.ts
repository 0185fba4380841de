import { type Field, findField, KeyError, realDType, structuredDType, ValueError } from '@ndlight/dtype/internal';
import type { NDArray } from '../array/ndarray.js';
import { allocateZeros } from '../create/allocate.js';
import { viewOf } from './view.js';

/** One field of every element, by name, title or description. */
export function fieldView(array: NDArray, which: string | Pick<Field, 'dtype' | 'offset'>): NDArray {
  const field = typeof which === 'string' ? findField(array.dtype, which) : which;
  if (!field) throw new ValueError(`no field of name ${which}`);
  return viewOf(array, array.$shape, array.$strides, field.offset, field.dtype);
}

/** Several fields of every element, at their old offsets. */
export function fieldsView(array: NDArray, names: readonly string[]): NDArray {
  const seen = new Set<string>();
  const fields = names.map((name) => {
    const field = findField(array.dtype, name);
    if (!field) throw new KeyError(`'${name}'`);
    if (field.name !== name) throw new KeyError(`cannot use field titles in a multi-field index: '${name}'`);
    if (seen.has(name)) throw new ValueError(`duplicate field of name '${name}'`);
    seen.add(name);
    return field;
  });
  const dtype = structuredDType(fields, array.dtype.itemsize, array.dtype.isalignedstruct);
  return viewOf(array, array.$shape, array.$strides, 0, dtype);
}

/** The real or imaginary parts: views of a complex array; otherwise the array itself, or read-only zeros. */
export function complexPart(array: NDArray, part: 'real' | 'imag'): NDArray {
  if (array.dtype.kind === 'c') {
    return fieldView(array, { dtype: realDType(array.dtype), offset: part === 'real' ? 0 : array.dtype.itemsize / 2 });
  }
  if (part === 'real') return array;
  const zeros = allocateZeros(array.$shape, array.dtype);
  zeros.$writable = false;
  return zeros;
}
