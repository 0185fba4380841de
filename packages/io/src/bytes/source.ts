import { allocate, NDArray } from '@ndlight/buffer/internal';
import { type DType, ValueError } from '@ndlight/dtype/internal';
import { type Bytes, isBytes, memoryOf, toBytes } from './bytes.js';
import { fileSystem, isPath, MAX_TRANSFER, type Path, withFile } from './files.js';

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

function fileReader(descriptor: number): Reader {
  const fs = fileSystem();
  const status = fs.fstatSync(descriptor);
  // Pipes, devices and the files of /proc tell no size.
  if (!status.isFile() || status.size === 0) return memoryReader(toBytes(fs.readFileSync(descriptor)));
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

/** Runs `use` on a reader of `source`, and closes the file if there is one. */
export function withReader<Result>(source: Source, use: (reader: Reader) => Result): Result {
  if (isPath(source)) return withFile(source, 'r', (descriptor) => use(fileReader(descriptor)));
  if (isBytes(source)) return use(memoryReader(toBytes(source)));
  const advice = 'await its arrayBuffer() first if it is a Blob or a Response';
  throw new TypeError(
    `the file to read must be a path or bytes, not ${source === null ? null : typeof source}; ${advice}`,
  );
}
