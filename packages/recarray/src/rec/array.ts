import {
  type ArrayInput,
  allocateZeros,
  describe,
  type Int,
  type Ints,
  NDArray,
  type RecArray,
  toArray,
  toShape,
} from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { asRecords } from '../structure.js';
import { type Bytes, fromBytes } from './bytes.js';
import { fromColumns, fromRows } from './columns.js';
import { FORMAT_PARAMETERS, type Formats, givenDType, type Labels } from './formats.js';
import { defineMaker } from './maker.js';

/** Whether `value` is bytes to be read as records. Wider typed arrays are arrays of their own dtype. */
function isRawBytes(value: unknown): value is Bytes {
  if (ArrayBuffer.isView(value)) return value instanceof Uint8Array || value instanceof DataView;
  return typeof (value as ArrayBuffer | undefined)?.byteLength === 'number';
}

function blankRecords(dtype: DType | undefined, shape: Ints | null, strides: Ints | null): NDArray {
  if (!dtype || shape === null) throw new ValueError('an empty record array needs a shape, and dtype or formats');
  return strides === null ? allocateZeros(toShape(shape), dtype) : new NDArray(shape, { dtype, strides });
}

/**
 * Makes a record array from a list of records (lists or objects), a list of arrays that become its fields, bytes, which
 * it views, an array, which it copies unless `copy` is false, or `null` and a shape.
 *
 * @example
 * ```ts
 * const people = np.rec.array([[1, 'Ada'], [2, 'Alan']], [['id', 'i4'], ['name', 'U4']]);
 * people.name; // => array(['Ada', 'Alan'], dtype='<U4')
 * ```
 */
export const array = defineMaker(
  'array',
  ['obj', '=', 'dtype', 'shape', 'offset', 'strides', ...FORMAT_PARAMETERS, 'copy'],
  (
    obj: NDArray | readonly unknown[] | Bytes | null,
    dtype: DTypeLike | null = null,
    shape: Ints | null = null,
    offset: Int = 0,
    strides: Ints | null = null,
    formats: Formats | null = null,
    names: Labels[0] = null,
    titles: Labels[1] = null,
    aligned: boolean = false,
    byteorder: string | null = null,
    copy: boolean = true,
  ): RecArray => {
    const labels: Labels = [names, titles, aligned, byteorder];
    const given = givenDType(dtype, formats, labels);
    if (obj === null) return asRecords(blankRecords(given, shape, strides));
    if (isRawBytes(obj)) return asRecords(fromBytes(obj, given, shape, offset));
    if (Array.isArray(obj)) {
      const holdsRecords = obj.length === 0 || Array.isArray(obj[0]) || isPlainObject(obj[0]);
      return asRecords((holdsRecords ? fromRows : fromColumns)(obj, given, shape, labels));
    }
    if (!(obj instanceof NDArray || ArrayBuffer.isView(obj))) {
      throw new ValueError(`cannot make a record array from ${describe(obj)}`);
    }
    const source = toArray(obj as ArrayInput);
    const viewed = given && !given.equals(source.dtype) ? source.view(given) : source;
    return asRecords(copy ? viewed.copy() : viewed);
  },
);
