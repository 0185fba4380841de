import type { NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { elementBytes, memoryOf } from '../bytes/bytes.js';
import type { Reader } from '../bytes/source.js';
import { cutShort, dataOffset, dataSize, formatHeader, PRELUDE_SIZE, parseHeader } from './header.js';

/** Reads a `.npy` file. Every size that it claims is checked against the file's before anything is allocated. */
export function readNpy(reader: Reader, maxHeaderSize: number): NDArray {
  const offset = dataOffset(reader.bytes(0, Math.min(PRELUDE_SIZE, reader.size)), maxHeaderSize);
  if (offset > reader.size) throw cutShort('header', offset, reader.size);
  const header = parseHeader(reader.bytes(0, offset));
  dataSize(header, reader.size - offset);
  return reader.array(offset, header.shape, header.dtype, header.order);
}

/** The header and the elements of an array's `.npy` file, valid during the current call only. */
export function npyParts(array: NDArray): Uint8Array[] {
  const { dtype, shape, flags } = array;
  if (dtype.hasobject) throw new ValueError('an object array cannot be saved: NumPy would store it as a pickle');
  const order = flags.f_contiguous && !flags.c_contiguous ? 'F' : 'C';
  return [formatHeader({ dtype, shape, order }), order === 'F' ? memoryOf(array) : elementBytes(array)];
}
