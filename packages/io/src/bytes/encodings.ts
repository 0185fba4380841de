import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { bytesToText, requireEncodable, textToBytes } from '@ndlight/scalars';
import { dataViewOf } from './bytes.js';
import { decodeDos, decodeKorean, isDosPage } from './code-pages.js';

type Decoder = (bytes: Uint8Array) => string;
type Encoder = (text: string) => Uint8Array;

/** Python's names and aliases, without punctuation, and the name used here: the web's, where the web has the encoding. */
const NAMES: [python: RegExp, name: string][] = [
  [/^(?:utf8(?:sig)?|u8|utf|cp65001)$/, 'utf-8'],
  [/^(?:utf|u)(16|32)(?:le)?$/, 'utf-$1le'],
  [/^utf(16|32)be$/, 'utf-$1be'],
  [/^(?:(?:us)?ascii|646|us|ansix3\.41968)$/, 'ascii'],
  [/^(?:latin1?|l1|(?:iso)?8859|iso88591|cp819)$/, 'latin-1'],
  [/^(?:iso885911|tis620|thai)$/, 'windows-874'],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [/^(?:latin|l)([2-6])$/, 'latin$1'],
  [/^(?:latin|l)7$/, 'iso-8859-13'],
  [/^(?:latin|l)8$/, 'iso-8859-14'],
  [/^(?:latin|l)9$/, 'iso-8859-15'],
  [/^(?:cp|windows)?(125\d|874)$/, 'windows-$1'],
  [/^(?:cp|ibm)?(437|850|852|866)$/, 'cp$1'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^macroman$/, 'macintosh'],
  [/^maccyrillic$/, 'x-mac-cyrillic'],
  [/^(?:(?:cp|ms)?932|s(?:hift)?jis|mskanji)$/, 'shift_jis'],
  [/^(?:eucjp|ujis)$/, 'euc-jp'],
  [/^iso2022jp$/, 'iso-2022-jp'],
  [/^(?:(?:cp|ms)?936|gb2312(?:(?:19)?80)?|euc(?:gb2312)?cn)$/, 'gbk'],
  [/^(?:(?:cp|ms|windows)?949|uhc|euckr|korean|ksc5601(?:1987)?|ksx1001)$/, 'euc-kr'],
  [/^(?:(?:cp|ms)?950|big5tw)$/, 'big5'],
];
const STATEFUL = 'iso-2022-jp';
const DOUBLE_BYTE = ['shift_jis', 'euc-jp', 'gbk', 'gb18030', 'euc-kr', 'big5'];

const bareName = (encoding: string): string => encoding.toLowerCase().replace(/[-_ ]/g, '');

/** One name for an encoding, however it is spelled. */
export function codecName(encoding: string): string {
  if (typeof encoding !== 'string') throw new TypeError(`encoding must be a string, not ${pythonRepr(encoding)}`);
  const bare = bareName(encoding);
  const entry = NAMES.find(([python]) => python.test(bare));
  return entry ? bare.replace(entry[0], entry[1]) : encoding.toLowerCase();
}

function webDecoder(name: string): Decoder {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(name, { fatal: true });
  } catch {
    throw new ValueError(`the encoding ${pythonRepr(name)} is not supported: use UTF-8`);
  }
  // Node misreads Windows-1252 as Latin-1 unless it is streaming.
  const read: Decoder = (bytes) => {
    // Browsers refuse to decode shared memory.
    const own = bytes.buffer[Symbol.toStringTag] === 'ArrayBuffer' ? bytes : bytes.slice();
    try {
      return decoder.decode(own, { stream: true }) + decoder.decode();
    } catch (error) {
      decoder = new TextDecoder(name, { fatal: true });
      throw error;
    }
  };
  if (decoder.encoding === 'euc-kr') return (bytes) => decodeKorean(bytes, read);
  if (!['shift_jis', 'ibm866'].includes(decoder.encoding)) return read;
  // In these two, Node exchanges three control characters as IBM did. One is the end-of-file mark of DOS.
  const controls = '\x1a\x1c\x7f';
  const exchanged = read(textToBytes(controls));
  return (bytes) =>
    read(bytes).replace(new RegExp(`[${controls}]`, 'g'), (found) => controls[exchanged.indexOf(found)]);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = dataViewOf(bytes);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text;
}

function decodeAscii(bytes: Uint8Array): string {
  const text = bytesToText(bytes);
  const at = text.search(/[\x80-\xff]/);
  if (at < 0) return text;
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  throw new ValueError(`line ${line}: the byte 0x${bytes[at].toString(16)} is not ASCII; pass the file's encoding`);
}

function decoderFor(name: string): Decoder {
  if (name === 'latin-1') return bytesToText;
  if (name === 'ascii') return decodeAscii;
  if (name.startsWith('utf-32')) return (bytes) => decodeUtf32(bytes, name.endsWith('le'));
  return isDosPage(name) ? (bytes) => decodeDos(bytes, name) : webDecoder(name);
}

/** The text in `bytes`, or a `ValueError` if they are not valid in `encoding`. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const read = decoderFor(codecName(encoding));
  try {
    return read(bytes);
  } catch (error) {
    if (error instanceof ValueError) throw error;
    throw new ValueError(`the file is cut, or is not valid ${encoding}: pass its encoding`);
  }
}

function encodeWide(text: string, unit: number, littleEndian: boolean): Uint8Array {
  const codes = (unit === 2 ? text.split('') : [...text]).map((character) => character.codePointAt(0) as number);
  const bytes = new Uint8Array(unit * codes.length);
  const view = dataViewOf(bytes);
  for (const [i, code] of codes.entries()) view[unit === 2 ? 'setUint16' : 'setUint32'](unit * i, code, littleEndian);
  return bytes;
}

/** The web encodes only UTF-8, so a code page is written by the inverse of its decoder, searched as far as is needed. */
function codePageEncoder(name: string): Encoder {
  const read = decoderFor(name);
  const codes = new Map<string, number[]>();
  const learn = (code: number[]): void => {
    try {
      const character = read(Uint8Array.from(code));
      if (!codes.has(character)) codes.set(character, code);
    } catch {
      // Not every sequence is a character.
    }
  };
  for (let byte = 0; byte <= 0xff; byte++) learn([byte]);
  let lead = DOUBLE_BYTE.includes(name) ? 0x81 : 0xff;
  const codeOf = (character: string): number[] => {
    for (; !codes.has(character) && lead < 0xff; lead++) {
      for (let trail = 0x40; trail < 0xff; trail++) learn([lead, trail]);
    }
    const code = codes.get(character);
    if (code) return code;
    throw new ValueError(`cannot write ${pythonRepr(character)} in the encoding ${pythonRepr(name)}: use UTF-8`);
  };
  return (text) => Uint8Array.from([...text].flatMap(codeOf));
}

/** The function that writes text in `encoding`, and the byte-order mark that starts such a file, if any. */
export function encoderFor(encoding: string | null): [encode: Encoder, mark: string] {
  const name = codecName(encoding ?? 'utf-8');
  const mark = /^u(?:tf)?(?:8sig|16|32)$/.test(bareName(encoding ?? '')) ? '\ufeff' : '';
  const wide = /^utf-(16|32)([lb])e$/.exec(name);
  if (wide) return [(text) => encodeWide(text, Number(wide[1]) / 8, wide[2] === 'l'), mark];
  if (name === 'utf-8') return [(text) => new TextEncoder().encode(text), mark];
  if (name === 'ascii' || name === 'latin-1') return [(text) => textToBytes(requireEncodable(text, name)), mark];
  if (name === STATEFUL) throw new ValueError(`cannot write the encoding ${pythonRepr(encoding)}: use UTF-8`);
  return [codePageEncoder(name), mark];
}
