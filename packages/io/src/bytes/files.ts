import { nodeModule } from '@ndlight/buffer/internal';
import { joinBytes } from './bytes.js';

/** A file's path, or its `file:` URL. Paths need Node, Bun or Deno. */
export type Path = string | URL;

/** Where to write: a path, the descriptor of an open file, or `null` to get the bytes back. */
export type Destination = Path | number | null;

/** What writing to a destination returns: the bytes for `null`, else nothing. */
export type Written<To extends Destination> = To extends null ? Uint8Array<ArrayBuffer> : undefined;

interface FileStatus {
  size: number;
  mode: number;
  isFile(): boolean;
}

/** An open file of `node:fs/promises`. */
interface FileHandle {
  stat(): Promise<FileStatus>;
  read(into: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** The part of `node:fs` that we use, so that the package compiles without Node's types. */
interface FileSystem {
  constants: { W_OK: number };
  promises: { open(path: Path): Promise<FileHandle> };
  openSync(path: Path, flags: string, mode?: number): number;
  closeSync(descriptor: number): void;
  fstatSync(descriptor: number): FileStatus;
  statSync(path: Path, options: { throwIfNoEntry: false }): FileStatus | undefined;
  readSync(descriptor: number, into: Uint8Array, offset: number, length: number, position: number): number;
  readFileSync(descriptor: number): Uint8Array;
  writeSync(descriptor: number, from: Uint8Array, offset: number, length: number): number;
  accessSync(path: Path, mode: number): void;
  chmodSync(path: Path, mode: number): void;
  realpathSync(path: Path): string;
  renameSync(from: Path, to: Path): void;
  rmSync(path: Path, options: { force: true }): void;
}

/** The most that one system call moves; Node refuses 2 GiB. */
export const MAX_TRANSFER = 2 ** 30;

export const isPath = (value: unknown): value is Path => typeof value === 'string' || value instanceof URL;

/** Node's file system, or a `TypeError` that says what to do without one. */
export function fileSystem(): FileSystem {
  const fs = nodeModule<FileSystem>('node:fs');
  if (fs) return fs;
  throw new TypeError('this runtime has no file system: pass bytes to read, or null as the path to get the bytes');
}

function pathText(path: Path): string {
  if (typeof path === 'string') return path;
  return nodeModule<{ fileURLToPath(url: URL): string }>('node:url')?.fileURLToPath(path) ?? path.href;
}

/** Adds `extension` to a path that lacks it. */
export function withExtension(destination: Destination, extension: string): Destination {
  if (!isPath(destination)) return destination;
  const path = pathText(destination);
  return path.endsWith(extension) ? path : path + extension;
}

/** Runs `use` on the descriptor of a file, and closes it. */
export function withFile<Result>(path: Path, flags: string, use: (descriptor: number) => Result): Result {
  const fs = fileSystem();
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeParts(descriptor: number, parts: Iterable<Uint8Array>): void {
  const fs = fileSystem();
  for (const part of parts) {
    for (let done = 0; done < part.length; ) {
      done += fs.writeSync(descriptor, part, done, Math.min(part.length - done, MAX_TRANSFER));
    }
  }
}

/** Writes beside the file and renames, so that a failure leaves the old file whole. */
function replaceFile(path: string, old: FileStatus | undefined, parts: Iterable<Uint8Array>): void {
  const fs = fileSystem();
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const temporary = target.replace(/[^\\/]*$/, `.${Math.random().toString(36).slice(2)}.tmp`);
  try {
    withFile(temporary, 'wx', (descriptor) => {
      if (old) fs.chmodSync(temporary, old.mode & 0o777);
      writeParts(descriptor, parts);
    });
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    if (error instanceof Error) error.message = error.message.replace(temporary, path);
    throw error;
  }
}

/** Writes the parts to `destination`, or joins and returns them if that is `null`. */
export function writeTo(destination: Destination, parts: Iterable<Uint8Array>): Uint8Array | undefined {
  if (destination === null) return joinBytes([...parts]);
  if (typeof destination === 'number') {
    writeParts(destination, parts);
  } else if (isPath(destination)) {
    const old = fileSystem().statSync(destination, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced.
    if (old && !old.isFile()) withFile(destination, 'w', (descriptor) => writeParts(descriptor, parts));
    else replaceFile(pathText(destination), old, parts);
  } else {
    throw new TypeError(`the file to write must be a path, a file descriptor or null, not ${typeof destination}`);
  }
}
