/* Sorting values in JavaScript, and cutting up what is too large for the heap. */
import { allocate, castTo, copyInto, elementsOf, type NDArray, release, sliceAxis } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import { NAT } from '@ndlight/scalars';
import type { Ranks } from '../kernels/workspace.js';

/** The most elements in a piece of a huge array. */
export const PIECE_LENGTH = 1 << 23;
const PIVOT_SAMPLES = 63;
/** How often an element may be partitioned before the engine's sort takes its stretch. */
const MAX_SPLITS = 40;

/** Any typed array of numbers or of bigints; the same code serves both. */
type Values = Float64Array;

/** A copy in C order whose elements compare as they are stored. Halves are stored as their bits, so become singles. */
function comparableCopy(a: NDArray): NDArray {
  const { native } = a.dtype;
  const copy = allocate(a.shape, native === builtin.float16 ? builtin.float32 : native);
  copyInto(copy, a);
  return copy;
}

/** Moves NaN and NaT to the end of a stretch, and returns where they start. As in the kernels, NaN loses its payload. */
function setMissingAside(values: Values, start: number, end: number, { kind }: NDArray['dtype']): number {
  if (kind !== 'f' && kind !== 'm' && kind !== 'M') return end;
  let kept = start;
  if (kind === 'f') {
    for (let i = start; i < end; i++) if (!Number.isNaN(values[i])) values[kept++] = values[i];
  } else for (let i = start; i < end; i++) if ((values[i] as unknown) !== NAT) values[kept++] = values[i];
  if (kept < end) values.fill((kind === 'f' ? NaN : NAT) as number, kept, end);
  return kept;
}

/** A native copy of `a`, whose dtype has a key type, with each lane sorted. */
export function sortPlain(a: NDArray): NDArray {
  const sorted = comparableCopy(a);
  const [values, length] = [elementsOf<Values>(sorted), a.$shape[a.ndim - 1]];
  for (let start = 0; start < values.length; start += length) {
    values.subarray(start, setMissingAside(values, start, start + length, a.dtype)).sort();
  }
  return castTo(sorted, a.dtype.native);
}

/** Moves the values below `pivot`, or with `orEqual` those up to it, to the front, and returns where the rest start. */
function split(values: Values, start: number, end: number, pivot: number, orEqual: boolean): number {
  let boundary = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[boundary];
    values[boundary] = value;
    boundary += orEqual ? +(value <= pivot) : +(value < pivot);
  }
  return boundary;
}

function pivotOf(values: Values, start: number, end: number): number {
  const step = (end - start) / PIVOT_SAMPLES;
  const samples = Array.from({ length: PIVOT_SAMPLES }, (_, i) => values[start + Math.floor(i * step)]);
  return samples.sort((x, y) => Number(x > y) - Number(x < y))[PIVOT_SAMPLES >> 1];
}

/**
 * Like {@link sortPlain}, or a partition at `ranks`, through `sortPiece` on at most `most` elements at a time: some whole
 * lanes, or the stretches into which a quicksort divides a longer one.
 */
export function sortInPieces(
  a: NDArray,
  ranks: Ranks,
  sortPiece: (piece: NDArray, ranks: Ranks) => NDArray,
  most = PIECE_LENGTH,
): NDArray {
  const sorted = comparableCopy(a);
  const [flat, values, length] = [sorted.reshape([a.size]), elementsOf<Values>(sorted), a.$shape[a.ndim - 1]];
  const finish = (piece: NDArray, wanted: Ranks): void => {
    const result = sortPiece(piece, wanted);
    copyInto(piece, result);
    release(result);
  };
  const divide = (lane: number, start: number, end: number, splits: number): void => {
    const wanted = ranks?.map((rank) => lane + rank - start).filter((rank) => rank >= 0 && rank < end - start) ?? null;
    if (end - start < 2 || wanted?.length === 0) return;
    if (end - start <= most) finish(sliceAxis(flat, 0, start, end), wanted);
    else if (splits === MAX_SPLITS) values.subarray(start, end).sort();
    else {
      const pivot = pivotOf(values, start, end);
      let boundary = split(values, start, end, pivot, false);
      if (boundary > start) divide(lane, start, boundary, splits + 1);
      else {
        // The pivot is the least value, so its equals are in place once set apart, but for the signs of zeros.
        boundary = split(values, start, end, pivot, true);
        if (pivot === 0 && a.dtype.kind === 'f' && !ranks) values.subarray(start, boundary).sort();
      }
      divide(lane, boundary, end, splits + 1);
    }
  };
  const step = length * Math.max(1, Math.floor(most / length));
  for (let start = 0; start < a.size; start += step) {
    const end = Math.min(start + step, a.size);
    if (length <= most) finish(sliceAxis(flat, 0, start, end).reshape([-1, length]), ranks);
    else divide(start, start, setMissingAside(values, start, end, a.dtype), 0);
  }
  return castTo(sorted, a.dtype.native);
}
