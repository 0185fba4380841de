import { nodeModule } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { Deflate, deflateSync, type Inflate, ZipPassThrough } from 'fflate/browser';
import { joinBytes, piecesOf, totalLength } from './bytes.js';
import { MAX_TRANSFER } from './files.js';

/** How many bytes compressed input may inflate to, unless the caller allows more. */
export const MAX_INFLATED_SIZE = 2 ** 30;
/** Deflate expands about a thousandfold at most, so this bounds what is inflated between two checks. */
export const INFLATE_STEP = 2 ** 14;
/** fflate counts in 32 bits, so more than this passes through its stream. */
const DEFLATE_STEP = 2 ** 24;

/** Feeds a piece to one of fflate's streams, whose callback may throw a `ValueError` to stop. */
export function pushChecked(stream: Inflate, piece: Uint8Array): void {
  try {
    stream.push(piece);
  } catch (error) {
    if (error instanceof ValueError) throw error;
    throw new ValueError(`the compressed data is corrupt: ${(error as Error).message}`);
  }
}

/** The parts, end to end, as one raw deflate stream. */
export function deflate(parts: readonly Uint8Array[]): Uint8Array[] {
  if (totalLength(parts) <= DEFLATE_STEP) return [deflateSync(joinBytes(parts))];
  const output: Uint8Array[] = [];
  const stream = new Deflate((part) => output.push(part));
  for (const part of parts) for (const piece of piecesOf(part, DEFLATE_STEP)) stream.push(piece);
  stream.push(new Uint8Array(0), true);
  return output;
}

/** The CRC-32 of the parts: by Node, which is much the faster, or by fflate, which offers it only through its writers. */
export function checksumOf(parts: readonly Uint8Array[]): number {
  const pieces = parts.flatMap((part) => [...piecesOf(part, MAX_TRANSFER)]);
  const native = nodeModule<{ crc32?(bytes: Uint8Array, sum: number): number }>('node:zlib')?.crc32;
  if (native) return pieces.reduce((sum, piece) => native(piece, sum), 0);
  const writer = new ZipPassThrough('');
  writer.ondata = () => undefined;
  for (const piece of pieces) writer.push(piece);
  writer.push(new Uint8Array(0), true);
  return writer.crc >>> 0;
}
