import { ValueError } from '@ndlight/dtype/internal';
import { dataViewOf, matchesAt } from '../bytes/bytes.js';
import type { Reader } from '../bytes/source.js';

// fflate's own reader copies stored members, ignores checksums and needs the whole archive in memory,
// so the directory is read here, and fflate inflates and checksums the members.

/** A file in a zip archive. */
export interface Member {
  readonly name: string;
  readonly isDeflated: boolean;
  readonly checksum: number;
  readonly size: number;
  /** Where its stored bytes are, and how many. */
  readonly offset: number;
  readonly storedSize: number;
}

/** The records of the zip format: their signatures and fixed lengths. */
const RECORDS = {
  'local header': [0x04034b50, 30],
  'directory entry': [0x02014b50, 46],
  'end record': [0x06054b50, 22],
  'zip64 end record': [0x06064b50, 56],
  'zip64 locator': [0x07064b50, 20],
} as const;
const MAX_COMMENT = 0xffff;
const ZIP64_EXTRA = 1;
const ZIP64_MARKER = 0xffffffff;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;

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
  while (end >= 0 && tail.getUint32(end, true) !== signature) end--;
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

/** The member whose directory entry is at `position`, and the position of the next entry. */
function readEntry(reader: Reader, position: number): [Member, number] {
  const entry = readRecord(reader, 'directory entry', position);
  const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((at) =>
    entry.getUint16(at, true),
  );
  const [checksum, ...narrow] = [16, 24, 20, 42].map((at) => entry.getUint32(at, true));
  const nameOffset = position + entry.byteLength;
  requireWithin(reader, 'a name', nameOffset, nameLength + extraLength);
  const variable = reader.bytes(nameOffset, nameLength + extraLength);
  const encodedName = variable.slice(0, nameLength);
  const name = new TextDecoder().decode(encodedName);
  if (flags & ENCRYPTED) throw new ValueError(`'${name}' in the .npz archive is encrypted`);
  if (method !== STORED && method !== DEFLATED) {
    throw new ValueError(`'${name}' in the .npz archive uses compression method ${method}; only deflate is supported`);
  }

  const [size, storedSize, headerOffset] = widen(narrow, dataViewOf(variable.subarray(nameLength)));
  const header = readRecord(reader, 'local header', headerOffset);
  const headerEnd = headerOffset + header.byteLength;
  const offset = headerEnd + nameLength + header.getUint16(28, true);
  requireWithin(reader, `'${name}'`, offset, storedSize);
  if (header.getUint16(26, true) !== nameLength || !matchesAt(reader.bytes(headerEnd, nameLength), encodedName)) {
    throw corrupt(`'${name}' has another name in its local header`);
  }
  const member = { name, isDeflated: method === DEFLATED, checksum, size, offset, storedSize };
  return [member, nameOffset + nameLength + extraLength + commentLength];
}

/** Lists the members of a zip archive, each checked to lie within the file. */
export function readDirectory(reader: Reader): Member[] {
  const { count, start, size } = locateDirectory(reader);
  const members: Member[] = [];
  let stored = 0;
  for (let position = start; position < start + size; ) {
    const [member, next] = readEntry(reader, position);
    stored += member.storedSize + member.name.length;
    if (stored > reader.size) throw corrupt('its members overlap');
    members.push(member);
    position = next;
  }
  if (members.length !== count) throw corrupt(`it announces ${count} members, but lists ${members.length}`);
  return members;
}
