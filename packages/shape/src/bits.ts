import {
  type ArrayInput,
  allocate,
  allocateZeros,
  contiguous,
  copyInto,
  define,
  elementsOf,
  type Int,
  moveaxis,
  type NDArray,
  normalizeAxis,
  sliceAxis,
  type Typed,
  toArray,
  toIndexArray,
  toInteger,
} from '@ndlight/buffer/internal';
import { builtin, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { asVector } from './at-least.js';

/** Which end of a byte the first bit goes to. */
export type BitOrder = 'big' | 'little';

/** What to XOR a bit's place in its group with to get its place in the byte. */
function bitFlip(bitorder: BitOrder): number {
  if (/^[bl]/.test(bitorder)) return bitorder[0] === 'b' ? 7 : 0;
  throw new ValueError(`bitorder must be 'big' or 'little', not ${pythonRepr(bitorder)}`);
}

/** Applies `transform`, which works along the last axis, along `axis`; with no axis, to the flattened array. */
function alongAxis(a: NDArray, axis: Int | null, transform: (rows: NDArray) => NDArray): NDArray {
  const source = axis === null ? a.ravel() : asVector(a);
  const along = normalizeAxis(axis ?? 0, source.ndim);
  return contiguous(moveaxis(transform(moveaxis(source, along, -1)), -1, along));
}

function packRows(bits: Uint8Array, bytes: Uint8Array, length: number, flip: number): void {
  const words = new DataView(bits.buffer, bits.byteOffset, bits.length);
  // One multiplication gathers the top bits of four bytes, set here where a byte is not zero, into a nibble.
  const nibble = (word: number): number =>
    Math.imul(((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101, 0x10204080) >>> 28;
  let out = 0;
  for (let row = 0; row < bits.length; row += length) {
    const end = row + length;
    let at = row;
    for (; at + 8 <= end; at += 8) {
      bytes[out++] = flip
        ? (nibble(words.getInt32(at)) << 4) | nibble(words.getInt32(at + 4))
        : nibble(words.getInt32(at, true)) | (nibble(words.getInt32(at + 4, true)) << 4);
    }
    let last = 0;
    for (let bit = 0; at + bit < end; bit++) if (bits[at + bit]) last |= 1 << (bit ^ flip);
    if (at < end) bytes[out++] = last;
  }
}

/**
 * Packs booleans or integers, nonzero meaning 1, eight to a byte along `axis`, padding the last byte with zeros. With
 * no axis, the array is flattened.
 *
 * @example
 * ```ts
 * np.packbits([true, false, true]); // => array([160], dtype=uint8)
 * ```
 */
export const packbits = define(
  'packbits',
  ['a', '=', 'axis', 'bitorder'],
  (a: ArrayInput, axis: Int | null = null, bitorder: BitOrder = 'big'): Typed<'uint8'> => {
    const flip = bitFlip(bitorder);
    return alongAxis(toIndexArray(a, 'the bits to pack'), axis, (rows) => {
      const length = rows.$shape[rows.ndim - 1];
      const bits = contiguous(rows, builtin.bool);
      const packed = allocate(rows.$shape.with(-1, Math.ceil(length / 8)), builtin.uint8);
      packRows(elementsOf(bits) as Uint8Array, elementsOf(packed) as Uint8Array, length, flip);
      return packed;
    });
  },
);

function unpackAll(bytes: Uint8Array, bits: Uint8Array, flip: number): void {
  const words = new DataView(bits.buffer, bits.byteOffset, bits.length);
  const spread = (nibble: number): number => Math.imul(nibble, 0x204081) & 0x01010101;
  for (let i = 0; i < bytes.length; i++) {
    words.setInt32(i * 8 + (flip & 4), spread(bytes[i] & 15), !flip);
    words.setInt32(i * 8 + (~flip & 4), spread(bytes[i] >> 4), !flip);
  }
}

/**
 * Spreads each `uint8` into eight zeros and ones along `axis`; with no axis, the array is flattened. A `count` keeps
 * that many bits, padding with zeros; a negative one drops that many from the end.
 *
 * @example
 * ```ts
 * np.unpackbits(np.uint8([160]), { count: 3 }); // => array([1, 0, 1], dtype=uint8)
 * ```
 */
export const unpackbits = define(
  'unpackbits',
  ['a', '=', 'axis', 'count', 'bitorder'],
  (a: ArrayInput, axis: Int | null = null, count: Int | null = null, bitorder: BitOrder = 'big'): Typed<'uint8'> => {
    const flip = bitFlip(bitorder);
    const source = toArray(a);
    if (source.dtype.char !== 'B') throw new TypeError(`Expected an input array of uint8, not ${source.dtype}`);
    return alongAxis(source, axis, (rows) => {
      const last = rows.ndim - 1;
      const available = rows.$shape[last] * 8;
      const wanted = count === null ? available : toInteger(count, 'count');
      const length = wanted < 0 ? available + wanted : wanted;
      if (length < 0) throw new ValueError(`count of ${wanted} drops more than the ${available} bits that there are`);
      const bytes = contiguous(rows);
      const bits = allocate(rows.$shape.with(last, available), builtin.uint8);
      unpackAll(elementsOf(bytes) as Uint8Array, elementsOf(bits) as Uint8Array, flip);
      if (length <= available) return sliceAxis(bits, last, 0, length);
      const padded = allocateZeros(rows.$shape.with(last, length), builtin.uint8);
      copyInto(sliceAxis(padded, last, 0, available), bits);
      return padded;
    });
  },
);
