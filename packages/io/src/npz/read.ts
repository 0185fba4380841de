import type { NDArray } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { Inflate } from 'fflate/browser';

import { checksumOf, inflateInSteps } from '../bytes/inflate.js';
import { memoryReader, type Reader } from '../bytes/source.js';
import { readNpy } from '../npy/codec.js';
import { isNpy } from '../npy/header.js';
import { corrupt, type Member, readDirectory } from './directory.js';

const MAX_DEFLATE_RATIO = 1032;

function inflate(stored: Uint8Array, size: number): Uint8Array {
  if (size > stored.length * MAX_DEFLATE_RATIO) throw corrupt(`${stored.length} bytes cannot inflate to ${size}`);
  const content = new Uint8Array(size);
  const inflated = inflateInSteps(new Inflate(), stored, (part, offset) => {
    if (offset + part.length > size) throw corrupt(`it inflates past its declared size of ${size} bytes`);
    content.set(part, offset);
  });
  return content.subarray(0, inflated);
}

function readContent(reader: Reader, { isDeflated, checksum, size, offset, storedSize }: Member): Uint8Array {
  const stored = reader.bytes(offset, storedSize);
  const content = isDeflated ? inflate(stored, size) : stored;
  if (content.length !== size) throw corrupt(`it holds ${content.length} bytes, but declares ${size}`);
  if (checksumOf(content) !== checksum) throw corrupt('its CRC-32 checksum does not match');
  return content;
}

function readMember(reader: Reader, member: Member, maxHeaderSize: number): NDArray {
  try {
    const content = memoryReader(readContent(reader, member));
    const holdsArray = member.name.endsWith('.npy') || isNpy(content.bytes(0, content.size));
    const array = holdsArray ? readNpy(content, maxHeaderSize) : content.array(0, [content.size], builtin.uint8, 'C');
    // Zip does not align its members, and an unaligned array has no typed `data`.
    return array.flags.aligned ? array : array.copy('A');
  } catch (error) {
    throw error instanceof ValueError ? new ValueError(`in '${member.name}': ${error.message}`) : error;
  }
}

/** Reads every array of an `.npz` archive. A member that is no `.npy` file becomes an array of its bytes. */
export function readNpz(reader: Reader, maxHeaderSize: number, maxInflatedSize: number): Record<string, NDArray> {
  const members = readDirectory(reader).filter(({ name }) => !name.endsWith('/'));
  const total = members.reduce((sum, { isDeflated, size }) => sum + (isDeflated ? size : 0), 0);
  if (total > maxInflatedSize) {
    throw new ValueError(
      `the archive inflates to ${total} bytes, past the limit max_inflated_size (${maxInflatedSize})`,
    );
  }
  return Object.fromEntries(
    members.map((member) => [member.name.replace(/\.npy$/, ''), readMember(reader, member, maxHeaderSize)]),
  );
}
