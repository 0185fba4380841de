import { ValueError } from '@ndlight/dtype/internal';
import { Inflate } from 'fflate/browser';
import { dataViewOf, joinBytes, matchesAt, totalLength } from './bytes.js';
import { checksumOf, deflate, INFLATE_STEP, MAX_INFLATED_SIZE, pushChecked } from './deflate.js';

// fflate's own reader checks no checksum and refuses the zeros with which tapes and archivers pad a file.

export const GZIP = [0x1f, 0x8b, 0x08];
const HEADER = 10;
const TRAILER = 8;
const UNKNOWN_SYSTEM = 0xff;
/** The flags for the optional parts of a header. */
const [HEADER_CHECKSUM, EXTRA, NAME, COMMENT] = [2, 4, 8, 16];
/** A stream that takes this much without giving anything has ended: a block that is stored is shorter. */
const MAX_SILENCE = 2 ** 18;

const corrupt = (cause: string): ValueError => new ValueError(`the gzip file is cut or corrupt: ${cause}`);

/** Where the deflated data of the member at `start` begins. */
function pastHeader(bytes: Uint8Array, start: number): number {
  if (!matchesAt(bytes, GZIP, start)) throw corrupt(`no member starts at byte ${start}`);
  const flags = bytes[start + GZIP.length];
  let at = start + HEADER;
  if (flags & EXTRA) at += 2 + (bytes[at] | (bytes[at + 1] << 8));
  for (const flag of [NAME, COMMENT]) if (flags & flag) at = bytes.indexOf(0, at) + 1 || bytes.length;
  return flags & HEADER_CHECKSUM ? at + 2 : at;
}

/** The content of the member whose data begins at `start`, and where it ends: with the checksum and size of that content. */
function inflateMember(bytes: Uint8Array, start: number, room: number): [content: Uint8Array, end: number] {
  const view = dataViewOf(bytes);
  const parts: Uint8Array[] = [];
  let firstData = start;
  while (bytes[firstData] === 0) firstData++;
  let size = 0;
  const stream = new Inflate((part) => {
    size += part.length;
    if (size > room) {
      throw new ValueError(`the file inflates past the limit of ${MAX_INFLATED_SIZE} bytes: decompress it first`);
    }
    parts.push(part);
  });
  for (let at = start, lastOutput = start; at < bytes.length && at - lastOutput < MAX_SILENCE; at += INFLATE_STEP) {
    const before = size;
    pushChecked(stream, bytes.subarray(at, at + INFLATE_STEP));
    if (size > before) lastOutput = at;
    // The stream does not tell where it ended, so the trailer is looked for in what it has just been given.
    let checksum: number | undefined;
    const last = Math.min(at + INFLATE_STEP, bytes.length);
    for (let end = Math.max(at, start + TRAILER) + 1; end <= last; end++) {
      if (bytes[end - 4] !== (size & 0xff) || view.getUint32(end - 4, true) !== size) continue;
      // Zeros alone would pass for the trailer of an empty member.
      if (size === 0 && end <= firstData + TRAILER) continue;
      checksum ??= checksumOf(parts);
      if (view.getUint32(end - TRAILER, true) === checksum) return [joinBytes(parts), end];
    }
  }
  throw corrupt('its CRC-32 checksum does not match');
}

/** The content of a gzip file of any number of members, each perhaps followed by zeros. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const contents: Uint8Array[] = [];
  for (let at = 0, room = MAX_INFLATED_SIZE; at < bytes.length; ) {
    const [content, end] = inflateMember(bytes, pastHeader(bytes, at), room);
    contents.push(content);
    room -= content.length;
    for (at = end; bytes[at] === 0; ) at++;
  }
  return contents.length === 1 ? contents[0] : joinBytes(contents);
}

/** The parts as a gzip file, which carries no date. */
export function gzip(parts: readonly Uint8Array[]): Uint8Array[] {
  const header = new Uint8Array(HEADER);
  header.set(GZIP);
  header[HEADER - 1] = UNKNOWN_SYSTEM;
  const trailer = new Uint8Array(TRAILER);
  dataViewOf(trailer).setUint32(0, checksumOf(parts), true);
  dataViewOf(trailer).setUint32(4, totalLength(parts), true);
  return [header, ...deflate(parts), trailer];
}
