// Singular values alone, by the differential quotient-difference algorithm of Fernando and Parlett (1994). It works on
// the squares of a bidiagonal matrix, so a step has one division and no square root, and keeps high relative accuracy.
import { EPSILON } from '../matrix/entries.js';
import type { Band } from './band.js';

const TOLERANCE = (16 * EPSILON) ** 2;
const SWEEPS_PER_VALUE = 12;
/** Keeps a shift under its bound in spite of rounding. */
const MARGIN = 1 - 1e-9;
/** Whether the fourth power of an entry is well within range. */
const isTame = (x: number): boolean => Math.abs(x) > 1e-60 && Math.abs(x) < 1e60;

/** The squares of a band, less the shifts so far. */
interface Squares {
  readonly q: number[];
  readonly e: number[];
  /** The sum of `1 / λ²` over the eigenvalues of the block's rows down to each. Its inverse root is under them all. */
  readonly traces: number[];
  sweepsLeft: number;
}

/** Lowers the block's eigenvalues by `shift`. Returns the last row above a negligible coupling, or -1; NaN on failure. */
function sweep({ q, e, traces }: Squares, top: number, bottom: number, shift: number, negligible: number): number {
  let split = -1;
  let d = q[top] - shift;
  // The squared length of a column of the inverse, and the sum of its squared overlaps with the earlier ones.
  let length = 0;
  let overlaps = 0;
  let trace = 0;
  let above = 0;
  for (let i = top; i <= bottom; i++) {
    if (!(d > 0)) return Number.NaN;
    q[i] = i < bottom ? d + e[i] : d;
    const inverse = 1 / q[i];
    overlaps = above * inverse * (overlaps + length * length);
    length = (1 + above * length) * inverse;
    traces[i] = trace += length * length + 2 * overlaps;
    if (i === bottom) break;
    const ratio = q[i + 1] * inverse;
    above = e[i] *= ratio;
    d = d * ratio - shift;
    if (above <= negligible) split = i;
  }
  return split;
}

/** Leaves the block's eigenvalues in `q`. It has been lowered by `lowered`. Returns whether it converged. */
function converge(squares: Squares, first: number, last: number, lowered: number): boolean {
  const { q, e, traces } = squares;
  // What rounding has dropped from the sum of the shifts.
  let dropped = 0;
  for (let top = first, bottom = last; bottom >= top; ) {
    if (bottom === top || e[bottom - 1] <= TOLERANCE * (lowered + q[bottom])) {
      q[bottom] = q[bottom] + dropped + lowered;
      bottom--;
      continue;
    }
    const shift = MARGIN / Math.sqrt(traces[bottom]) || 0;
    const sum = lowered + shift;
    dropped += Math.min(lowered, shift) - (sum - Math.max(lowered, shift));
    lowered = sum;
    const split = sweep(squares, top, bottom, shift, TOLERANCE * lowered);
    if (Number.isNaN(split) || squares.sweepsLeft-- === 0) return false;
    if (split < 0 || split === bottom - 1) continue;
    if (!converge(squares, top, split, lowered + dropped)) return false;
    top = split + 1;
  }
  return true;
}

/** The singular values of an upper bidiagonal matrix, unsorted. Null for one that needs the QR iteration's care. */
export function singularValuesOfBand({ diagonal, coupling }: Band): number[] | null {
  if (!diagonal.every(isTame) || !coupling.every(isTame)) return null;
  const [q, e] = [diagonal, coupling].map((entries) => entries.map((x) => x * x));
  const squares = { q, e, traces: q.map(() => Infinity), sweepsLeft: SWEEPS_PER_VALUE * q.length };
  // Modest entries can still make a value whose square has underflowed.
  return converge(squares, 0, q.length - 1, 0) && q.every((square) => square > 1e-250) ? q.map(Math.sqrt) : null;
}
