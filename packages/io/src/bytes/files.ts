import { nodeModule } from '@ndlight/buffer/internal';

/** A file's path, or its `file:` URL. Paths need Node, Bun or Deno. */
export type Path = string | URL;

export interface FileStatus {
  size: number;
  blocks: number;
  mode: number;
  uid: number;
  gid: number;
  nlink: number;
  dev: number;
  ino: number;
  isFile(): boolean;
  isSymbolicLink(): boolean;
}

/** An open file of `node:fs/promises`. */
export interface FileHandle {
  stat(): Promise<FileStatus>;
  read(into: Uint8Array, offset: number, length: number, position: number | null): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** The part of `node:fs` that we use, so that the package compiles without Node's types. */
interface FileSystem {
  constants: { O_WRONLY: number };
  promises: { open(path: Path): Promise<FileHandle> };
  openSync(path: Path, flags: string | number, mode?: number): number;
  closeSync(descriptor: number): void;
  fstatSync(descriptor: number): FileStatus;
  statSync(path: Path, options: { throwIfNoEntry: false }): FileStatus | undefined;
  lstatSync(path: Path, options: { throwIfNoEntry: false }): FileStatus | undefined;
  readSync(descriptor: number, into: Uint8Array, offset: number, length: number, position: number | null): number;
  writeSync(descriptor: number, from: Uint8Array, offset: number, length: number, position: number | null): number;
  fchmodSync(descriptor: number, mode: number): void;
  fchownSync(descriptor: number, owner: number, group: number): void;
  fsyncSync(descriptor: number): void;
  ftruncateSync(descriptor: number, length: number): void;
  readlinkSync(path: Path): string;
  realpathSync: { native(path: Path): string };
  renameSync(from: Path, to: Path): void;
  rmSync(path: Path, options: { force: true }): void;
}

/** The most that one system call moves; Node refuses 2 GiB. */
export const MAX_TRANSFER = 2 ** 30;

/** How much to ask of a pipe at a time. */
export const PIPE_SIZE = 2 ** 16;

export const isPath = (value: unknown): value is Path => typeof value === 'string' || value instanceof URL;

/** Node's file system, or a `TypeError` that says what to do without one. */
export function fileSystem(): FileSystem {
  const fs = nodeModule<FileSystem>('node:fs');
  if (fs) return fs;
  throw new TypeError('this runtime has no file system: pass bytes to read, or null as the path to get the bytes');
}

export function pathText(path: Path): string {
  if (typeof path === 'string') return path;
  return nodeModule<{ fileURLToPath(url: URL): string }>('node:url')?.fileURLToPath(path) ?? path.href;
}

/** Runs `use` on the descriptor of a file, and closes it. */
export function withFile<Result>(path: Path, flags: string | number, use: (descriptor: number) => Result): Result {
  const fs = fileSystem();
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export const errorCode = (error: unknown): string | undefined => (error as { code?: string } | null)?.code;

const LONGEST_PAUSE = 16;

/** Repeats a read or a write for as long as a pipe that does not block is not ready for it. */
export function whenReady(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
