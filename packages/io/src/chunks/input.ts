import { ValueError } from '@ndlight/dtype/internal';
import { type Bytes, isBytes, joinBytes, toBytes } from '../bytes/bytes.js';
import { type FileHandle, fileSystem, isPath, MAX_TRANSFER, type Path, PIPE_SIZE } from '../bytes/files.js';
import type { Source } from '../bytes/source.js';

/** Something to read piece by piece: a path, bytes, a `Blob`, a web `ReadableStream` or a Node stream. */
export type ChunkSource = Source | Blob | ReadableStream<Bytes> | AsyncIterable<Bytes>;

/** An open source. One without a `size` is a stream, which can only be read forwards. */
export interface Input {
  readonly size?: number;
  /** Bytes in new memory; fewer than `length` only at the end of the source. */
  read(position: number, length: number): Promise<Uint8Array>;
  close(): unknown;
}

interface Pieces {
  next(): Promise<{ done?: boolean; value?: Bytes }>;
  close(): unknown;
}

/** Settles as `promise` does, or rejects as soon as `signal` aborts, so that a stalled stream cannot hold us. */
function abortable<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

function openStream(pieces: Pieces, signal: AbortSignal | undefined): Input {
  let piece: Uint8Array = new Uint8Array(0);
  let pieceStart = 0;
  // Memory follows the bytes that arrive, not the length that a header claims.
  async function read(position: number, length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    const end = position + length;
    for (;;) {
      const part = piece.subarray(Math.max(0, position - pieceStart), end - pieceStart);
      if (pieceStart + piece.length >= end) return joinBytes([...parts, part]);
      // A source may reuse its buffer for the next piece.
      parts.push(part.slice());
      const { done, value } = await abortable(pieces.next(), signal);
      if (done) return joinBytes(parts);
      if (!isBytes(value)) throw new TypeError(`the stream must give bytes, not ${typeof value}`);
      pieceStart += piece.length;
      piece = toBytes(value);
    }
  }
  // Not awaited: a stalled source might never answer, and a failed one has reported its error already.
  return { read, close: () => void Promise.resolve(pieces.close()).catch(() => undefined) };
}

function piecesOfPipe(file: FileHandle): Pieces {
  const piece = new Uint8Array(PIPE_SIZE);
  async function next(): ReturnType<Pieces['next']> {
    const { bytesRead } = await file.read(piece, 0, piece.length, null);
    return { done: bytesRead === 0, value: piece.subarray(0, bytesRead) };
  }
  return { next, close: () => file.close() };
}

async function openFile(path: Path, signal: AbortSignal | undefined): Promise<Input> {
  // Opening a named pipe waits for its writer.
  const opening = fileSystem().promises.open(path);
  const file = await abortable(opening, signal).catch((error) => {
    opening.then((late) => late.close()).catch(() => undefined);
    throw error;
  });
  const status = await file.stat();
  if (!status.isFile() || status.size === 0) return openStream(piecesOfPipe(file), signal);
  const { size } = status;
  async function read(position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
    for (let done = 0; done < bytes.length; ) {
      const { bytesRead } = await file.read(bytes, done, Math.min(bytes.length - done, MAX_TRANSFER), position + done);
      if (bytesRead === 0) throw new ValueError(`the file shrank to ${position + done} bytes while it was being read`);
      done += bytesRead;
    }
    return bytes;
  }
  return { size, read, close: () => file.close() };
}

/** Opens any {@link ChunkSource}. */
export async function openInput(source: ChunkSource, signal: AbortSignal | undefined): Promise<Input> {
  if (isPath(source)) return openFile(source, signal);
  const close = () => undefined;
  if (isBytes(source)) {
    const bytes = toBytes(source);
    return { size: bytes.length, read: async (position, length) => bytes.slice(position, position + length), close };
  }
  if (source instanceof Blob) {
    const read = async (position: number, length: number) =>
      toBytes(await source.slice(position, position + length).arrayBuffer());
    return { size: source.size, read, close };
  }
  if (source instanceof ReadableStream) {
    const reader = source.getReader();
    return openStream({ next: () => reader.read(), close: () => reader.cancel() }, signal);
  }
  const iterator = source?.[Symbol.asyncIterator]?.();
  if (!iterator) throw new TypeError('the file to read must be a path, bytes, a Blob or a stream');
  return openStream({ next: () => iterator.next(), close: () => iterator.return?.() }, signal);
}
