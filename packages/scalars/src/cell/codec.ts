import { type DType, ValueError } from '@ndlight/dtype';
import { Complex } from '../complex.js';
import { Extended, ExtendedComplex } from '../float/extended.js';
import { halfToNumber, numberToHalf } from '../float/half.js';
import type { Cell } from './cell.js';

/** Reads and writes the elements of one dtype, at any alignment. Text and bytes are cut or padded to fit. */
export interface Codec<T = Cell> {
  read(view: DataView, address: number): T;
  write(view: DataView, address: number, cell: T): void;
}

/** The stored exponent of an 80-bit value, less its `Extended.exponent`. */
const EXTENDED_BIAS = 16446;
const EXTENDED_SPECIAL = 0x7fff;
const MAX_CODE_POINT = 0x10ffff;

const codec = <T>(read: Codec<T>['read'], write: Codec<T>['write']): Codec<T> => ({ read, write });

function extendedCodec(little: boolean): Codec<Extended> {
  const [low, high] = little ? [0, 8] : [8, 0];
  return codec(
    (view, at) => {
      const mantissa = view.getBigUint64(at + low, little);
      const top = view.getUint16(at + (little ? 8 : 6), little);
      const negative = top > EXTENDED_SPECIAL;
      const biased = top & EXTENDED_SPECIAL;
      if (biased === EXTENDED_SPECIAL) return new Extended(negative, 0n, BigInt.asUintN(63, mantissa) ? NaN : Infinity);
      const exponent = Math.max(biased, 1) - EXTENDED_BIAS;
      return mantissa >> 63n
        ? new Extended(negative, mantissa, exponent)
        : Extended.round(negative, mantissa, exponent);
    },
    (view, at, x) => {
      const finite = x.isFinite();
      const biased = finite ? (x.mantissa >> 63n ? x.exponent + EXTENDED_BIAS : 0) : EXTENDED_SPECIAL;
      view.setBigUint64(at + low, finite ? x.mantissa : (x.isNaN() ? 3n : 2n) << 62n, little);
      view.setBigUint64(at + high, BigInt(x.negative ? biased | 0x8000 : biased), little);
    },
  );
}

function complexCodec<T>(
  part: Codec<T>,
  size: number,
  Pair: new (re: T, im: T) => { re: T; im: T },
): Codec<{ re: T; im: T }> {
  return codec(
    (view, at) => new Pair(part.read(view, at), part.read(view, at + size)),
    (view, at, { re, im }) => {
      part.write(view, at, re);
      part.write(view, at + size, im);
    },
  );
}

/** `S` (one byte a character) or `U` (four). Trailing NULs are padding. */
/** The characters that are passed to one call, well within any engine's limit on arguments. */
const TEXT_PIECE = 4096;

function textCodec(size: number, wide: boolean, little: boolean): Codec<string> {
  const step = wide ? 4 : 1;
  const codeAt = (view: DataView, at: number): number => (wide ? view.getUint32(at, little) : view.getUint8(at));
  return codec(
    (view, start) => {
      let end = start + size;
      while (end > start && codeAt(view, end - step) === 0) end -= step;
      let text = '';
      // A piece at a time, since text that grew by single characters is slow to read.
      for (let at = start; at < end; ) {
        const codes: number[] = new Array(Math.min((end - at) / step, TEXT_PIECE));
        let bits = 0;
        for (let i = 0; i < codes.length; i++, at += step) {
          const code = codeAt(view, at);
          if (code > MAX_CODE_POINT) throw new ValueError(`0x${code.toString(16)} is not a Unicode code point`);
          bits |= codes[i] = code | 0;
        }
        text += bits > 0xffff ? String.fromCodePoint(...codes) : String.fromCharCode(...codes);
      }
      return text;
    },
    (view, start, text) => {
      for (let at = start, i = 0; at < start + size; at += step) {
        const code = i < text.length ? (text.codePointAt(i) as number) : 0;
        i += code > 0xffff ? 2 : 1;
        if (wide) view.setUint32(at, code, little);
        else view.setUint8(at, code);
      }
    },
  );
}

function voidCodec(size: number): Codec<Uint8Array> {
  const bytesAt = (view: DataView, at: number): Uint8Array => new Uint8Array(view.buffer, view.byteOffset + at, size);
  return codec(
    (view, at) => bytesAt(view, at).slice(),
    (view, at, bytes) => {
      const target = bytesAt(view, at);
      target.set(bytes.subarray(0, size));
      target.fill(0, bytes.length);
    },
  );
}

function buildCodec(kind: string, size: number, little: boolean): Codec<unknown> {
  if (kind === 'S' || kind === 'U') return textCodec(size, kind === 'U', little);
  if (kind === 'V') return voidCodec(size);
  if (kind === 'M' || kind === 'm') return buildCodec('i', size, little);
  if (kind === 'c') {
    const part = buildCodec('f', size / 2, little);
    return size === 32
      ? complexCodec(part as Codec<Extended>, 16, ExtendedComplex)
      : complexCodec(part as Codec<number>, size / 2, Complex);
  }
  // biome-ignore format: a table, one row a type
  const codecs: Record<string, Codec<unknown>> = {
    b1: codec((view, at) => view.getUint8(at) !== 0, (view, at, x) => view.setUint8(at, x ? 1 : 0)),
    i1: codec((view, at) => view.getInt8(at), (view, at, x) => view.setInt8(at, x)),
    u1: codec((view, at) => view.getUint8(at), (view, at, x) => view.setUint8(at, x)),
    i2: codec((view, at) => view.getInt16(at, little), (view, at, x) => view.setInt16(at, x, little)),
    u2: codec((view, at) => view.getUint16(at, little), (view, at, x) => view.setUint16(at, x, little)),
    i4: codec((view, at) => view.getInt32(at, little), (view, at, x) => view.setInt32(at, x, little)),
    u4: codec((view, at) => view.getUint32(at, little), (view, at, x) => view.setUint32(at, x, little)),
    i8: codec((view, at) => view.getBigInt64(at, little), (view, at, x) => view.setBigInt64(at, x, little)),
    u8: codec((view, at) => view.getBigUint64(at, little), (view, at, x) => view.setBigUint64(at, x, little)),
    f2: codec((view, at) => halfToNumber(view.getUint16(at, little)), (view, at, x) => view.setUint16(at, numberToHalf(x), little)),
    f4: codec((view, at) => view.getFloat32(at, little), (view, at, x) => view.setFloat32(at, x, little)),
    f8: codec((view, at) => view.getFloat64(at, little), (view, at, x) => view.setFloat64(at, x, little)),
    f16: extendedCodec(little),
  };
  if (kind === 'O') throw new TypeError('Elements of dtype object are not stored as bytes');
  return codecs[kind + size];
}

const cache = new WeakMap<DType, Codec>();

/** The codec of an unstructured dtype other than `object`, in either byte order. */
export function codecFor(dtype: DType): Codec {
  let found = cache.get(dtype);
  if (!found) {
    found = buildCodec(dtype.kind, dtype.itemsize, dtype.byteorder !== '>') as Codec;
    cache.set(dtype, found);
  }
  return found;
}
