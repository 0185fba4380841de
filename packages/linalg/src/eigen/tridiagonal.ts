// Eigenvalues of a symmetric tridiagonal matrix, by the implicit QL iteration with Wilkinson's shift.
import { EPSILON, hypot, SMALLEST_NORMAL, withSign } from '../matrix/entries.js';
import { type RotatedBasis, Rotation } from '../matrix/rotations.js';
import type { Band } from './band.js';

const SWEEPS_PER_VALUE = 30;

/** Diagonalises the 2 by 2 block at `i` in closed form, putting the eigenvalue of larger magnitude first. */
function solvePair({ diagonal: d, coupling: e }: Band, i: number, basis: RotatedBasis | null): void {
  const [a, b, c] = [d[i], e[i], d[i + 1]];
  const gap = hypot(a - c, 2 * b);
  const sumSign = a + c < 0 ? -1 : 1;
  const larger = (a + c + sumSign * gap) / 2;
  const aLeads = Math.abs(a) > Math.abs(c);
  d[i] = larger;
  // The determinant over the larger eigenvalue avoids the cancellation in the other root.
  d[i + 1] = a + c === 0 ? -larger : ((aLeads ? a : c) / larger) * (aLeads ? c : a) - (b / larger) * b;
  e[i] = 0;
  if (!basis) return;
  const differenceSign = a >= c ? 1 : -1;
  const lean = a - c + differenceSign * gap;
  const steep = Math.abs(lean) > Math.abs(2 * b);
  const tangent = steep ? (-2 * b) / lean : -lean / (2 * b);
  const unit = 1 / Math.sqrt(1 + tangent * tangent);
  const [cos, sin] = steep ? [tangent * unit, unit] : [unit, tangent * unit];
  if (sumSign === differenceSign) basis.rotate(i, i + 1, -sin, cos);
  else basis.rotate(i, i + 1, cos, sin);
}

/** Chases a bulge from position `far` to position `near`, where an eigenvalue is emerging. */
function sweep({ diagonal: d, coupling: e }: Band, near: number, far: number, basis: RotatedBasis | null): void {
  const step = far > near ? 1 : -1;
  // The coupling between `i` and `i + step` is at `i + side`.
  const side = step > 0 ? 0 : -1;
  const rotation = new Rotation();
  const slope = (d[near + step] - d[near]) / (2 * e[near + side]);
  let lead = d[far] - d[near] + e[near + side] / (slope + withSign(hypot(slope, 1), slope));
  let moved = 0;
  rotation.sin = 1;
  for (let i = far - step; i !== near - step; i -= step) {
    const kept = rotation.cos * e[i + side];
    const merged = rotation.eliminate(lead, rotation.sin * e[i + side]);
    const { cos, sin } = rotation;
    if (i !== far - step) e[i + step + side] = merged;
    const behind = d[i + step] - moved;
    const mixed = (d[i] - behind) * sin + 2 * cos * kept;
    moved = sin * mixed;
    d[i + step] = behind + moved;
    lead = cos * mixed - kept;
    basis?.rotate(i + step, i, cos, sin);
  }
  d[near] -= moved;
  e[near + side] = lead;
}

/** The last position, from `start` towards `end`, before a negligible coupling, which is then set to zero. */
function unreducedEnd({ diagonal: d, coupling: e }: Band, start: number, end: number): number {
  const step = end > start ? 1 : -1;
  for (let i = start; i !== end; i += step) {
    const link = step > 0 ? i : i - 1;
    if (e[link] * e[link] <= EPSILON * EPSILON * Math.abs(d[i] * d[i + step]) + SMALLEST_NORMAL) {
      e[link] = 0;
      return i;
    }
  }
  return end;
}

/** Leaves the eigenvalues on the diagonal, unsorted, and rotates `basis` to match. Returns whether it converged. */
export function diagonalizeTridiagonal(band: Band, basis: RotatedBasis | null): boolean {
  const d = band.diagonal;
  let sweepsLeft = SWEEPS_PER_VALUE * d.length;
  for (let top = 0; top < d.length; ) {
    const bottom = unreducedEnd(band, top, d.length - 1);
    // A graded block keeps its small eigenvalues accurate when they are found from the small end.
    const step = Math.abs(d[bottom]) < Math.abs(d[top]) ? -1 : 1;
    const last = step > 0 ? bottom : top;
    for (let near = step > 0 ? top : bottom; near !== last; ) {
      const far = unreducedEnd(band, near, last);
      if (far === near) near += step;
      else if (far === near + step) solvePair(band, Math.min(near, far), basis);
      else if (sweepsLeft-- > 0) sweep(band, near, far, basis);
      else return false;
    }
    top = bottom + 1;
  }
  return true;
}
