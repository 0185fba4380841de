import { copyInto, type NDArray, sliceAxis, squeeze } from '@ndlight/buffer/internal';
import { linspace } from '@ndlight/create';
import { multiply, subtract } from '@ndlight/ufunc';

/** One axis of the padded array, on which the entries from `start` to `stop` are known and the margins are not. */
export interface Margins {
  readonly array: NDArray;
  readonly axis: number;
  readonly start: number;
  readonly stop: number;
}

/** The margin before the known entries, or the one after. */
export type Side = 0 | 1;

const reversed = (a: NDArray, axis: number): NDArray => sliceAxis(a, axis, null, null, -1);

/** The `count` known entries nearest to one margin. */
export function nearest({ array, axis, start, stop }: Margins, side: Side, count: number): NDArray {
  return side ? sliceAxis(array, axis, stop - count, stop) : sliceAxis(array, axis, start, start + count);
}

/** Fills each margin with what `values` gives for it, broadcast. */
export function fillMargins(margins: Margins, values: (side: Side, width: number) => NDArray): void {
  const { array, axis, start, stop } = margins;
  const length = array.$shape[axis];
  if (start > 0) copyInto(sliceAxis(array, axis, 0, start), values(0, start));
  if (stop < length) copyInto(sliceAxis(array, axis, stop, length), values(1, length - stop));
}

/** Repeats the outermost entries. */
export function fillEdge(margins: Margins): void {
  fillMargins(margins, (side) => nearest(margins, side, 1));
}

/** Runs in equal steps from each end value to the entry at the edge. */
export function fillRamp(margins: Margins, endValue: (side: Side) => NDArray): void {
  const { array, axis } = margins;
  fillMargins(margins, (side, width) => {
    const edge = squeeze(nearest(margins, side, 1), axis);
    const ramp = linspace(endValue(side), edge, width, { endpoint: false, dtype: array.dtype, axis });
    return side ? reversed(ramp, axis) : ramp;
  });
}

/**
 * Grows the known entries outwards until they fill the axis. `extension` gives the next `count` entries on a side, from
 * a source of whole periods, so the known part can triple at each step. `skipped` edge entries belong to no period.
 */
function grow(
  margins: Margins,
  skipped: number,
  extension: (known: Margins, side: Side, count: number, span: number) => NDArray,
): void {
  const { array, axis } = margins;
  const length = array.$shape[axis];
  const period = margins.stop - margins.start - skipped;
  for (let known = margins; known.start > 0 || known.stop < length; ) {
    const { start, stop } = known;
    const span = Math.floor((stop - start - skipped) / period) * period;
    const [from, to] = [Math.max(start - span, 0), Math.min(stop + span, length)];
    const next = { array: sliceAxis(array, axis, from, to), axis, start: start - from, stop: stop - from };
    fillMargins(next, (side, count) => extension(next, side, count, span));
    known = { array, axis, start: from, stop: to };
  }
}

/** Continues the entries periodically. */
export function fillWrap(margins: Margins): void {
  grow(margins, 0, ({ array, axis, start, stop }, side, count, span) => {
    const from = side ? stop - span : start + span - count;
    return sliceAxis(array, axis, from, from + count);
  });
}

/** Mirrors the entries, with or without repeating the edge; an `odd` mirror also turns them over about the edge value. */
export function fillMirror(margins: Margins, repeatEdge: boolean, odd: boolean): void {
  if (margins.stop - margins.start === 1) {
    fillEdge(margins);
    return;
  }
  const skipped = repeatEdge ? 0 : 1;
  grow(margins, skipped, (known, side, count) => {
    const inner = { ...known, start: known.start + skipped, stop: known.stop - skipped };
    const image = reversed(nearest(inner, side, count), known.axis);
    return odd ? subtract.array(multiply.array(nearest(known, side, 1), 2), image) : image;
  });
}
