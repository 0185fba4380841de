// Singular values of an upper bidiagonal matrix, by the QR iteration of Demmel and Kahan (1990), which finds even the
// smallest to high relative accuracy.
import { EPSILON, SMALLEST_NORMAL, withSign } from '../matrix/entries.js';
import { type RotatedBasis, Rotation } from '../matrix/rotations.js';
import type { Band } from './band.js';
import { diagonalizePair, smallerSingularValue } from './pair.js';

const TOLERANCE = 16 * EPSILON;
const SWEEPS_PER_VALUE = 30;

/** The left and right singular vectors so far. */
export interface Bases {
  readonly left: RotatedBasis;
  readonly right: RotatedBasis;
}

/**
 * An unreduced block, seen from the end at which its sweeps start. Going upwards is going down the transpose, so the
 * two bases change places.
 */
interface Block {
  readonly first: number;
  readonly last: number;
  readonly step: number;
  /** The coupling between `i` and `i + step` is at `i + side`. */
  readonly side: number;
  readonly bases: Bases | null;
}

/** Splits the block at a negligible coupling or, if there is none, sweeps it. Returns whether it swept. */
function advance(band: Band, block: Block): boolean {
  const { diagonal: d, coupling: e } = band;
  const { first, last, step, side } = block;
  const lastLink = last - step + side;
  if (Math.abs(e[lastLink]) <= TOLERANCE * Math.abs(d[last])) {
    e[lastLink] = 0;
    return false;
  }
  // `bound` follows a lower estimate of the smallest singular value of the part seen so far.
  let bound = Math.abs(d[first]);
  let smallest = bound;
  let largest = bound;
  for (let i = first; i !== last; i += step) {
    const link = Math.abs(e[i + side]);
    if (link <= TOLERANCE * bound) {
      e[i + side] = 0;
      return false;
    }
    bound = Math.abs(d[i + step]) * (bound / (bound + link));
    smallest = Math.min(smallest, bound);
    largest = Math.max(largest, link, Math.abs(d[i + step]));
  }
  // A shift would cost a tiny singular value its relative accuracy.
  const graded = 100 * d.length * (smallest / largest) <= 1;
  const shift = graded ? 0 : smallerSingularValue(d[last - step], e[lastLink], d[last]);
  if (graded || (shift / d[first]) ** 2 < EPSILON) unshiftedSweep(band, block);
  else shiftedSweep(band, block, shift);
  return true;
}

function unshiftedSweep({ diagonal: d, coupling: e }: Band, { first, last, step, side, bases }: Block): void {
  const columns = new Rotation();
  const rows = new Rotation();
  for (let i = first; i !== last; i += step) {
    const merged = columns.eliminate(d[i] * columns.cos, e[i + side]);
    if (i !== first) e[i - step + side] = rows.sin * merged;
    d[i] = rows.eliminate(rows.cos * merged, d[i + step] * columns.sin);
    bases?.right.rotate(i, i + step, columns.cos, columns.sin);
    bases?.left.rotate(i, i + step, rows.cos, rows.sin);
  }
  const rest = d[last] * columns.cos;
  d[last] = rest * rows.cos;
  e[last - step + side] = rest * rows.sin;
}

function shiftedSweep(
  { diagonal: d, coupling: e }: Band,
  { first, last, step, side, bases }: Block,
  shift: number,
): void {
  const columns = new Rotation();
  const rows = new Rotation();
  let lead = (Math.abs(d[first]) - shift) * (withSign(1, d[first]) + shift / d[first]);
  let bulge = e[first + side];
  for (let i = first; i !== last; i += step) {
    const next = i + step;
    const merged = columns.eliminate(lead, bulge);
    if (i !== first) e[i - step + side] = merged;
    const link = columns.cos * e[i + side] - columns.sin * d[i];
    const below = columns.cos * d[next];
    d[i] = rows.eliminate(columns.cos * d[i] + columns.sin * e[i + side], columns.sin * d[next]);
    lead = rows.cos * link + rows.sin * below;
    d[next] = rows.cos * below - rows.sin * link;
    if (next !== last) {
      bulge = rows.sin * e[next + side];
      e[next + side] *= rows.cos;
    }
    bases?.right.rotate(i, next, columns.cos, columns.sin);
    bases?.left.rotate(i, next, rows.cos, rows.sin);
  }
  e[last - step + side] = lead;
}

/** The size below which a coupling disturbs no singular value. */
function negligibleSize({ diagonal: d, coupling: e }: Band): number {
  let bound = Math.abs(d[0]);
  let smallest = bound;
  for (let i = 1; i < d.length && smallest > 0; i++) {
    bound = Math.abs(d[i]) * (bound / (bound + Math.abs(e[i - 1])));
    smallest = Math.min(smallest, bound);
  }
  return Math.max((TOLERANCE * smallest) / Math.sqrt(d.length), SMALLEST_NORMAL / EPSILON);
}

/** Leaves the singular values on the diagonal, signed and unsorted, rotating the bases. Returns whether it converged. */
export function diagonalizeBidiagonal(band: Band, bases: Bases | null): boolean {
  const { diagonal: d, coupling: e } = band;
  const negligible = negligibleSize(band);
  let sweepsLeft = SWEEPS_PER_VALUE * d.length;
  let previousTop = d.length;
  let downwards = true;
  for (let bottom = d.length - 1; bottom > 0; ) {
    let top = bottom;
    while (top > 0 && Math.abs(e[top - 1]) > negligible) top--;
    if (top === bottom) bottom--;
    else if (top === bottom - 1) diagonalizePair(band, top, bases);
    else {
      // Sweep from the large end to the small one, and keep the direction until the block is finished.
      if (bottom < previousTop) downwards = Math.abs(d[top]) >= Math.abs(d[bottom]);
      previousTop = top;
      const block = downwards
        ? { first: top, last: bottom, step: 1, side: 0, bases }
        : { first: bottom, last: top, step: -1, side: -1, bases: bases && { left: bases.right, right: bases.left } };
      if (advance(band, block) && sweepsLeft-- === 0) return false;
    }
  }
  return true;
}
