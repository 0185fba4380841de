import { keep, type NDArray } from '@ndlight/buffer/internal';
import { builtin, ValueError } from '@ndlight/dtype/internal';
import { Inflate } from 'fflate/browser';
import { piecesOf } from '../bytes/bytes.js';
import { checksumOf, INFLATE_STEP, pushChecked } from '../bytes/deflate.js';
import { memoryReader, type Reader } from '../bytes/source.js';
import { readNpy } from '../npy/codec.js';
import { isNpy } from '../npy/header.js';
import { corrupt, type Member, readDirectory, storedBytes } from './directory.js';
import { DEFLATED } from './format.js';

/** What may be read from an archive. */
interface Limits {
  readonly maxHeaderSize: number;
  readonly maxInflatedSize: number;
  /** The bytes of the members that have been inflated so far. */
  inflated: number;
}

const MAX_DEFLATE_RATIO = 1032;
/** The file in which macOS keeps another's attributes. It has that file's extension, but not its format. */
const SIDECAR = /(?:^|\/)\._[^/]*$/;

function inflate(stored: Uint8Array, size: number, { inflated, maxInflatedSize }: Limits): Uint8Array {
  if (inflated + size > maxInflatedSize) {
    const limit = `the limit max_inflated_size (${maxInflatedSize})`;
    throw new ValueError(`the archive inflates to ${inflated + size} bytes, past ${limit}`);
  }
  if (size > stored.length * MAX_DEFLATE_RATIO) throw corrupt(`${stored.length} bytes cannot inflate to ${size}`);
  const content = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((part) => {
    if (length + part.length > size) throw corrupt(`it inflates past its declared size of ${size} bytes`);
    content.set(part, length);
    length += part.length;
  });
  for (const piece of piecesOf(stored, INFLATE_STEP)) {
    if (length < size) pushChecked(stream, piece);
  }
  return content.subarray(0, length);
}

function decodeMember({ name, method, checksum, size }: Member, stored: Uint8Array, limits: Limits): NDArray {
  const content = method === DEFLATED ? inflate(stored, size, limits) : stored;
  if (content.length !== size) throw corrupt(`it holds ${content.length} bytes, but declares ${size}`);
  if (checksumOf([content]) !== checksum) throw corrupt('its CRC-32 checksum does not match');
  const reader = memoryReader(content);
  const holdsArray = isNpy(content) || (name.endsWith('.npy') && !SIDECAR.test(name));
  const array = holdsArray ? readNpy(reader, limits.maxHeaderSize) : reader.array(0, [size], builtin.uint8, 'C');
  if (method === DEFLATED) limits.inflated += size;
  // An unaligned array has no typed `data`.
  return array.flags.aligned ? array : array.copy('A');
}

/**
 * Takes a member's bytes now, so that the file may be closed or replaced, and returns the function that decodes them,
 * once. Whatever is wrong with the member is thrown by that function.
 */
function openMember(reader: Reader, member: Member, limits: Limits): () => NDArray {
  let state: { array: NDArray } | { stored: Uint8Array } | { error: ValueError };
  const failure = (error: unknown): typeof state => {
    if (!(error instanceof ValueError)) throw error;
    return { error: new ValueError(`in '${member.name}': ${error.message}`) };
  };
  try {
    const stored = storedBytes(reader, member);
    // Only what will be viewed in place goes on depending on the caller's bytes. Zip does not align its members.
    const isOwn = stored.length === stored.buffer.byteLength;
    state = { stored: isOwn || (member.method !== DEFLATED && stored.byteOffset % 8 === 0) ? stored : stored.slice() };
  } catch (error) {
    state = failure(error);
  }
  return () => {
    try {
      // The archive owns the array, not the call or the scope that happens to ask for it first.
      if ('stored' in state) state = { array: keep(decodeMember(member, state.stored, limits)) };
    } catch (error) {
      state = failure(error);
    }
    if ('array' in state) return state.array;
    throw (state as { error: ValueError }).error;
  };
}

/** What `console.log` shows for an archive: its arrays, and in place of each unreadable one the reason. */
function inspectArchive(this: Record<string, NDArray>): object {
  const shown = (name: string): unknown => {
    try {
      return this[name];
    } catch (error) {
      return String(error);
    }
  };
  return Object.fromEntries(Object.keys(this).map((name) => [name, shown(name)]));
}

/** An `.npz` archive as an object whose arrays are decoded when first read. A member that is no array gives its bytes. */
export function readNpz(reader: Reader, maxHeaderSize: number, maxInflatedSize: number): Record<string, NDArray> {
  const members = readDirectory(reader).filter(({ name }) => !name.endsWith('/'));
  const limits = { maxHeaderSize, maxInflatedSize, inflated: 0 };
  const otherFiles = new Set(members.map(({ name }) => name).filter((name) => !name.endsWith('.npy')));
  const archive: Record<string, NDArray> = {};
  for (const member of members) {
    const stem = member.name.replace(/\.npy$/, '');
    const key = otherFiles.has(stem) ? member.name : stem;
    Object.defineProperty(archive, key, {
      enumerable: true,
      configurable: true,
      get: openMember(reader, member, limits),
      set(value) {
        Object.defineProperty(this, key, { value, enumerable: true, configurable: true, writable: true });
      },
    });
  }
  return Object.defineProperty(archive, Symbol.for('nodejs.util.inspect.custom'), { value: inspectArchive });
}
