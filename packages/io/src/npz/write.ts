import type { NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { joinBytes, totalLength } from '../bytes/bytes.js';
import { checksumOf, deflate } from '../bytes/deflate.js';
import { npyParts } from '../npy/codec.js';
import { DEFLATED, RECORDS, STORED, UTF8_NAME, ZIP64_EXTRA, ZIP64_MARKER } from './format.js';

// fflate writes no zip64 records, and needs the whole archive in memory.

/** A number in a record, and the bytes that it takes. */
type Field = readonly [width: 2 | 4 | 8, value: number];

/** An extra field, which readers skip, aligns each stored member, so that it can be loaded without a copy. */
const PADDING_FIELD = 0x6e64;
const ALIGNMENT = 16;
const EXTRA_HEADER = 4;
const MAX_SHORT = 0xffff;
/** The versions of the format that brought deflate and zip64. */
const [PLAIN_VERSION, ZIP64_VERSION] = [20, 45];
/** The first of January 1980, at midnight. */
const EARLIEST_TIME = 0x00210000;

const short = (value: number): Field => [2, Math.min(value, MAX_SHORT)];
const long = (value: number): Field => [4, Math.min(value, ZIP64_MARKER)];
const wide = (value: number): Field => [8, value];

function pack(fields: readonly Field[]): Uint8Array {
  const bytes = new Uint8Array(fields.reduce((total, [width]) => total + width, 0));
  let at = 0;
  for (const [width, value] of fields) {
    for (let i = 0, rest = value; i < width; i++, rest = Math.floor(rest / 256)) bytes[at++] = rest % 256;
  }
  return bytes;
}

const record = (kind: keyof typeof RECORDS, fields: readonly Field[]): Uint8Array =>
  pack([long(RECORDS[kind][0]), ...fields]);

const extraField = (id: number, data: Uint8Array): Uint8Array => joinBytes([pack([id, data.length].map(short)), data]);

/** A member as it lies in the archive from `offset` on, and its entry in the directory. */
function packMember(key: string, array: NDArray, compressed: boolean, offset: number): [Uint8Array[], Uint8Array] {
  const name = new TextEncoder().encode(`${key}.npy`);
  if (name.length > MAX_SHORT) throw new ValueError(`a name in an archive takes at most ${MAX_SHORT} bytes`);
  const content = npyParts(array);
  const stored = compressed ? deflate(content) : content;
  const [size, storedSize] = [content, stored].map(totalLength);
  const isWide = Math.max(size, storedSize, offset) >= ZIP64_MARKER;
  const narrow = (value: number): Field => long(isWide ? ZIP64_MARKER : value);
  const zip64 = (values: number[]): Uint8Array =>
    isWide ? extraField(ZIP64_EXTRA, pack(values.map(wide))) : new Uint8Array(0);
  const version = short(isWide ? ZIP64_VERSION : PLAIN_VERSION);
  const common = [
    ...[version, short(name.some((byte) => byte >= 0x80) ? UTF8_NAME : 0), short(compressed ? DEFLATED : STORED)],
    ...[long(EARLIEST_TIME), long(checksumOf(content)), narrow(storedSize), narrow(size), short(name.length)],
  ];

  const extras = [zip64([size, storedSize])];
  const unpadded = offset + RECORDS['local header'][1] + name.length + totalLength(extras) + EXTRA_HEADER;
  if (!compressed) extras.push(extraField(PADDING_FIELD, new Uint8Array(-unpadded & (ALIGNMENT - 1))));
  const header = joinBytes([record('local header', [...common, short(totalLength(extras))]), name, ...extras]);

  const extra = zip64([size, storedSize, offset]);
  // No comment, the first disk, and no attributes.
  const unused = [short(0), short(0), short(0), long(0)];
  const entry = record('directory entry', [version, ...common, short(extra.length), ...unused, narrow(offset)]);
  return [[header, ...stored], joinBytes([entry, name, extra])];
}

/** The records that end an archive whose directory of `count` entries and `size` bytes is at `start`. */
function endRecords(count: number, size: number, start: number): Uint8Array[] {
  const end = record('end record', [short(0), short(0), short(count), short(count), long(size), long(start), short(0)]);
  if (count < MAX_SHORT && Math.max(size, start) < ZIP64_MARKER) return [end];
  // The record's length leaves out its signature and the length itself.
  const length = wide(RECORDS['zip64 end record'][1] - 12);
  const versions = [ZIP64_VERSION, ZIP64_VERSION].map(short);
  return [
    record('zip64 end record', [length, ...versions, long(0), long(0), ...[count, count, size, start].map(wide)]),
    record('zip64 locator', [long(0), wide(start + size), long(1)]),
    end,
  ];
}

/** The bytes of an `.npz` archive, valid during the current call only. They depend on the arrays alone, not on the date. */
export function* npzParts(arrays: readonly (readonly [string, NDArray])[], compressed: boolean): Generator<Uint8Array> {
  const entries: Uint8Array[] = [];
  let offset = 0;
  for (const [name, array] of arrays) {
    const [parts, entry] = packMember(name, array, compressed, offset);
    yield* parts;
    entries.push(entry);
    offset += totalLength(parts);
  }
  yield joinBytes(entries);
  yield* endRecords(entries.length, totalLength(entries), offset);
}
