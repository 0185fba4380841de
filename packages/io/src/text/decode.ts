import { pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { bytesToText, requireEncodable, textToBytes } from '@ndlight/scalars';
import { Gunzip } from 'fflate/browser';
import { isBytes, joinBytes, matchesAt, toBytes } from '../bytes/bytes.js';
import { isPath } from '../bytes/files.js';
import { inflateInSteps, MAX_INFLATED_SIZE } from '../bytes/inflate.js';
import { readAll, type Source } from '../bytes/source.js';

/** Text to read: a path, the bytes of a file (gzipped or not), or its lines. */
export type TextSource = Source | Iterable<string | Uint8Array>;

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
const isLatin1 = (name: string): boolean => ['latin1', 'iso88591', 'bytes'].includes(name);
const isUtf8 = (name: string): boolean => name === 'utf8' || name === 'utf8sig';

function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  inflateInSteps(new Gunzip(), bytes, (part, offset) => {
    if (offset + part.length > MAX_INFLATED_SIZE) {
      throw new ValueError(`the file inflates past the limit of ${MAX_INFLATED_SIZE} bytes: decompress it first`);
    }
    parts.push(part);
  });
  return joinBytes(parts);
}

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
  const at = bytes.subarray(0, SNIFFED_BYTES).indexOf(0);
  if (at < 0) return;
  const line = bytes.subarray(0, at).filter((byte) => byte === 0x0a).length + 1;
  const guess = at % 2 ? 'utf-16le' : 'utf-16be';
  throw new ValueError(`line ${line} has a NUL at byte ${at}: if this file is text, pass encoding: '${guess}'`);
}

function toUtf8(file: Uint8Array, encoding: string | null): Uint8Array {
  const bytes = matchesAt(file, GZIP) ? gunzip(file) : file;
  const marked = MARKS.find(([, mark]) => matchesAt(bytes, mark))?.[0];
  const name = marked ?? encoding;
  if (name === null) requireNoNul(bytes);
  return name === null || isUtf8(bareName(name)) ? bytes : new TextEncoder().encode(decode(bytes, name));
}

function joinLines(lines: Iterable<unknown>, encoding: string | null): Uint8Array {
  const texts = Array.from(lines, (line) => {
    if (typeof line === 'string') return line;
    if (isBytes(line)) return decode(toBytes(line), encoding ?? 'utf-8');
    throw new TypeError(`lines must be strings or bytes, not ${pythonRepr(line)}`);
  });
  return new TextEncoder().encode(texts.map((text) => text.replace(/\r?\n$|\r$/, '')).join('\n'));
}

/**
 * The text of a source as UTF-8, without a byte-order mark. A mark overrides `encoding`. The result may be the caller's
 * own bytes.
 */
export function readText(source: TextSource, encoding: string | null): Uint8Array {
  if (typeof source === 'string' && source.includes('\n')) {
    throw new ValueError("a string is taken as a path: to read text, pass its lines, text.split('\\n')");
  }
  const isLines = !isPath(source) && !isBytes(source) && typeof source?.[Symbol.iterator] === 'function';
  const text = isLines ? joinLines(source, encoding) : toUtf8(readAll(source as Source), encoding);
  const start = matchesAt(text, UTF8_MARK) ? UTF8_MARK.length : 0;
  return text.subarray(start, text.at(-1) === DOS_END_OF_FILE ? -1 : undefined);
}

/** The text of a source as one string, with `\n` line ends. */
export function readString(source: TextSource, encoding: string | null): string {
  return decode(readText(source, encoding), 'utf-8').replace(/\r\n?/g, '\n');
}

/** The function that writes text in `encoding`: UTF-8, Latin-1 or ASCII. */
export function encoderFor(encoding: string | null): (text: string) => Uint8Array {
  const name = bareName(encoding ?? 'utf8');
  if (name === 'utf8') return (text) => new TextEncoder().encode(text);
  if (name === 'ascii') return (text) => textToBytes(requireEncodable(text, 'ascii'));
  if (isLatin1(name)) return textToBytes;
  throw new ValueError(`cannot write the encoding ${pythonRepr(encoding)}: use 'utf-8', 'latin-1' or 'ascii'`);
}
