import { define, type NDArray, type Typed, toChoice } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype';
import { pythonRepr } from '@ndlight/dtype/internal';
import { asciiRepr, escapeCodePoint } from '@ndlight/scalars';
import { mapToText, type TextRule } from './engine/map.js';
import { type TextInput, toText } from './engine/operands.js';
import { type Span, Writer } from './engine/span.js';
import { type Encoding, findEncoding } from './unicode/encodings.js';

const DECODE_ERRORS = ['strict', 'ignore', 'replace', 'backslashreplace'] as const;
const ENCODE_ERRORS = [...DECODE_ERRORS, 'xmlcharrefreplace'] as const;
const BYTE_ORDER_MARK = 0xfeff;

type EncodeErrors = (typeof ENCODE_ERRORS)[number];
type DecodeErrors = (typeof DECODE_ERRORS)[number];

/** What stands for a character that cannot be encoded. */
const SUBSTITUTES: Readonly<Record<Exclude<EncodeErrors, 'strict'>, (code: number) => string>> = {
  ignore: () => '',
  replace: () => '?',
  backslashreplace: escapeCodePoint,
  xmlcharrefreplace: (code) => `&#${code};`,
};

function toKind(a: TextInput, kind: 'S' | 'U', name: string): NDArray {
  const text = toText(a, 'a', kind);
  if (text.dtype.kind !== kind) throw new TypeError(`${name} needs an array of kind ${kind}, not ${text.dtype}`);
  return text;
}

/**
 * `U` text as `S` bytes, in UTF-8 by default. A character that the encoding lacks is a `ValueError`, unless `errors`
 * says what to write instead.
 *
 * @example
 * ```ts
 * np.strings.encode(['é']); // => array([b'\xc3\xa9'], dtype='|S2')
 * ```
 */
export const encode = define(
  'encode',
  ['a', '=', 'encoding', 'errors'],
  (a: TextInput, encoding: string | null = null, errors: EncodeErrors | null = null): Typed<'bytes'> => {
    const name = encoding ?? 'utf-8';
    const codec = findEncoding(name);
    const mode = toChoice(errors ?? 'strict', ENCODE_ERRORS, 'errors');
    const rule: TextRule = (out, [text]) => {
      if (codec.marked) codec.encode(out, BYTE_ORDER_MARK);
      for (let at = text.start; at < text.end; at++) {
        if (codec.encode(out, text.codes[at])) continue;
        if (mode === 'strict') {
          throw new ValueError(
            `'${name}' cannot encode the character at position ${at - text.start} of ${pythonRepr(String(text))}`,
          );
        }
        for (const character of SUBSTITUTES[mode](text.codes[at])) codec.encode(out, character.charCodeAt(0));
      }
    };
    return mapToText({ texts: [toKind(a, 'U', 'encode')] }, rule, undefined, 'S');
  },
);

/** The encoding that an element's byte-order mark announces, and where its text starts. */
function readMark(codec: Encoding, bytes: Span): [Encoding, number] {
  for (const order of bytes.length && codec.marked ? codec.marked : []) {
    const first = new Uint32Array(1);
    const out = new Writer(first);
    out.limit = 1;
    const size = order.decode(out, bytes, bytes.start);
    if (first[0] === BYTE_ORDER_MARK) return [order, bytes.start + size];
  }
  return [codec, bytes.start];
}

/** `S` bytes as `U` text, from UTF-8 by default. Invalid bytes are a `ValueError`, unless `errors` says otherwise. */
export const decode = define(
  'decode',
  ['a', '=', 'encoding', 'errors'],
  (a: TextInput, encoding: string | null = null, errors: DecodeErrors | null = null): Typed<'str'> => {
    const name = encoding ?? 'utf-8';
    const codec = findEncoding(name);
    const mode = toChoice(errors ?? 'strict', DECODE_ERRORS, 'errors');
    const rule: TextRule = (out, [bytes]) => {
      let [order, at] = readMark(codec, bytes);
      while (at < bytes.end) {
        const size = order.decode(out, bytes, at);
        if (size < 0) {
          if (mode === 'strict') {
            throw new ValueError(
              `'${name}' cannot decode the byte at position ${at - bytes.start} of b${asciiRepr(String(bytes))}`,
            );
          }
          if (mode === 'replace') out.write('\ufffd');
          if (mode === 'backslashreplace') {
            for (const byte of bytes.codes.subarray(at, Math.min(at - size, bytes.end)))
              out.write(escapeCodePoint(byte));
          }
        }
        at += Math.abs(size);
      }
    };
    return mapToText({ texts: [toKind(a, 'S', 'decode')] }, rule, undefined, 'U');
  },
);
