import { NDArray, sizeOf } from '@ndlight/buffer/internal';
import { bindArguments, type DTypeLike, parseSignature, type TagOf, ValueError } from '@ndlight/dtype/internal';
import { joinBytes } from '../bytes/bytes.js';
import { toLimit, toNonNegative } from '../counts.js';
import {
  cutShort,
  dataOffset,
  dataSize,
  type Header,
  MAX_HEADER_SIZE,
  PRELUDE_SIZE,
  parseHeader,
} from '../npy/header.js';
import { toRawDType } from '../raw.js';
import { type ChunkSource, type Input, openInput } from './input.js';

/** How far {@link load_chunks} has got. The totals are `null` for a raw stream, whose length is unknown. */
export interface Progress {
  readonly rows: number;
  readonly total_rows: number | null;
  readonly bytes: number;
  readonly total_bytes: number | null;
}

/** The keywords of {@link load_chunks}. */
export interface ChunkOptions {
  /** The rows in a chunk. By default, as many as fit in 4 MiB. */
  rows?: number;
  /** The type of one row of a raw file, such as `'>f4'`, `['f8', [3]]` or a record. Without it the file is a `.npy`. */
  dtype?: DTypeLike;
  /** The bytes to skip at the start of the file. */
  offset?: number;
  /** The most rows to read, or -1 for all. */
  count?: number;
  /** Stops the reading: the iteration throws the signal's reason. */
  signal?: AbortSignal;
  /** Called as each chunk has been read. */
  onprogress?: (progress: Progress) => void;
}

/** Where the rows are. A raw stream has `Infinity` as its first length. */
interface Layout extends Header {
  readonly start: number;
}

const KEYWORDS = ['rows', 'dtype', 'offset', 'count', 'signal', 'onprogress'];
const CHUNK_BYTES = 2 ** 22;

async function npyLayout(input: Input, offset: number): Promise<Layout> {
  const prelude = await input.read(offset, PRELUDE_SIZE);
  const length = dataOffset(prelude, MAX_HEADER_SIZE);
  const bytes = joinBytes([prelude, await input.read(offset + PRELUDE_SIZE, Math.max(0, length - PRELUDE_SIZE))]);
  if (bytes.length < length) throw cutShort('header', length, bytes.length);
  const header = parseHeader(bytes.subarray(0, length));
  dataSize(header, (input.size ?? Number.MAX_SAFE_INTEGER) - offset - length);
  const shape = header.shape.length ? header.shape : [1];
  const order = sizeOf(shape.slice(1)) > 1 ? header.order : 'C';
  if (order === 'F' && input.size === undefined) {
    throw new ValueError('the rows of a Fortran-ordered file are not contiguous: pass a file or a Blob, not a stream');
  }
  return { dtype: header.dtype, shape, order, start: offset + length };
}

function partialRow(leftover: number, rowBytes: number): ValueError {
  return new ValueError(
    `the file ends ${leftover} bytes into a row of ${rowBytes}: check dtype and offset, or pass count`,
  );
}

function rawLayout({ size }: Input, spec: DTypeLike, offset: number, count: number): Layout {
  const dtype = toRawDType(spec);
  if (size === undefined) return { dtype, shape: [Infinity], order: 'C', start: offset };
  if (offset > size) throw new ValueError(`offset ${offset} is past the end of the file, which has ${size} bytes`);
  const rows = Math.floor((size - offset) / dtype.itemsize);
  const leftover = (size - offset) % dtype.itemsize;
  if (leftover && count > rows) throw partialRow(leftover, dtype.itemsize);
  return { dtype, shape: [rows], order: 'C', start: offset };
}

/** The bytes of `count` rows. In Fortran order they are gathered from every column. */
async function readRows(input: Input, layout: Layout, first: number, count: number): Promise<Uint8Array> {
  const { dtype, shape, order, start } = layout;
  const columns = sizeOf(shape.slice(1));
  const { itemsize } = dtype;
  if (order === 'C' || itemsize === 0)
    return input.read(start + first * columns * itemsize, count * columns * itemsize);
  const parts: Uint8Array[] = [];
  for (let column = 0; column < columns; column++) {
    parts.push(await input.read(start + (column * shape[0] + first) * itemsize, count * itemsize));
  }
  return joinBytes(parts);
}

async function* readChunks(source: ChunkSource, options: ChunkOptions): AsyncGenerator<NDArray, void> {
  const { signal, onprogress } = options;
  const offset = toNonNegative(options.offset ?? 0, 'offset');
  const count = toLimit(options.count === -1 ? null : (options.count ?? null), 'count');
  const wantedRows = options.rows === undefined ? undefined : toNonNegative(options.rows, 'rows');
  if (wantedRows === 0) throw new ValueError('rows must be at least 1');
  const input = await openInput(source, signal);
  try {
    signal?.throwIfAborted();
    const layout = options.dtype ? rawLayout(input, options.dtype, offset, count) : await npyLayout(input, offset);
    const { dtype, order } = layout;
    const [length, ...rowShape] = layout.shape;
    const rowBytes = sizeOf(rowShape) * dtype.itemsize;
    const total = Math.min(length, count);
    const known = length < Infinity;
    const totals = { total_rows: known ? total : null, total_bytes: known ? total * rowBytes : null };
    const step = wantedRows ?? Math.max(1, Math.floor(CHUNK_BYTES / rowBytes));
    for (let done = 0, ended = false; done < total && !ended; ) {
      let rows = Math.min(step, total - done);
      const buffer = await readRows(input, layout, done, rows);
      signal?.throwIfAborted();
      ended = buffer.length < rows * rowBytes;
      if (ended) {
        if (known) throw cutShort('data', length * rowBytes, done * rowBytes + buffer.length);
        if (buffer.length % rowBytes) throw partialRow(buffer.length % rowBytes, rowBytes);
        rows = buffer.length / rowBytes;
        if (rows === 0) return;
      }
      done += rows;
      onprogress?.({ rows: done, bytes: done * rowBytes, ...totals });
      yield new NDArray([rows, ...rowShape], { dtype, buffer, order });
    }
  } finally {
    await input.close();
  }
}

/**
 * Reads a `.npy` file, or a raw file of `dtype`, in chunks along its first axis, so that a file larger than memory can
 * be reduced. Each chunk is an array of its own, safe to keep. Leaving the loop closes the file or cancels the stream.
 *
 * @example
 * ```ts
 * const sums = [];
 * for await (const chunk of np.load_chunks(np.save(null, np.ones(5)), { rows: 2 })) sums.push(np.sum(chunk));
 * sums; // => [ 2, 2, 1 ]
 * ```
 */
export function load_chunks<const Spec extends DTypeLike>(
  file: ChunkSource,
  options: ChunkOptions & { dtype: Spec },
): AsyncGenerator<NDArray<TagOf<Spec>>, void>;
export function load_chunks(file: ChunkSource, options?: ChunkOptions): AsyncGenerator<NDArray, void>;
export function load_chunks(file: ChunkSource, options: ChunkOptions = {}): AsyncGenerator<NDArray, void> {
  // Binding refuses unknown keywords at the call, before the iteration starts.
  bindArguments(parseSignature('load_chunks', ['file', '*', ...KEYWORDS]), [file, options]);
  return readChunks(file, options);
}
