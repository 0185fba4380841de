// Passes over the entries of a float64 matrix: the linear and quadratic work around the kernels.
import { moveItems, type Run } from '@ndlight/buffer/internal';
import { builtin } from '@ndlight/dtype/internal';
import type { Matrix } from '@ndlight/products/internal';

export const EPSILON = 2 ** -53;
export const SMALLEST_NORMAL = 2 ** -1022;

/** `sqrt(x² + y²)`. `Math.hypot` is several times slower, so it only sees what could overflow or underflow. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y);
}

/** `magnitude` with the sign of `sign`, counting that of zero. */
export const withSign = (magnitude: number, sign: number): number =>
  sign < 0 || Object.is(sign, -0) ? -Math.abs(magnitude) : Math.abs(magnitude);

/** Whether the kernels for real numbers can reach a matrix. */
export const isRealInHeap = (a: Matrix): boolean => !a.isComplex && a.memory.isHeap;

/** Whether a pass over `a` should take it column by column. */
const runsDown = (a: Matrix): boolean => a.cols === 1 || (a.rows > 1 && a.rowStep < a.colStep);

/** From this many entries, a copy is worth handing to the kernels that arrays use. */
const LARGE_COPY = 256;

const runOf = (a: Matrix): Run => ({
  memory: a.memory,
  address: 8 * a.at,
  stride: 8 * a.colStep,
  rowStride: 8 * a.rowStep,
});

/** Copies the real parts times `sign`: all of them, or with a `slant` of 1 those on and above the diagonal. */
function copyPlane(target: Matrix, source: Matrix, sign: number, slant: number): void {
  const { rows, cols, colStep: toStep } = target;
  if (sign > 0 && slant === 0 && rows * cols >= LARGE_COPY) {
    if (runsDown(target)) moveItems(builtin.float64, runOf(source.T), runOf(target.T), rows, cols);
    else moveItems(builtin.float64, runOf(source), runOf(target), cols, rows);
    return;
  }
  const to = target.memory.f64;
  const from = source.memory.f64;
  const fromStep = source.colStep;
  for (let i = 0; i < rows; i++) {
    let t = target.index(i, slant * i);
    let s = source.index(i, slant * i);
    for (let j = slant * i; j < cols; j++, t += toStep, s += fromStep) to[t] = sign * from[s];
  }
}

/** Copies between matrices of one shape. Imaginary parts are left alone unless both have them. */
export function copy(target: Matrix, source: Matrix, part: 'all' | 'upper' = 'all'): void {
  if (target.cols === 1 && target.rows > 1 && part === 'all') {
    copy(target.T, source.T);
    return;
  }
  const slant = part === 'upper' ? 1 : 0;
  copyPlane(target, source, 1, slant);
  if (target.isComplex && source.isComplex)
    copyPlane(target.imag, source.imag, target.imagSign * source.imagSign, slant);
}

export function fill(a: Matrix, value: number): void {
  for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.cols; j++) a.set(i, j, value, value);
}

/** Swaps two rows; for columns, pass the transpose. */
export function swapRows(a: Matrix, first: number, second: number): void {
  if (first === second) return;
  const data = a.memory.f64;
  const { cols, colStep, imagShift } = a;
  const distance = (second - first) * a.rowStep;
  for (let plane = 0; plane < (imagShift === 0 ? 1 : 2); plane++) {
    for (let j = 0, at = a.index(first, 0) + plane * imagShift; j < cols; j++, at += colStep) {
      const held = data[at];
      data[at] = data[at + distance];
      data[at + distance] = held;
    }
  }
}

/** Multiplies a row or a column by `re + im·i`. */
export function scale(line: Matrix, re: number, im = 0): void {
  const data = line.memory.f64;
  const { imagShift } = line;
  const step = line.cols === 1 ? line.rowStep : line.colStep;
  const turn = im * line.imagSign;
  for (let left = line.rows * line.cols, at = line.at; left > 0; left--, at += step) {
    const x = data[at];
    data[at] = x * re;
    if (imagShift === 0) continue;
    data[at] -= data[at + imagShift] * turn;
    data[at + imagShift] = x * turn + data[at + imagShift] * re;
  }
}

/** Divides a row or a column by `re + im·i`. It really divides, so that equal rows cancel exactly in elimination. */
export function divide(line: Matrix, re: number, im = 0): void {
  let divisor = re;
  if (im !== 0) {
    // Smith's method, which never squares the divisor.
    const mostlyReal = Math.abs(re) >= Math.abs(im);
    const ratio = mostlyReal ? im / re : re / im;
    divisor = mostlyReal ? re + im * ratio : im + re * ratio;
    scale(line, mostlyReal ? 1 : ratio, mostlyReal ? -ratio : -1);
  }
  const data = line.memory.f64;
  const { imagShift } = line;
  const step = line.cols === 1 ? line.rowStep : line.colStep;
  for (let left = line.rows * line.cols, at = line.at; left > 0; left--, at += step) {
    data[at] /= divisor;
    if (imagShift !== 0) data[at + imagShift] /= divisor;
  }
}

/** The largest {@link Matrix.weight}, halved so that it cannot overflow; NaN if any entry is. */
function largestHalf(a: Matrix): number {
  const lines = runsDown(a) ? a.T : a;
  const data = a.memory.f64;
  const { cols, colStep, imagShift } = lines;
  let largest = 0;
  for (let i = 0; i < lines.rows; i++) {
    for (let j = 0, at = lines.index(i, 0); j < cols; j++, at += colStep) {
      const half = Math.abs(data[at]) / 2 + (imagShift === 0 ? 0 : Math.abs(data[at + imagShift]) / 2);
      if (half > largest || Number.isNaN(half)) largest = half;
    }
  }
  return largest;
}

/** The Euclidean length of a row or a column, safe from overflow and underflow. */
export function length(line: Matrix): number {
  const data = line.memory.f64;
  const { imagShift } = line;
  const count = line.rows * line.cols;
  const step = line.cols === 1 ? line.rowStep : line.colStep;
  let sum = 0;
  for (let i = 0, at = line.at; i < count; i++, at += step) {
    sum += data[at] * data[at];
    if (imagShift !== 0) sum += data[at + imagShift] * data[at + imagShift];
  }
  if (!(sum < 1e-290 || sum > 1e290)) return Math.sqrt(sum);
  let result = 0;
  for (let i = 0, at = line.at; i < count; i++, at += step) {
    const im = imagShift === 0 ? 0 : data[at + imagShift];
    if (data[at] !== 0 || im !== 0) result = Math.hypot(result, data[at], im);
  }
  return result;
}

/**
 * Scales a very large or very small matrix by a power of two, so that iterations can square its entries.
 * Returns the factor that undoes it, which is NaN or infinite if an entry is.
 */
export function scaleIntoRange(a: Matrix): number {
  const largest = largestHalf(a);
  if (!Number.isFinite(largest)) return largest;
  if (largest === 0 || (largest > 2 ** -100 && largest < 2 ** 200)) return 1;
  const exponent = Math.round(Math.log2(largest));
  const factor = 2 ** (exponent > 0 ? exponent - 200 : exponent);
  for (let j = 0; j < a.cols; j++) divide(a.column(j), factor);
  return factor;
}
