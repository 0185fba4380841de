import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { bytesToText, requireEncodable, textToBytes } from '@ndlight/scalars';

import { dataViewOf, isBytes, matchesAt, toBytes } from '../bytes/bytes.js';
import { isPath } from '../bytes/files.js';
import { gunzip } from '../bytes/inflate.js';
import { memoryReader, type Reader, type Source, withReader } from '../bytes/source.js';

/** Text to read: a path, the bytes of a file (gzipped or not), or its lines. */
export type TextSource = Source | Iterable<string | Uint8Array>;

/** Random access to UTF-8 text. */
export type Text = Omit<Reader, 'array'>;

const GZIP = [0x1f, 0x8b, 0x08];
const UTF8_MARK = [0xef, 0xbb, 0xbf];
/** UTF-32 comes first, because its little-endian mark starts as UTF-16's does. */
const MARKS: [encoding: string, mark: number[]][] = [
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
  ['utf8', UTF8_MARK],
];
/** Python's names for encodings, without punctuation, where the web's differ. */
const WEB_LABELS = new Map([
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['macroman', 'macintosh'],
  ['cp932', 'shift_jis'],
]);
const DOS_END_OF_FILE = 0x1a;
const SNIFFED_BYTES = 512;

const bareName = (encoding: string): string => encoding.toLowerCase().replace(/[-_ ]/g, '');
const isLatin1 = (name: string): boolean => ['latin1', 'iso88591'].includes(name);
const isUtf8 = (name: string): boolean => name === 'utf8' || name === 'utf8sig';

function decode(bytes: Uint8Array, encoding: string): string {
  const name = bareName(encoding);
  if (isLatin1(name)) return bytesToText(bytes);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(WEB_LABELS.get(name) ?? encoding, { fatal: true });
  } catch {
    throw new ValueError(`cannot read the encoding ${pythonRepr(encoding)}: save the file as UTF-8`);
  }
  try {
    // Node misreads Windows-1252 as Latin-1 unless it is streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new ValueError(`the file is cut, or is not valid ${decoder.encoding}: pass its encoding`);
  }
}

/** Refuses a file that NUL bytes show to be binary, or UTF-16 without a mark. */
function requireNoNul(bytes: Uint8Array): void {
  const at = bytes.indexOf(0);
  if (at < 0) return;
  const line = bytes.subarray(0, at).filter((byte) => byte === 0x0a).length + 1;
  const guess = at % 2 ? 'utf-16le' : 'utf-16be';
  throw new ValueError(`line ${line} has a NUL at byte ${at}: if this file is text, pass encoding: '${guess}'`);
}

/** The file itself if it is UTF-8 already, else its text in memory. */
function toUtf8(file: Text, encoding: string | null): Text {
  const isGzip = matchesAt(file.bytes(0, Math.min(file.size, GZIP.length)), GZIP);
  const content = isGzip ? memoryReader(gunzip(file.bytes(0, file.size))) : file;
  const head = content.bytes(0, Math.min(content.size, SNIFFED_BYTES));
  const name = MARKS.find(([, mark]) => matchesAt(head, mark))?.[0] ?? encoding;
  if (name === null) requireNoNul(head);
  if (name === null || isUtf8(bareName(name))) return content;
  return memoryReader(new TextEncoder().encode(decode(content.bytes(0, content.size), name)));
}

/** The text without a byte-order mark, or the end-of-file mark of DOS. */
function withoutMarks(text: Text): Text {
  const start =
    text.size >= UTF8_MARK.length && matchesAt(text.bytes(0, UTF8_MARK.length), UTF8_MARK) ? UTF8_MARK.length : 0;
  const end = text.size > start && text.bytes(text.size - 1, 1)[0] === DOS_END_OF_FILE ? text.size - 1 : text.size;
  return {
    size: end - start,
    bytes: (offset, length) => text.bytes(start + offset, length),
    fill: (target, offset) => text.fill(target, start + offset),
  };
}

function joinLines(lines: Iterable<unknown>, encoding: string | null): Uint8Array {
  const texts = Array.from(lines, (line) => {
    if (typeof line === 'string') return line;
    if (isBytes(line)) return decode(toBytes(line), encoding ?? 'utf-8');
    throw new TypeError(`lines must be strings or bytes, not ${pythonRepr(line)}`);
  });
  return new TextEncoder().encode(texts.map((text) => text.replace(/\r?\n$|\r$/, '')).join('\n'));
}

/** Runs `use` on the text of a source, as UTF-8. A byte-order mark overrides `encoding`. */
export function withText<Result>(source: TextSource, encoding: string | null, use: (text: Text) => Result): Result {
  if (typeof source === 'string' && source.includes('\n')) {
    throw new ValueError("a string is taken as a path: to read text, pass its lines, text.split('\\n')");
  }
  const isLines = !isPath(source) && !isBytes(source) && typeof source?.[Symbol.iterator] === 'function';
  if (isLines) return use(withoutMarks(memoryReader(joinLines(source, encoding))));
  return withReader(source as Source, (file) => use(withoutMarks(toUtf8(file, encoding))));
}

/** All the text of a source, as UTF-8. The result may be the caller's own bytes. */
export function readText(source: TextSource, encoding: string | null): Uint8Array {
  return withText(source, encoding, (text) => text.bytes(0, text.size));
}

/** The text of a source as one string, with `\n` line ends. */
export function readString(source: TextSource, encoding: string | null): string {
  return decode(readText(source, encoding), 'utf-8').replace(/\r\n?/g, '\n');
}

function toUtf16(text: string, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  const view = dataViewOf(bytes);
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return bytes;
}

/** The function that writes text in `encoding`, and the byte-order mark that starts such a file, if any. */
export function encoderFor(encoding: string | null): [encode: (text: string) => Uint8Array, mark: string] {
  const name = bareName(encoding ?? 'utf8');
  const mark = name === 'utf8sig' || name === 'utf16' ? '\ufeff' : '';
  if (isUtf8(name)) return [(text) => new TextEncoder().encode(text), mark];
  if (/^utf16(?:[lb]e)?$/.test(name)) return [(text) => toUtf16(text, name !== 'utf16be'), mark];
  if (name === 'ascii') return [(text) => textToBytes(requireEncodable(text, 'ascii')), mark];
  if (isLatin1(name)) return [textToBytes, mark];
  throw new ValueError(`cannot write the encoding ${pythonRepr(encoding)}: use UTF-8, UTF-16, Latin-1 or ASCII`);
}
