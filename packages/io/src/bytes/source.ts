import { allocate, NDArray } from '@ndlight/buffer/internal';
import { type DType, ValueError } from '@ndlight/dtype/internal';
import { type Bytes, isBytes, joinBytes, memoryOf, toBytes } from './bytes.js';
import {
  type FileStatus,
  fileSystem,
  isPath,
  MAX_TRANSFER,
  type Path,
  PIPE_SIZE,
  whenReady,
  withFile,
} from './files.js';

/** Something to read: bytes anywhere, or a path where there is a file system. */
export type Source = Path | Bytes;

/** Random access to a source. Callers keep within `size`. */
export interface Reader {
  readonly size: number;
  bytes(offset: number, length: number): Uint8Array;
  /** Copies the bytes from `offset` on into all of `target`. */
  fill(target: Uint8Array, offset: number): void;
  /** A contiguous array that starts at `offset`: a view of bytes in memory, or a new array filled from a file. */
  array(offset: number, shape: number[], dtype: DType, order: 'C' | 'F'): NDArray;
}

export function memoryReader(buffer: Uint8Array): Reader {
  return {
    size: buffer.length,
    bytes: (offset, length) => buffer.subarray(offset, offset + length),
    fill: (target, offset) => target.set(buffer.subarray(offset, offset + target.length)),
    array: (offset, shape, dtype, order) => new NDArray(shape, { dtype, buffer, offset, order }),
  };
}

/** Whether a file's size is its length. That of a pipe, a device or a file of /proc or /sys is zero or a page. */
const tellsSize = (status: FileStatus): boolean => status.isFile() && (status.blocks > 0 || status.size > 2 ** 16);

/** Reads up to `limit` bytes from a file that does not tell its size. */
function drain(descriptor: number, limit: number): Uint8Array {
  const fs = fileSystem();
  const piece = new Uint8Array(PIPE_SIZE);
  const parts: Uint8Array[] = [];
  for (let left = limit; left > 0; ) {
    const count = whenReady(() => fs.readSync(descriptor, piece, 0, Math.min(left, piece.length), null));
    if (count === 0) break;
    parts.push(piece.slice(0, count));
    left -= count;
  }
  return joinBytes(parts);
}

function fileReader(descriptor: number, limit: number): Reader {
  const fs = fileSystem();
  const status = fs.fstatSync(descriptor);
  if (!tellsSize(status)) return memoryReader(drain(descriptor, limit));
  const fill = (target: Uint8Array, offset: number): Uint8Array => {
    for (let done = 0; done < target.length; ) {
      const count = fs.readSync(descriptor, target, done, Math.min(target.length - done, MAX_TRANSFER), offset + done);
      if (count === 0) throw new ValueError(`the file shrank to ${offset + done} bytes while it was being read`);
      done += count;
    }
    return target;
  };
  return {
    size: status.size,
    fill,
    bytes: (offset, length) => fill(new Uint8Array(length), offset),
    array(offset, shape, dtype, order) {
      const array = allocate(shape, dtype, order);
      fill(memoryOf(array), offset);
      return array;
    },
  };
}

/**
 * Runs `use` on a reader of `source`, and closes the file if there is one. Of a pipe or a device, which may never
 * end, only `limit` bytes are read.
 */
export function withReader<Result>(source: Source, use: (reader: Reader) => Result, limit = Infinity): Result {
  if (isPath(source)) return withFile(source, 'r', (descriptor) => use(fileReader(descriptor, limit)));
  if (isBytes(source)) return use(memoryReader(toBytes(source)));
  const advice = 'await its arrayBuffer() first if it is a Blob or a Response';
  throw new TypeError(
    `the file to read must be a path or bytes, not ${source === null ? null : typeof source}; ${advice}`,
  );
}
