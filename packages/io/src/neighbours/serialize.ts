import { type ArrayInput, define, NDArray, recarray, toArray, toChoice, toShape } from '@ndlight/buffer/internal';
import { type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { bytesToText, textToBytes } from '@ndlight/scalars';
import { type Bytes, isBytes, toBytes } from '../bytes/bytes.js';
import { dataSize } from '../npy/header.js';

/** An array as plain data. */
export interface Serialized<Data extends string | Bytes = string | Bytes> {
  /** A dtype spec of strings, numbers, lists and plain objects. */
  dtype: DTypeLike;
  shape: number[];
  order: 'C' | 'F';
  /** The bytes of the elements, or their base64. */
  data: Data;
  /** Present for a record array. */
  recarray?: true;
}

/** The signatures of {@link serialize}. */
export interface Serialize {
  (a: ArrayInput, options?: { binary?: false }): Serialized<string>;
  (a: ArrayInput, options: { binary: true }): Serialized<Uint8Array<ArrayBuffer>>;
}

/** A multiple of three bytes, so that the base64 of the pieces can be joined. */
const BASE64_STEP = 3 * 2 ** 12;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += BASE64_STEP)
    text += btoa(bytesToText(bytes.subarray(at, at + BASE64_STEP)));
  return text;
}

function dataBytes(data: unknown): Uint8Array {
  if (isBytes(data)) return toBytes(data);
  if (typeof data !== 'string') throw new TypeError('data must be base64 or bytes; JSON cannot carry the binary form');
  try {
    return textToBytes(atob(data));
  } catch {
    throw new ValueError('data is not valid base64');
  }
}

/** In a spec, `aligned` applies to nested structures too, so it can be set only if it holds for all of them. */
const isAlignedThroughout = ({ fieldList, isalignedstruct }: DType): boolean =>
  !fieldList || (isalignedstruct && fieldList.every((field) => isAlignedThroughout(field.dtype.base)));

function plainSpec(dtype: DType): unknown {
  const { subdtype, fieldList, itemsize } = dtype;
  if (subdtype) return [plainSpec(subdtype[0]), [...subdtype[1]]];
  if (!fieldList) return dtype.str;
  const fields = {
    names: fieldList.map((field) => field.name),
    formats: fieldList.map((field) => plainSpec(field.dtype)),
    offsets: fieldList.map((field) => field.offset),
    titles: fieldList.map((field) => field.title ?? null),
    itemsize,
    aligned: isAlignedThroughout(dtype),
  };
  return dtype.kind === 'V' ? fields : [dtype.str, fields];
}

function requireBytes(dtype: DType): DType {
  if (dtype.hasobject) throw new TypeError('an object array holds references, which cannot be serialized');
  return dtype;
}

/**
 * Copies an array of any dtype but `object` to plain data that survives `JSON.stringify` and `postMessage` bit for bit.
 * With `binary`, `data` is a `Uint8Array` of its own, which `postMessage` can transfer but JSON cannot carry.
 *
 * @example
 * ```ts
 * const text = JSON.stringify(np.serialize(np.array([1.5, NaN], '>f4')));
 * np.deserialize(JSON.parse(text)); // => array([1.5, nan], dtype='>f4')
 * ```
 */
export const serialize = define('serialize', ['a', '*', 'binary'], (a: ArrayInput, binary = false): Serialized => {
  const array = toArray(a);
  const dtype = plainSpec(requireBytes(array.dtype)) as DTypeLike;
  const order = array.flags.f_contiguous && !array.flags.c_contiguous ? 'F' : 'C';
  const bytes = array.tobytes(order);
  const data = binary ? bytes : toBase64(bytes);
  return { dtype, shape: array.shape, order, data, ...(a instanceof recarray && { recarray: true }) };
}) as Serialize;

/** The array that {@link serialize} described. Binary `data` is wrapped, not copied. */
export function deserialize(form: Serialized): NDArray {
  if (!form?.dtype || !form.shape) throw new TypeError('deserialize takes the object that serialize returns');
  const dtype = requireBytes(toDType(form.dtype));
  const shape = toShape(form.shape);
  const order = toChoice(form.order, ['C', 'F'], 'order');
  const buffer = dataBytes(form.data);
  const size = dataSize({ dtype, shape, order }, Infinity);
  if (size !== buffer.length)
    throw new ValueError(`the shape and dtype need ${size} bytes, but data has ${buffer.length}`);
  const array = new NDArray(shape, { dtype, buffer, order });
  return form.recarray ? array.view(recarray) : array;
}
