import { nodeModule } from '@ndlight/buffer/internal';
import { joinBytes, totalLength } from './bytes.js';
import {
  errorCode,
  type FileStatus,
  fileSystem,
  isPath,
  MAX_TRANSFER,
  type Path,
  pathText,
  whenReady,
  withFile,
} from './files.js';
import { withReader } from './source.js';

/** Where to write: a path, the descriptor of an open file, or `null` to get the bytes back. */
export type Destination = Path | number | null;

/** What writing to a destination returns: the bytes for `null`, else nothing. */
export type Written<To extends Destination> = To extends null ? Uint8Array<ArrayBuffer> : undefined;

interface PathModule {
  sep: string;
  basename(path: string): string;
  dirname(path: string): string;
  isAbsolute(path: string): boolean;
}

const MAX_LINKS = 40;
/** The folders whose entries stand for open files, and not for names. */
const DESCRIPTORS = /^\/(?:dev|proc\/.+)\/fd$/;
const STANDARD_OUTPUTS = [1, 2];

/** Adds `extension` to a path that lacks it. */
export function withExtension(destination: Destination, extension: string): Destination {
  if (!isPath(destination)) return destination;
  const path = pathText(destination);
  return path.endsWith(extension) ? path : path + extension;
}

/** What `action` returns, or `undefined` if the system refuses it. */
function ifAllowed<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
  }
}

/** Writes at the file's own position, or else puts there the bytes from `from` to `to` of the parts. */
function writeParts(descriptor: number, parts: Iterable<Uint8Array>, range?: [from: number, to: number]): void {
  const fs = fileSystem();
  const [from, to] = range ?? [0, Infinity];
  let start = 0;
  for (const part of parts) {
    const end = Math.min(part.length, to - start);
    for (let at = Math.max(0, from - start); at < end; ) {
      const position = range ? start + at : null;
      at += whenReady(() => fs.writeSync(descriptor, part, at, Math.min(end - at, MAX_TRANSFER), position));
    }
    start += part.length;
  }
}

/** Writes into the file itself. What lengthens it goes first, so that a full disk is met before anything is lost. */
function overwrite(path: string, parts: readonly Uint8Array[]): void {
  const fs = fileSystem();
  const length = totalLength(parts);
  withFile(path, fs.constants.O_WRONLY, (descriptor) => {
    const { size } = fs.fstatSync(descriptor);
    try {
      writeParts(descriptor, parts, [size, length]);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeParts(descriptor, parts, [0, size]);
    if (size > length) fs.ftruncateSync(descriptor, length);
  });
}

/** The folder and the name at which a path's links end, whether or not there is a file. They stop at an open file. */
function locate(path: string): [folder: string, name: string] | undefined {
  const fs = fileSystem();
  const { basename, dirname, isAbsolute, sep } = nodeModule<PathModule>('node:path') as PathModule;
  for (let links = 0, next = path; links < MAX_LINKS; links++) {
    if (next === '' || next.endsWith(sep)) return undefined;
    // Not `join` or `resolve`, which would drop a `..` together with the link before it.
    const folder = fs.realpathSync.native(dirname(next));
    const entry = folder + sep + basename(next);
    const isLink = !DESCRIPTORS.test(folder) && fs.lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink();
    if (!isLink) return [folder + sep, basename(next)];
    const target = fs.readlinkSync(entry);
    next = isAbsolute(target) ? target : folder + sep + target;
  }
}

/** The standard output or error, if it is this file. */
function standardOutputAt({ dev, ino }: FileStatus): number | undefined {
  return STANDARD_OUTPUTS.find((descriptor) => {
    const status = ifAllowed(() => fileSystem().fstatSync(descriptor));
    return status?.dev === dev && status.ino === ino;
  });
}

/** Opens a new file that has the owner, the group and the mode of `old`, if the system allows that. */
function openTwin(path: string, old: FileStatus | undefined): number | undefined {
  const fs = fileSystem();
  const descriptor = ifAllowed(() => fs.openSync(path, 'wx', old ? 0o600 : 0o666));
  if (descriptor === undefined || !old) return descriptor;
  const isTwin = ifAllowed(() => {
    const { uid, gid } = fs.fstatSync(descriptor);
    if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
    fs.fchmodSync(descriptor, old.mode & 0o7777);
    return fs.fstatSync(descriptor).mode === old.mode;
  });
  if (isTwin) return descriptor;
  fs.closeSync(descriptor);
  fs.rmSync(path, { force: true });
}

function writeAndClose(descriptor: number, parts: Iterable<Uint8Array>): void {
  const fs = fileSystem();
  try {
    writeParts(descriptor, parts);
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Some file systems cannot be asked to flush.
    const isUnsupported = ['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '');
    if (!isUnsupported || (error as { syscall?: string }).syscall !== 'fsync') throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Writes beside the file and renames, so that even a crash leaves the old file whole. Returns false, with the parts
 * untouched, if no file like the old one can be made there.
 */
function replace(folder: string, name: string, old: FileStatus | undefined, parts: Iterable<Uint8Array>): boolean {
  const fs = fileSystem();
  const target = folder + name;
  // Renaming would replace even a file that may not be written.
  if (old && !ifAllowed(() => withFile(target, fs.constants.O_WRONLY, () => true))) return false;
  const temporary = `${folder}.${Math.random().toString(36).slice(2)}.tmp`;
  const descriptor = openTwin(temporary, old);
  if (descriptor === undefined) return false;
  try {
    writeAndClose(descriptor, parts);
    try {
      fs.renameSync(temporary, target);
    } catch (error) {
      if (!old) throw error;
      // A file that is mounted by itself cannot be replaced, nor on Windows one that is open.
      withReader(temporary, (reader) => overwrite(target, [reader.bytes(0, reader.size)]));
    }
  } finally {
    fs.rmSync(temporary, { force: true });
  }
  return true;
}

/** Has the effect of opening the path and writing, but keeps an older file whole if that fails. */
function writeFile(path: string, parts: Iterable<Uint8Array>): void {
  const old = fileSystem().statSync(path, { throwIfNoEntry: false });
  const place = ifAllowed(() => locate(path));
  const isOpenFile = place !== undefined && DESCRIPTORS.test(place[0].slice(0, -1));
  const output = old && standardOutputAt(old);
  // Opened anew, a redirected /dev/stdout would be emptied, and then written over by the program's other output.
  if (isOpenFile && output !== undefined) {
    writeParts(output, parts);
    return;
  }
  const hasOneName = !old || (old.isFile() && old.nlink === 1 && output === undefined);
  if (place && !isOpenFile && hasOneName && replace(place[0], place[1], old, parts)) return;
  if (old?.isFile()) overwrite(path, [...parts]);
  else withFile(path, 'w', (descriptor) => writeParts(descriptor, parts));
}

/** Writes the parts to `destination`, or joins and returns them if that is `null`. */
export function writeTo(destination: Destination, parts: Iterable<Uint8Array>): Uint8Array | undefined {
  if (destination === null) return joinBytes([...parts]);
  if (typeof destination === 'number') writeParts(destination, parts);
  else if (isPath(destination)) writeFile(pathText(destination), parts);
  else throw new TypeError(`the file to write must be a path, a file descriptor or null, not ${typeof destination}`);
}
