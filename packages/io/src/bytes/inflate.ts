import { nodeModule } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { Gunzip, type Inflate, ZipPassThrough } from 'fflate/browser';
import { dataViewOf, joinBytes } from './bytes.js';
import { MAX_TRANSFER } from './files.js';

/** How many bytes compressed input may inflate to, unless the caller allows more. */
export const MAX_INFLATED_SIZE = 2 ** 30;

/** Deflate expands about a thousandfold at most, so this bounds what is inflated between two checks. */
const STEP = 2 ** 14;
const GZIP_TRAILER = 8;

/** Feeds `compressed` through one of fflate's streams. `take` gets each part and its offset, and may throw to stop. */
export function inflateInSteps(
  inflater: Gunzip | Inflate,
  compressed: Uint8Array,
  take: (part: Uint8Array, offset: number) => void,
): number {
  let size = 0;
  inflater.ondata = (part) => {
    take(part, size);
    size += part.length;
  };
  try {
    for (let at = 0; at < compressed.length; at += STEP) {
      inflater.push(compressed.subarray(at, at + STEP), at + STEP >= compressed.length);
    }
  } catch (error) {
    if (error instanceof ValueError) throw error;
    throw new ValueError(`the compressed data is corrupt: ${(error as Error).message}`);
  }
  return size;
}

/** CRC-32: Node's, which is much the faster, or fflate's, which it offers only through its writers. */
export function checksumOf(bytes: Uint8Array): number {
  const native = nodeModule<{ crc32?(bytes: Uint8Array): number }>('node:zlib')?.crc32;
  if (native && bytes.length > 0 && bytes.length < MAX_TRANSFER) return native(bytes);
  const writer = new ZipPassThrough('');
  writer.ondata = () => undefined;
  writer.push(bytes, true);
  return writer.crc >>> 0;
}

/** The content of a gzip file, whose every member must match the checksum and size that end it. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  const ends: number[] = [];
  const stream = new Gunzip();
  stream.onmember = (offset) => ends.push(offset);
  inflateInSteps(stream, bytes, (part, offset) => {
    if (offset + part.length > MAX_INFLATED_SIZE) {
      throw new ValueError(`the file inflates past the limit of ${MAX_INFLATED_SIZE} bytes: decompress it first`);
    }
    parts.push(part);
  });
  const content = joinBytes(parts);
  const view = dataViewOf(bytes);
  let start = 0;
  const isSound = [...ends, bytes.length].every((end) => {
    if (end < GZIP_TRAILER || end > bytes.length) return false;
    const [checksum, size] = [0, 4].map((at) => view.getUint32(end - GZIP_TRAILER + at, true));
    return checksumOf(content.subarray(start, (start += size))) === checksum;
  });
  if (isSound && start === content.length) return content;
  throw new ValueError('the gzip file is cut or corrupt: its CRC-32 checksum does not match');
}
