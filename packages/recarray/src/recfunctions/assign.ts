import {
  type ArrayInput,
  allocateZeros,
  copyInto,
  copyOf,
  define,
  fieldView,
  type NDArray,
  requireWritable,
  sliceAxis,
  toArray,
} from '@ndlight/buffer/internal';
import { type DTypeLike, findField, toDType, ValueError } from '@ndlight/dtype/internal';
import { fieldsOf } from '../structure.js';
import { type RequireFields, refined } from './signatures.js';

/** Calls `assign` for each innermost field of `target`, with the field of that name in `source`, if it has one. */
function pairByName(target: NDArray, source: NDArray, assign: (target: NDArray, source?: NDArray) => void): void {
  if (!target.dtype.fieldList) {
    assign(target, source);
    return;
  }
  fieldsOf(source.dtype, 'the source of a structured field');
  for (const field of target.dtype.fieldList) {
    const match = findField(source.dtype, field.name);
    if (match) pairByName(fieldView(target, field), fieldView(source, match), assign);
    else assign(fieldView(target, field));
  }
}

/** Copies the fields of `source` into those of the same name in `target`. The others are zeroed if asked. */
export function copyByName(target: NDArray, source: NDArray, zeroOthers: boolean): NDArray {
  pairByName(target, source, (to, from) => {
    if (from || zeroOthers) copyInto(to, from ?? toArray(0n));
  });
  return target;
}

/** Changes a copy of `target` and writes that back, so that a failure, or a source that overlaps, does no harm. */
function changeWhole(target: NDArray, change: (draft: NDArray) => void): void {
  requireWritable(target);
  const draft = copyOf(target);
  change(draft);
  copyInto(target, draft);
}

/**
 * Assigns the fields of `src` to those of `dst` by name, at any depth, where plain assignment goes by position. Fields
 * that `src` lacks are set to zero, unless `zero_unassigned` is false.
 */
export const assign_fields_by_name = define(
  'assign_fields_by_name',
  ['dst', 'src', '=', 'zero_unassigned'],
  (dst: NDArray, src: ArrayInput, zero_unassigned: boolean = true): void =>
    changeWhole(dst, (draft) => copyByName(draft, toArray(src), zero_unassigned)),
);

/**
 * A copy of `array` with the fields of `required_dtype`, matched by name. Those that it lacks are zero.
 *
 * @example
 * ```ts
 * const a = np.array([[1, 2]], [['x', 'i4'], ['y', 'i4']]);
 * const b = np.lib.recfunctions.require_fields(a, [['y', 'f8'], ['z', 'f8']]);
 * b; // => array([(2., 0.)], dtype=[('y', '<f8'), ('z', '<f8')])
 * ```
 */
export const require_fields = refined<RequireFields>()(
  define('require_fields', ['array', 'required_dtype'], (array: NDArray, required_dtype: DTypeLike): NDArray => {
    const source = toArray(array);
    return copyByName(allocateZeros(source.shape, toDType(required_dtype)), source, true);
  }),
);

/** Copies the fields of `input` into those of the same name in the first rows of `output`, and returns `output`. */
export const recursive_fill_fields = define(
  'recursive_fill_fields',
  ['input', 'output'],
  (input: NDArray, output: NDArray): NDArray => {
    const source = toArray(input);
    fieldsOf(output.dtype, 'output');
    if (source.ndim === 0 || output.ndim === 0)
      throw new ValueError('input and output must have at least one dimension');
    changeWhole(sliceAxis(output, 0, 0, source.shape[0]), (draft) => copyByName(draft, source, false));
    return output;
  },
);
