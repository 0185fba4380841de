// The singular value decomposition of the triangle [[f, g], [0, h]], in forms free of cancellation.
import { EPSILON, hypot, withSign } from '../matrix/entries.js';
import type { Band } from './band.js';
import type { Bases } from './bidiagonal.js';

/** For a `g` that is not zero. */
export function smallerSingularValue(f: number, g: number, h: number): number {
  const [x, y] = [Math.abs(f), Math.abs(h)];
  const larger = (hypot(x + y, g) + hypot(x - y, g)) / 2;
  return (Math.max(x, y) / larger) * Math.min(x, y);
}

/** The larger singular value, and the cosine and sine of the left and then the right rotation, where `|f| ≥ |h|`. */
function leadingTriple(f: number, g: number, h: number): number[] {
  if (Math.abs(f) < EPSILON * Math.abs(g)) return [Math.abs(g), 1, h / g, f / g, 1];
  const drop = (Math.abs(f) - Math.abs(h)) / Math.abs(f);
  const slope = g / f;
  const outer = hypot(2 - drop, slope);
  const inner = hypot(drop, slope);
  const growth = (outer + inner) / 2;
  const tangent = ((slope / (outer + 2 - drop) + slope / (inner + drop)) * (1 + growth)) / 2;
  const cos = 1 / hypot(tangent, 1);
  const sin = tangent * cos;
  return [Math.abs(f) * growth, (cos + sin * slope) / growth, ((h / f) * sin) / growth, cos, sin];
}

/** Diagonalises the block at `i`, putting the singular value of larger magnitude first. */
export function diagonalizePair({ diagonal: d, coupling: e }: Band, i: number, bases: Bases | null): void {
  const [f, g, h] = [d[i], e[i], d[i + 1]];
  const flip = Math.abs(h) > Math.abs(f);
  const [larger, ...turns] = flip ? leadingTriple(h, g, f) : leadingTriple(f, g, h);
  // Reversing the triangle's transpose exchanges left with right, and cosines with sines.
  const [leftCos, leftSin, rightCos, rightSin] = flip ? turns.reverse() : turns;
  d[i] = withSign(larger, leftCos * (f * rightCos + g * rightSin) + leftSin * h * rightSin);
  d[i + 1] = flip ? (h / d[i]) * f : (f / d[i]) * h;
  e[i] = 0;
  bases?.left.rotate(i, i + 1, leftCos, leftSin);
  bases?.right.rotate(i, i + 1, rightCos, rightSin);
}
