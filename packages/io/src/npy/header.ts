import { formatShape } from '@ndlight/buffer/internal';
import { type DType, MAX_DIMS, ValueError } from '@ndlight/dtype/internal';
import { bytesToText, textToBytes } from '@ndlight/scalars';
import { dataViewOf, matchesAt } from '../bytes/bytes.js';
import { describe, fromDescription } from './descr.js';
import { type Literal, literalText, parseLiteral, Tuple } from './literal.js';

/** What a `.npy` file says about the elements that follow. */
export interface Header {
  readonly dtype: DType;
  readonly shape: number[];
  readonly order: 'C' | 'F';
}

/** The longest header that is parsed, unless the caller allows more: room for about 200,000 fields. */
export const MAX_HEADER_SIZE = 2 ** 22;
/** The most bytes that the magic string, the version and the header's length take. No header is shorter. */
export const PRELUDE_SIZE = 12;

const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];
const KEYS = ['descr', 'fortran_order', 'shape'];
const ALIGNMENT = 64;
/** Writers leave room for the slowest axis to grow to this many digits in place. */
const GROWTH_DIGITS = 21;

const preludeSize = (version: number): number => (version === 1 ? 10 : 12);

export const isNpy = (start: Uint8Array): boolean => matchesAt(start, MAGIC);

export function cutShort(part: string, needed: number, available: number): ValueError {
  return new ValueError(`the file is cut short: its ${part} needs ${needed} bytes, but there are only ${available}`);
}

/** The offset of the first element, from the first {@link PRELUDE_SIZE} bytes of a file. */
export function dataOffset(prelude: Uint8Array, maxHeaderSize: number): number {
  if (prelude.length === 0) throw new ValueError('the file is empty');
  if (!matchesAt(prelude, MAGIC.slice(0, prelude.length))) {
    const found = literalText(bytesToText(prelude.subarray(0, MAGIC.length)));
    const pickled = prelude[0] === 0x80 ? ', as a pickle does, and pickles are never loaded' : '';
    throw new ValueError(
      `not a .npy file: it starts with ${found} in place of the magic string '\\x93NUMPY'${pickled}`,
    );
  }
  if (prelude.length < PRELUDE_SIZE) throw cutShort('header', PRELUDE_SIZE, prelude.length);
  const [major, minor] = prelude.subarray(MAGIC.length);
  if (major < 1 || major > 3 || minor !== 0) {
    throw new ValueError(`unsupported .npy format version ${major}.${minor}: the known ones are 1.0, 2.0 and 3.0`);
  }
  const view = dataViewOf(prelude);
  const length = major === 1 ? view.getUint16(8, true) : view.getUint32(8, true);
  if (length > maxHeaderSize) {
    throw new ValueError(`the .npy header claims ${length} bytes, more than max_header_size (${maxHeaderSize})`);
  }
  return preludeSize(major) + length;
}

function headerText(bytes: Uint8Array): string {
  const version = bytes[MAGIC.length];
  const encoded = bytes.subarray(preludeSize(version));
  if (version < 3) return bytesToText(encoded);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(encoded.slice());
  } catch {
    throw new ValueError('the .npy header is not valid UTF-8');
  }
}

function headerDType(descr: Literal): DType {
  let dtype: DType;
  try {
    dtype = fromDescription(descr);
  } catch (error) {
    throw new ValueError(
      `the descr of the .npy header is not a valid dtype: ${(error as Error).message.slice(0, 200)}`,
    );
  }
  if (!dtype.hasobject) return dtype;
  throw new ValueError('the file holds an object array, which NumPy stores as a pickle; pickles are never loaded');
}

function headerShape(shape: Literal): number[] {
  const isLength = (item: Literal): item is number => Number.isSafeInteger(item) && (item as number) >= 0;
  if (shape instanceof Tuple && shape.items.length <= MAX_DIMS && shape.items.every(isLength)) return shape.items;
  throw new ValueError(`the shape in the .npy header is not valid: ${literalText(shape).slice(0, 100)}`);
}

/** Parses the bytes of a file up to its {@link dataOffset}. */
export function parseHeader(bytes: Uint8Array): Header {
  const dict = parseLiteral(headerText(bytes));
  if (!(dict instanceof Map)) throw new ValueError('the .npy header is not a dictionary');
  if (dict.size !== KEYS.length || !KEYS.every((key) => dict.has(key))) {
    const found = literalText([...dict.keys()]).slice(0, 100);
    throw new ValueError(`the .npy header must have the keys ${literalText(KEYS)}, but has ${found}`);
  }
  const [descr, fortran, shape] = KEYS.map((key) => dict.get(key) ?? null);
  if (typeof fortran !== 'boolean') {
    throw new ValueError(
      `fortran_order in the .npy header is not True or False: ${literalText(fortran).slice(0, 100)}`,
    );
  }
  return { dtype: headerDType(descr), shape: headerShape(shape), order: fortran ? 'F' : 'C' };
}

/** How many bytes of elements a header announces; a `ValueError` if that is more than `available`. */
export function dataSize({ dtype, shape }: Header, available: number): number {
  const size = shape.includes(0) ? 0 : shape.reduce((product, length) => product * length, dtype.itemsize);
  if (size > available) throw cutShort(`data of shape ${formatShape(shape)}`, size, available);
  return size;
}

/** The bytes that precede the elements, in the oldest format version that can hold them. */
export function formatHeader({ dtype, shape, order }: Header): Uint8Array {
  const values = [describe(dtype), order === 'F', new Tuple(shape)];
  const slowest = shape.at(order === 'F' ? -1 : 0);
  const spare = slowest === undefined ? 0 : GROWTH_DIGITS - String(slowest).length;
  const text = `{${KEYS.map((key, i) => `'${key}': ${literalText(values[i])}, `).join('')}}${' '.repeat(spare)}`;
  const isLatin1 = !/[\u0100-\uffff]/.test(text);
  const encoded = isLatin1 ? textToBytes(text) : new TextEncoder().encode(text);
  const paddedSize = (version: number) =>
    (Math.floor((preludeSize(version) + encoded.length + 1) / ALIGNMENT) + 1) * ALIGNMENT;
  const version = !isLatin1 ? 3 : paddedSize(1) - preludeSize(1) > 0xffff ? 2 : 1;

  const bytes = new Uint8Array(paddedSize(version)).fill(0x20);
  bytes.set([...MAGIC, version, 0]);
  // The text then overwrites the upper half of the length in version 1, which has only two bytes for it.
  dataViewOf(bytes).setUint32(8, bytes.length - preludeSize(version), true);
  bytes.set(encoded, preludeSize(version));
  bytes[bytes.length - 1] = 0x0a;
  return bytes;
}
