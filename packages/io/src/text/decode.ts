import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { bytesToText } from '@ndlight/scalars';
import { isBytes, matchesAt, piecesOf, toBytes } from '../bytes/bytes.js';
import { codecName, decode } from '../bytes/encodings.js';
import { isPath } from '../bytes/files.js';
import { GZIP, gunzip } from '../bytes/gzip.js';
import { memoryReader, type Reader, type Source, withReader } from '../bytes/source.js';

/** Text to read: a path, the bytes of a file (gzipped or not), or its lines. */
export type TextSource = Source | Iterable<string | Uint8Array>;

/** Random access to UTF-8 text. */
export type Text = Omit<Reader, 'array'>;

const UTF8_MARK = [0xef, 0xbb, 0xbf];
/** UTF-32 comes first, because its little-endian mark starts as UTF-16's does. */
const MARKS: [encoding: string, mark: number[]][] = [
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
  ['utf8', UTF8_MARK],
];
/** How files start that are taken for text by mistake. */
const OTHER_FORMATS: [start: RegExp, what: string][] = [
  [/^BZh[1-9]1AY&SY/, 'compressed with bzip2: decompress it first'],
  [/^\xfd7zXZ/, 'compressed with xz: decompress it first'],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard: decompress it first'],
  [/^PK\cC\cD/, 'a zip archive, as .npz and .xlsx files are, and not text'],
  [/^\x93NUMPY/, 'a .npy file: read it with load'],
];
/** Each with the bytes in a unit, and which of them holds an ASCII character. */
const WIDE_ENCODINGS: [name: string, unit: number, place: number][] = [
  ['utf-32le', 4, 0],
  ['utf-32be', 4, 3],
  ['utf-16le', 2, 0],
  ['utf-16be', 2, 1],
];
const DOS_END_OF_FILE = 0x1a;
const SNIFFED_BYTES = 512;

/** Refuses another format, and UTF-16 or UTF-32 without a mark, in which a NUL stands beside each ASCII character. */
function requireText(head: Uint8Array, encoding: string | null): void {
  const start = bytesToText(head);
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (format) throw new ValueError(`the file is ${format[1]}`);
  if (encoding !== null || !head.includes(0)) return;
  for (const [name, unit, place] of WIDE_ENCODINGS) {
    const units = Array.from(piecesOf(head, unit));
    const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte, i) => byte > 0 === (i === place));
    if (units.filter(isAscii).length > units.length / 2) {
      throw new ValueError(`line 1 has NULs between its characters: pass encoding: '${name}'`);
    }
  }
}

/** The file itself if it is UTF-8 already, else its text in memory. */
function toUtf8(file: Text, encoding: string | null): Text {
  const isGzip = matchesAt(file.bytes(0, Math.min(file.size, GZIP.length)), GZIP);
  const content = isGzip ? memoryReader(gunzip(file.bytes(0, file.size))) : file;
  const head = content.bytes(0, Math.min(content.size, SNIFFED_BYTES));
  const marked = MARKS.find(([, mark]) => matchesAt(head, mark))?.[0];
  // ASCII is asked for as a check, which a mark must not get round.
  const name = encoding !== null && codecName(encoding) === 'ascii' ? encoding : (marked ?? encoding);
  requireText(head, name);
  if (name === null || codecName(name) === 'utf-8') return content;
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
