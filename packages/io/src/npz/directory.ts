import { ValueError } from '@ndlight/dtype/internal';
import { dataViewOf, matchesAt } from '../bytes/bytes.js';
import { decodeDos } from '../bytes/code-pages.js';
import type { Reader } from '../bytes/source.js';
import { DEFLATED, RECORDS, STORED, UTF8_NAME, ZIP64_EXTRA, ZIP64_MARKER } from './format.js';

// fflate's own reader copies stored members, ignores checksums and needs the whole archive in memory,
// so the directory is read here, and fflate inflates and checksums the members.

/** A file in a zip archive, as the directory lists it. */
export interface Member {
  readonly name: string;
  readonly encodedName: Uint8Array;
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly storedSize: number;
  readonly headerOffset: number;
}

type Entry = Omit<Member, 'name'>;

const MAX_COMMENT = 0xffff;
const ENCRYPTED = 1;

export const isZip = (start: Uint8Array): boolean => matchesAt(start, [0x50, 0x4b]);

export const corrupt = (cause: string): ValueError => new ValueError(`the .npz archive is cut or corrupt: ${cause}`);

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function requireWithin(reader: Reader, what: string, offset: number, length: number): void {
  if (offset >= 0 && offset + length <= reader.size) return;
  throw corrupt(`${what} claims ${length} bytes at offset ${offset}, but the file has ${reader.size}`);
}

function readRecord(reader: Reader, kind: keyof typeof RECORDS, offset: number): DataView {
  const [signature, length] = RECORDS[kind];
  requireWithin(reader, `a ${kind}`, offset, length);
  const record = dataViewOf(reader.bytes(offset, length));
  if (record.getUint32(0, true) !== signature) throw corrupt(`there is no ${kind} at offset ${offset}`);
  return record;
}

function locateDirectory(reader: Reader): { count: number; start: number; size: number } {
  const [signature, length] = RECORDS['end record'];
  const [locatorSignature, locatorLength] = RECORDS['zip64 locator'];
  const tailSize = Math.min(reader.size, locatorLength + length + MAX_COMMENT);
  const tail = dataViewOf(reader.bytes(reader.size - tailSize, tailSize));
  let end = tailSize - length;
  // The signature may also occur in the comment that follows the record.
  const isEnd = (at: number): boolean =>
    tail.getUint32(at, true) === signature && at + length + tail.getUint16(at + 20, true) <= tailSize;
  while (end >= 0 && !isEnd(end)) end--;
  if (end < 0) throw corrupt('its end record is missing');
  const locator = end - locatorLength;
  if (locator < 0 || tail.getUint32(locator, true) !== locatorSignature) {
    const [size, start] = [12, 16].map((at) => tail.getUint32(end + at, true));
    return { count: tail.getUint16(end + 10, true), start, size };
  }
  const record = readRecord(reader, 'zip64 end record', uint64(tail, locator + 8));
  return { count: uint64(record, 32), size: uint64(record, 40), start: uint64(record, 48) };
}

/** Replaces each marker among an entry's sizes and offset with the next value of its zip64 extra field. */
function widen(values: number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== ZIP64_EXTRA)
    at += 4 + extra.getUint16(at + 2, true);
  at += 4;
  return values.map((value) => {
    if (value !== ZIP64_MARKER) return value;
    if (at + 8 > extra.byteLength) throw corrupt('a zip64 size is missing');
    at += 8;
    return uint64(extra, at - 8);
  });
}

/** The directory entry at `position`, and the position of the next. */
function readEntry(reader: Reader, position: number): [Entry, number] {
  const entry = readRecord(reader, 'directory entry', position);
  const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((at) =>
    entry.getUint16(at, true),
  );
  const [checksum, ...narrow] = [16, 24, 20, 42].map((at) => entry.getUint32(at, true));
  const nameOffset = position + entry.byteLength;
  requireWithin(reader, 'a name', nameOffset, nameLength + extraLength);
  const variable = reader.bytes(nameOffset, nameLength + extraLength);
  const encodedName = variable.slice(0, nameLength);
  const [size, storedSize, headerOffset] = widen(narrow, dataViewOf(variable.subarray(nameLength)));
  const next = nameOffset + nameLength + extraLength + commentLength;
  return [{ encodedName, flags, method, checksum, size, storedSize, headerOffset }, next];
}

/** The format says that a name without the flag is in code page 437, but the archivers of Unix write UTF-8 there. */
function withNames(entries: Entry[]): Member[] {
  const named = (decodeUnflagged: (name: Uint8Array) => string): Member[] =>
    entries.map((entry) => {
      const { flags, encodedName } = entry;
      return { ...entry, name: flags & UTF8_NAME ? lenient.decode(encodedName) : decodeUnflagged(encodedName) };
    });
  const [lenient, strict] = [false, true].map((fatal) => new TextDecoder('utf-8', { fatal, ignoreBOM: true }));
  try {
    return named((name) => strict.decode(name));
  } catch {
    return named((name) => decodeDos(name, 'cp437'));
  }
}

/** Lists the members of a zip archive. Together they claim no more bytes than it has. */
export function readDirectory(reader: Reader): Member[] {
  const { count, start, size } = locateDirectory(reader);
  const entries: Entry[] = [];
  let stored = 0;
  for (let position = start; position < start + size; ) {
    const [entry, next] = readEntry(reader, position);
    stored += entry.storedSize + entry.encodedName.length;
    if (stored > reader.size) throw corrupt('its members overlap');
    entries.push(entry);
    position = next;
  }
  // Writers that do not know zip64 let the count wrap around.
  if ((entries.length - count) % 2 ** 16) throw corrupt(`it announces ${count} members, but lists ${entries.length}`);
  return withNames(entries);
}

/** A member's bytes as they are in the archive, if they are stored or deflated. */
export function storedBytes(reader: Reader, member: Member): Uint8Array {
  const { encodedName, flags, method, storedSize, headerOffset } = member;
  if (flags & ENCRYPTED) throw new ValueError('it is encrypted');
  if (method !== STORED && method !== DEFLATED) {
    throw new ValueError(`it uses compression method ${method}; only deflate is supported`);
  }
  const header = readRecord(reader, 'local header', headerOffset);
  const nameOffset = headerOffset + header.byteLength;
  const { length } = encodedName;
  const offset = nameOffset + length + header.getUint16(28, true);
  requireWithin(reader, 'it', offset, storedSize);
  if (header.getUint16(26, true) !== length || !matchesAt(reader.bytes(nameOffset, length), encodedName)) {
    throw corrupt('it has another name in its local header');
  }
  return reader.bytes(offset, storedSize);
}
