// Francis's double-shift QR step, which finds complex conjugate pairs in real arithmetic.

import type { Matrix } from '@ndlight/products/internal';
import { hypot, withSign } from '../matrix/entries.js';
import type { QRStep, SchurForm, Stall } from './schur.js';

/** The shifts `re ± im·i`: the eigenvalues of the last 2 by 2 block or, if real, twice the one nearer its corner. */
function shifts(t: Matrix, top: number, bottom: number, stall: Stall): [re: number, im: number] {
  if (stall) {
    const [corner, row] = stall === 'top' ? [top, top + 2] : [bottom, bottom];
    const size = t.weight(row, row - 1) + t.weight(row - 1, row - 2);
    return [t.re(corner, corner) + 0.75 * size, 0.66 * size];
  }
  const corner = t.re(bottom, bottom);
  const half = (t.re(bottom - 1, bottom - 1) - corner) / 2;
  const size = Math.abs(half) + t.weight(bottom - 1, bottom) + t.weight(bottom, bottom - 1);
  const discriminant = (half / size) ** 2 + (t.re(bottom - 1, bottom) / size) * (t.re(bottom, bottom - 1) / size);
  const root = size * Math.sqrt(Math.abs(discriminant));
  return discriminant <= 0 ? [corner + half, root] : [corner + half - withSign(root, half), 0];
}

/** Fills `mixer` with the reflector that takes `(x, y, z)` to a multiple of `e₁`, and returns that multiple. */
function setReflector(mixer: Matrix, x: number, y: number, z: number): number {
  const size = Math.abs(x) + Math.abs(y) + Math.abs(z);
  const [a, b, c] = [x / size, y / size, z / size];
  const beta = -withSign(Math.sqrt(a * a + b * b + c * c), a);
  const tau = (beta - a) / beta;
  const v = [1, b / (a - beta), c / (a - beta)];
  for (let i = 0; i < mixer.rows; i++) {
    for (let j = 0; j < mixer.rows; j++) mixer.set(i, j, (i === j ? 1 : 0) - tau * v[i] * v[j]);
  }
  return beta * size;
}

function sweep(form: SchurForm, top: number, bottom: number, stall: Stall): void {
  const { t } = form;
  const [re, im] = shifts(t, top, bottom, stall);
  // The first column of (t - shift)(t - conjugate shift), scaled.
  const offset = t.re(top, top) - re;
  const size = Math.abs(offset) + im + t.weight(top + 1, top);
  const below = t.re(top + 1, top) / size;
  let x = below * t.re(top, top + 1) + offset * (offset / size) + im * (im / size);
  let y = below * (offset + (t.re(top + 1, top + 1) - re));
  let z = below * t.re(top + 2, top + 1);
  for (let k = top; k < bottom; k++) {
    const count = Math.min(3, bottom - k + 1);
    if (k > top) {
      x = t.re(k, k - 1);
      y = t.re(k + 1, k - 1);
      z = count === 3 ? t.re(k + 2, k - 1) : 0;
    }
    if (y === 0 && z === 0) continue;
    const mixer = form.mixer(count);
    const merged = setReflector(mixer, x, y, z);
    for (let i = 0; i < count && k > top; i++) t.set(k + i, k - 1, i === 0 ? merged : 0);
    form.mixRows(mixer, k, count);
    form.mixColumns(mixer, k, count);
  }
}

function rotate(form: SchurForm, top: number, x: number, y: number): void {
  const mixer = form.mixer(2);
  const radius = hypot(x, y);
  mixer.set(0, 0, x / radius);
  mixer.set(0, 1, y / radius);
  mixer.set(1, 0, -y / radius);
  mixer.set(1, 1, x / radius);
  form.mixRows(mixer, top, 2);
  form.mixColumns(mixer, top, 2);
}

function setBlock(t: Matrix, top: number, entries: readonly number[]): void {
  for (const [i, value] of entries.entries()) t.set(top + (i >> 1), top + (i & 1), value);
}

/** Makes a 2 by 2 block triangular if its eigenvalues are real, or else gives it an even diagonal. */
function finishPair(form: SchurForm, top: number): void {
  const { t } = form;
  const [a, b, c, d] = [t.re(top, top), t.re(top, top + 1), t.re(top + 1, top), t.re(top + 1, top + 1)];
  if (c === 0 || (a === d && Math.sign(b) === -Math.sign(c))) return;
  if (b === 0) {
    rotate(form, top, 0, 1);
    return;
  }
  const half = (a - d) / 2;
  const size = Math.max(Math.abs(half), Math.abs(b), Math.abs(c));
  const [large, small] = Math.abs(b) > Math.abs(c) ? [b, c] : [c, b];
  const discriminant = (half / size) * half + (large / size) * small;
  if (discriminant >= 0) {
    // The unscaled root is exact more often, but its square may underflow.
    const square = half * half + b * c;
    const root = square > 1e-290 ? Math.sqrt(square) : Math.sqrt(size) * Math.sqrt(discriminant);
    const step = half + withSign(root, half);
    rotate(form, top, step, c);
    setBlock(t, top, [d + step, b - c, 0, step === 0 ? d : d - (large / step) * small]);
    return;
  }
  const spread = hypot(b + c, a - d);
  rotate(form, top, spread + Math.abs(b + c), -(a - d) * withSign(1, b + c));
  t.set(top, top, (a + d) / 2);
  t.set(top + 1, top + 1, (a + d) / 2);
  // Rounding may have left the eigenvalues real after all.
  finishPair(form, top);
}

export const realStep: QRStep = { sweep, finishPair };
