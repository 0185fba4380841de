// The single-shift QR step for complex matrices.

import type { Matrix } from '@ndlight/products/internal';
import { hypot, withSign } from '../matrix/entries.js';
import type { QRStep, SchurForm, Stall } from './schur.js';

type Pair = readonly [re: number, im: number];

const entry = (t: Matrix, i: number, j: number, unit = 1): Pair => [t.re(i, j) / unit, t.im(i, j) / unit];
const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];

function squareRoot([re, im]: Pair): Pair {
  const major = Math.sqrt((hypot(re, im) + Math.abs(re)) / 2);
  const minor = major === 0 ? 0 : Math.abs(im) / (2 * major);
  return re >= 0 ? [major, withSign(minor, im)] : [minor, withSign(major, im)];
}

/** Wilkinson's shift: the eigenvalue of the last 2 by 2 block that is nearer its corner. */
function shift(t: Matrix, top: number, bottom: number, stall: Stall): Pair {
  if (stall) {
    const [corner, row] = stall === 'top' ? [top, top + 1] : [bottom, bottom];
    return [t.re(corner, corner) + 0.75 * t.weight(row, row - 1), t.im(corner, corner)];
  }
  const [re, im] = entry(t, bottom, bottom);
  const gap = [t.re(bottom - 1, bottom - 1) - re, t.im(bottom - 1, bottom - 1) - im];
  const unit = hypot(gap[0], gap[1]) + t.weight(bottom - 1, bottom) + t.weight(bottom, bottom - 1);
  const half: Pair = [gap[0] / unit / 2, gap[1] / unit / 2];
  const cross = times(entry(t, bottom - 1, bottom, unit), entry(t, bottom, bottom - 1, unit));
  const square = times(half, half);
  const root = squareRoot([square[0] + cross[0], square[1] + cross[1]]);
  const sign = half[0] * root[0] + half[1] * root[1] < 0 ? -1 : 1;
  const far = [half[0] + sign * root[0], half[1] + sign * root[1]];
  const radius = hypot(far[0], far[1]);
  if (radius === 0) return [re, im];
  const near = times(cross, [far[0] / radius, -far[1] / radius]);
  return [re - (near[0] / radius) * unit, im - (near[1] / radius) * unit];
}

/** Writes `[[x̄, ȳ], [-y, x]]`, or its conjugate for a `sign` of -1, as a real matrix of twice the size. */
function setRotation(mixer: Matrix, x: Pair, y: Pair, sign: number): void {
  const real = [x[0], y[0], -y[0], x[0]];
  const imaginary = [-x[1], -y[1], -y[1], x[1]];
  for (let i = 0; i < 4; i++) {
    const [row, col] = [i >> 1, i & 1];
    mixer.set(row, col, real[i]);
    mixer.set(row + 2, col + 2, real[i]);
    mixer.set(row + 2, col, sign * imaginary[i]);
    mixer.set(row, col + 2, -sign * imaginary[i]);
  }
}

/** Applies, at rows `k` and `k + 1`, the unitary similarity that takes `(x, y)` to `(r, 0)`, and returns `r`. */
export function rotateComplex(form: SchurForm, k: number, x: Pair, y: Pair): number {
  const size = Math.max(Math.abs(x[0]), Math.abs(x[1]), Math.abs(y[0]), Math.abs(y[1]));
  if (size === 0) return 0;
  const radius = hypot(hypot(x[0] / size, x[1] / size), hypot(y[0] / size, y[1] / size));
  const unitX: Pair = [x[0] / size / radius, x[1] / size / radius];
  const unitY: Pair = [y[0] / size / radius, y[1] / size / radius];
  const mixer = form.mixer(4);
  setRotation(mixer, unitX, unitY, 1);
  form.mixRows(mixer, k, 2);
  setRotation(mixer, unitX, unitY, -1);
  form.mixColumns(mixer, k, 2);
  return radius * size;
}

function sweep(form: SchurForm, top: number, bottom: number, stall: Stall): void {
  const { t } = form;
  const [re, im] = shift(t, top, bottom, stall);
  rotateComplex(form, top, [t.re(top, top) - re, t.im(top, top) - im], entry(t, top + 1, top));
  for (let k = top + 1; k < bottom; k++) {
    t.set(k, k - 1, rotateComplex(form, k, entry(t, k, k - 1), entry(t, k + 1, k - 1)));
    t.set(k + 1, k - 1, 0);
  }
}

export const complexStep: QRStep = { sweep };
