import {
  type ArrayInput,
  addressOf,
  allocate,
  allocateZeros,
  type Compile,
  contiguous,
  copyInto,
  define,
  defineKernel,
  elementsOf,
  type Int,
  inHeap,
  moveaxis,
  type NDArray,
  normalizeAxis,
  sliceAxis,
  type Typed,
  toArray,
  toHeap,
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

/** Packs 16 bytes at a time, as far as that goes in each row. */
const compilePack = (compile: Compile, flip: number) =>
  compile(['i32', 'i32', 'i32', 'i32'], null, (fn, bits, bytes, length, end) => {
    const order = Array.from({ length: 16 }, (_, byte) => byte ^ flip);
    fn.for(bits, end, length, (row) => {
      fn.for(0, length.shr(4), 1, (i) => {
        fn.store(
          'u16',
          bytes.add(i.shl(1)),
          fn
            .load('i8x16', row.add(i.shl(4)))
            .ne(0)
            .shuffle(order)
            .bitmask(),
        );
      });
      bytes.increase(length.add(7).shr(3));
    });
  });

/** Writes the bytes of each row from bit `start` on, which is a multiple of 8. */
type Pack = (rows: NDArray, packed: NDArray, start: number) => void;

const packKernel = defineKernel<Pack, number>({
  paysFrom: 8192,
  accrues: true,
  wasm(compile, flip, twin) {
    const pack = compilePack(compile, flip);
    return (rows, packed) => {
      const length = rows.$shape[rows.ndim - 1];
      const bits = length >= 16 ? toHeap(rows, builtin.bool) : null;
      if (bits) pack(addressOf(bits), addressOf(packed), length, addressOf(bits) + rows.size);
      twin(bits ?? rows, packed, bits ? length - (length % 16) : 0);
    };
  },
  twin: (flip) => (rows, packed, start) => {
    const [length, width] = [rows.$shape[rows.ndim - 1], packed.$shape[rows.ndim - 1]];
    const [bits, bytes] = [contiguous(rows, builtin.bool), packed].map(elementsOf<Uint8Array>);
    for (let row = 0; row * width < bytes.length; row++) {
      for (let first = start; first < length; first += 8) {
        let byte = 0;
        for (let bit = Math.min(8, length - first) - 1; bit >= 0; bit--)
          byte |= Math.min(bits[row * length + first + bit], 1) << (bit ^ flip);
        bytes[row * width + first / 8] = byte;
      }
    }
  },
});

function packRows(rows: NDArray, flip: number): NDArray {
  const packed = allocate(rows.$shape.with(-1, Math.ceil(rows.$shape[rows.ndim - 1] / 8)), builtin.uint8);
  packKernel(flip).pick(rows.size, inHeap(packed))(rows, packed, 0);
  return packed;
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
    return alongAxis(toIndexArray(a, 'the bits to pack'), axis, (rows) => packRows(rows, flip));
  },
);

/** Writes the bits of the bytes from number `start` on. */
type Unpack = (rows: NDArray, unpacked: NDArray, start: number) => void;

const unpackKernel = defineKernel<Unpack, number>({
  paysFrom: 1024,
  accrues: true,
  wasm(compile, flip, twin) {
    const unpackPairs = compile(['i32', 'i32', 'i32'], null, (fn, bytes, bits, count) => {
      const owners = Array.from({ length: 16 }, (_, bit) => bit >> 3);
      const masks = fn.constant('u8x16', ...owners.map((_, bit) => 1 << ((bit & 7) ^ flip)));
      fn.for(0, count, 2, (i) => {
        const spread = fn.loadSplat('u16', bytes.add(i)).as('u8x16').shuffle(owners);
        fn.store('u8x16', bits.add(i.shl(3)), spread.and(masks).min(1));
      });
    });
    return (rows, unpacked) => {
      const bytes = toHeap(rows);
      const done = bytes ? rows.size - (rows.size % 2) : 0;
      if (bytes) unpackPairs(addressOf(bytes), addressOf(unpacked), done);
      twin(bytes ?? rows, unpacked, done);
    };
  },
  twin: (flip) => (rows, unpacked, start) => {
    const [bytes, bits] = [contiguous(rows), unpacked].map(elementsOf<Uint8Array>);
    for (let i = start; i < bytes.length; i++) {
      for (let bit = 0; bit < 8; bit++) bits[8 * i + bit] = (bytes[i] >> (bit ^ flip)) & 1;
    }
  },
});

function unpackRows(rows: NDArray, flip: number): NDArray {
  const unpacked = allocate(rows.$shape.with(-1, rows.$shape[rows.ndim - 1] * 8), builtin.uint8);
  unpackKernel(flip).pick(rows.size, inHeap(unpacked))(rows, unpacked, 0);
  return unpacked;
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
      const bits = unpackRows(rows, flip);
      if (length <= available) return sliceAxis(bits, last, 0, length);
      const padded = allocateZeros(rows.$shape.with(last, length), builtin.uint8);
      copyInto(sliceAxis(padded, last, 0, available), bits);
      return padded;
    });
  },
);
