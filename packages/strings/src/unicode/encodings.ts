import { ValueError } from '@ndlight/dtype';
import { pythonRepr } from '@ndlight/dtype/internal';
import type { Span, Writer } from '../engine/span.js';

/** Converts one character at a time, so that the caller decides what an error means. */
export interface Encoding {
  /** Writes the bytes of a code point, or returns false if it has none. */
  encode(out: Writer, code: number): boolean;
  /** Writes the character that starts at `bytes.codes[at]` and returns its size, or minus the size of what is invalid. */
  decode(out: Writer, bytes: Span, at: number): number;
  /** For an encoding that starts with a byte-order mark: the encodings that the mark may announce, the usual one first. */
  readonly marked?: readonly Encoding[];
}

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;
const isScalarValue = (code: number): boolean => code <= 0x10ffff && !isSurrogate(code);

const utf8: Encoding = {
  encode(out, code) {
    if (!isScalarValue(code)) return false;
    const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out.push(more ? ((0xff80 >> more) & 0xff) | (code >> (6 * more)) : code);
    for (let shift = 6 * (more - 1); shift >= 0; shift -= 6) out.push(0x80 | ((code >> shift) & 0x3f));
    return true;
  },
  decode(out, { codes, end }, at) {
    const lead = codes[at];
    if (lead >= 0x80 && (lead < 0xc2 || lead > 0xf4)) return -1;
    const size = Math.clz32(~lead << 24) || 1;
    let code = size > 1 ? lead & (0x7f >> size) : lead;
    // The second byte's range rules out overlong forms, surrogates and what lies beyond Unicode.
    let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (let i = 1; i < size; i++, least = 0x80, most = 0xbf) {
      if (at + i >= end || codes[at + i] < least || codes[at + i] > most) return -i;
      code = (code << 6) | (codes[at + i] & 0x3f);
    }
    out.push(code);
    return size;
  },
};

/** UTF-16 or UTF-32, by the size of a unit. */
function utfUnits(size: number, little: boolean): Encoding {
  const shiftOf = (i: number): number => 8 * (little ? i : size - 1 - i);
  const write = (out: Writer, unit: number): void => {
    for (let i = 0; i < size; i++) out.push((unit >> shiftOf(i)) & 0xff);
  };
  // An `S` element loses its trailing zero bytes, which are part of the last unit.
  const read = ({ codes, end }: Span, at: number): number => {
    let unit = 0;
    for (let i = 0; i < size && at + i < end; i++) unit |= codes[at + i] << shiftOf(i);
    return unit >>> 0;
  };
  return {
    encode(out, code) {
      if (!isScalarValue(code)) return false;
      const paired = size === 2 && code > 0xffff;
      if (paired) write(out, 0xd800 | ((code - 0x10000) >> 10));
      write(out, paired ? 0xdc00 | (code & 0x3ff) : code);
      return true;
    },
    decode(out, bytes, at) {
      const unit = read(bytes, at);
      const paired = size === 2 && unit >> 10 === 0x36 && read(bytes, at + 2) >> 10 === 0x37;
      if (!paired && !isScalarValue(unit)) return -size;
      out.push(paired ? 0x10000 + ((unit & 0x3ff) << 10) + (read(bytes, at + 2) & 0x3ff) : unit);
      return paired ? 4 : size;
    },
  };
}

/** An encoding of one byte a character, from the code point of each byte that has one. */
function singleByte(codePoints: readonly (number | undefined)[]): Encoding {
  const bytes = new Map(codePoints.map((code, byte) => [code, byte]));
  const emit = (out: Writer, value: number | undefined): boolean => {
    if (value !== undefined) out.push(value);
    return value !== undefined;
  };
  return {
    encode: (out, code) => emit(out, bytes.get(code)),
    decode: (out, { codes }, at) => (emit(out, codePoints[codes[at]]) ? 1 : -1),
  };
}

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** A single-byte encoding that the platform's `TextDecoder` knows. */
function platformEncoding(label: string): Encoding {
  // Streaming avoids a shortcut in some versions of Node that reads windows-1252 as Latin-1.
  const text = new TextDecoder(label).decode(Uint8Array.from(upTo(256)), { stream: true });
  // The web's Windows code pages fill their gaps with control characters; Python's leave them undefined.
  const gap = label.startsWith('windows') ? /[\x80-\x9f\ufffd]/ : /\ufffd/;
  return singleByte(Array.from(text, (character) => (gap.test(character) ? undefined : character.charCodeAt(0))));
}

const marked = (...orders: Encoding[]): Encoding => ({ ...orders[0], marked: orders });

/** The encoding with this Python name. */
export function findEncoding(name: string): Encoding {
  const key = String(name).toLowerCase().replace(/[-_ ]/g, '');
  if (key === 'utf8') return utf8;
  if (key === 'utf8sig') return marked(utf8);
  if (/^(us)?ascii$/.test(key)) return singleByte(upTo(128));
  if (/^(latin1?|l1|iso88591)$/.test(key)) return singleByte(upTo(256));
  const [, bits, order] = /^utf(16|32)(le|be)?$/.exec(key) ?? [];
  const size = Number(bits) / 8;
  if (bits) return order ? utfUnits(size, order === 'le') : marked(utfUnits(size, true), utfUnits(size, false));
  if (/^(cp|windows)125[0-8]$/.test(key)) return platformEncoding(`windows-${key.slice(-4)}`);
  if (/^(iso8859([2-8]|1[0345])|koi8r|cp866)$/.test(key)) return platformEncoding(key.replace('koi8', 'koi8-'));
  throw new ValueError(
    `unknown encoding ${pythonRepr(name)}: use UTF-8, -16 or -32, ASCII, Latin-1, ISO 8859 or cp125x`,
  );
}
