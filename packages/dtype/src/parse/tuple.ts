import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { subarrayLayout } from '../layout/compound.js';
import { isUnsized, type Layout } from '../layout/layout.js';
import { MAX_ITEMSIZE } from '../limits.js';

/** A length, offset or size in a spec, checked to be a whole number in range. */
export function toSize(value: unknown, what: string): number {
  const size = typeof value === 'bigint' ? Number(value) : value;
  if (typeof size !== 'number' || !Number.isInteger(size)) {
    throw new TypeError(`${what} must be an integer, not ${pythonRepr(value)}`);
  }
  if (size < 0 || size > MAX_ITEMSIZE) throw new ValueError(`${what} must be 0 to ${MAX_ITEMSIZE}, not ${size}`);
  return size + 0;
}

/** Whether `value` is an array or a typed array, either of which can give a shape. */
export function isArrayValue(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && Symbol.iterator in value;
}

/** `[base, repeats]`: the length of an unsized dtype, or else the shape of a sub-array. */
export function repeatLayout(base: DType, repeats: unknown): Layout {
  const lengths = Array.isArray(repeats) || isArrayValue(repeats) ? Array.from(repeats) : [repeats];
  const wrong = lengths.findIndex((length) => typeof length !== 'bigint' && !Number.isInteger(length));
  if (wrong >= 0) throw new ValueError(`invalid shape in fixed-type tuple: ${pythonRepr(lengths[wrong])}`);
  const shape = lengths.map((length) => toSize(length, 'a dimension in a fixed-type tuple'));
  if (!isUnsized(base)) return subarrayLayout(base, shape);
  if (Array.isArray(repeats)) throw new ValueError(`invalid itemsize in generic type tuple: ${base} needs one length`);
  return { ...base, itemsize: shape[0] * base.alignment };
}

/** `[base, fields]`: a dtype that acts as `base`, and whose bytes can also be read through the fields of `view`. */
export function overlayLayout(base: DType, view: DType): Layout {
  const itemsize = isUnsized(base) ? view.itemsize : base.itemsize;
  if (itemsize !== view.itemsize || (base.kind === 'U' && itemsize % 4)) {
    throw new ValueError(
      `mismatch in size of old and new data-descriptor: ${base.itemsize} and ${view.itemsize} bytes`,
    );
  }
  const isObjectAlias = base.kind === 'O' && view.fieldList?.length === 1 && view.fieldList[0].dtype.kind === 'O';
  if ((base.hasobject || view.hasobject) && !isObjectAlias && !(isUnsized(base) && base.kind === 'V')) {
    throw new ValueError("dtypes of the form (old_dtype, new_dtype) cannot contain the object dtype ('O')");
  }
  if (!view.fieldList) return { ...base, itemsize };
  const { alignment, isalignedstruct } = base.kind === 'V' ? view : base;
  return { ...base, itemsize, alignment, isalignedstruct, fieldList: view.fieldList, subdtype: null };
}
