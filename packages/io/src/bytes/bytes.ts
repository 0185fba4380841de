import { addressOf, type NDArray } from '@ndlight/buffer/internal';

/** Bytes in memory: an `ArrayBuffer`, a typed array, a `DataView` or a Node `Buffer`. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** Whether `value` is {@link Bytes}, from this realm or another. */
export function isBytes(value: unknown): value is Bytes {
  return ArrayBuffer.isView(value) || /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

/** The same memory as a plain `Uint8Array`. */
export function toBytes(bytes: Bytes): Uint8Array {
  return ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
}

export const dataViewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The memory of a contiguous array, valid during the current call only. */
export function memoryOf(array: NDArray): Uint8Array {
  const address = addressOf(array);
  return array.$storage.memory.u8.subarray(address, address + array.nbytes);
}

/** An array's elements in C order, copied only if they do not lie that way; valid during the current call only. */
export const elementBytes = (array: NDArray): Uint8Array =>
  array.flags.c_contiguous ? memoryOf(array) : array.tobytes();

export const totalLength = (parts: readonly Uint8Array[]): number =>
  parts.reduce((total, part) => total + part.length, 0);

/** The bytes in views of at most `step` each. */
export function* piecesOf(bytes: Uint8Array, step: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
}

/** The parts, end to end, in new memory. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(totalLength(parts));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Whether `bytes` holds `pattern` at position `at`. */
export function matchesAt(bytes: Uint8Array, pattern: ArrayLike<number>, at = 0): boolean {
  for (let i = 0; i < pattern.length; i++) if (bytes[at + i] !== pattern[i]) return false;
  return true;
}
