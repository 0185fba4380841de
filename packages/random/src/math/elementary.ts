// `log`, `exp` and `pow` to about 0.51 ulp. The C library under NumPy is that accurate and engines' `Math` is not, so
// with `Math` many variates would differ from NumPy's in the last bit, and from one engine to the next.
import type { Value } from '@ndlight/kernels';

const STEPS = 256;
const LN2_HIGH = 0.6931471805598903;
const LN2_LOW = 5.497923018708371e-14;
const SMALLEST = 2 ** -1000;
const LARGEST = 2 ** 1000;

/** For each `c = i / STEPS` near 1, `1 / c` and `log(c)` in two parts, of which the first adds exactly to `k ln 2`. */
const table = new Float64Array(3 * 364);
/** `2 ** -k` at `k + 1023`. */
const scales = new Float64Array(2047);
/** The argument of {@link splitLog}, then the two parts of its result. Memory spares them being boxed. */
const parts = new Float64Array(2);
const partWords = new Int32Array(parts.buffer);

function buildTables(): void {
  for (let i = 180; i < 364; i++) {
    // log(c) = 2 atanh((c - 1) / (c + 1)), in fixed point with 120 fraction bits.
    const [top, bottom] = [BigInt(i - STEPS), BigInt(i + STEPS)];
    let sum = 0n;
    for (let term = (top << 121n) / bottom, n = 1n; term; term = (term * top * top) / (bottom * bottom), n += 2n) {
      sum += term / n;
    }
    const high = sum >> 78n;
    table.set([STEPS / i, Number(high) / 2 ** 42, Number(sum - (high << 78n)) / 2 ** 120], 3 * i);
  }
  for (let i = 0, scale = 2 ** 1023; i < scales.length; i++, scale /= 2) scales[i] = scale;
}

/** Replaces `parts[0]`, which is positive and normal, by its logarithm as an unrounded sum, good to 2^-69. */
function splitLog(): void {
  const k = (partWords[1] - 0x3fe6a09e) >> 20;
  const z = parts[0] * scales[k + 1023];
  const i = (z * 256 + 0.5) | 0;
  const c = i / 256;
  const r = (z - c) * table[3 * i];
  const rHigh = Math.fround(r);
  const base = k * LN2_HIGH + table[3 * i + 1];
  const high = base + rHigh;
  const r2 = r * r;
  const series = r2 * (r * (1 / 3) - 0.5 + r2 * (r * 0.2 - 0.25 + r2 * (r * (1 / 7) - 1 / 6)));
  parts[0] = high;
  parts[1] = base - high + rHigh + (k * LN2_LOW + table[3 * i + 2]) + (z - c - rHigh * c) * table[3 * i] + series;
}

/** Whether `x` is in the range that {@link splitLog} serves; if so, leaves its logarithm in `parts`. */
function takeLog(x: number): boolean {
  if (!(x > SMALLEST && x < LARGEST)) return false;
  if (scales[0] === 0) buildTables();
  parts[0] = x;
  splitLog();
  return true;
}

export const log = (x: number): number => (takeLog(x) ? parts[0] + parts[1] : Math.log(x));

/** The table that {@link emitLog} reads. */
export function logTable(): Float64Array {
  if (scales[0] === 0) buildTables();
  return table;
}

/** {@link log} of a positive, normal number in Wasm, step for step, with the table at address `tableAt`. */
export function emitLog(x: Value, tableAt: number): Value {
  const k = x
    .as('i64')
    .sub(0x3fe6a09en << 32n)
    .shr(52);
  const z = x.as('i64').sub(k.shl(52)).as('f64');
  const nearest = z.mul(STEPS).add(0.5).floor();
  // Adding 2^52 leaves the integer in the low bits.
  const entry = nearest
    .add(2 ** 52)
    .as('i64')
    .to('i32')
    .mul(24);
  const [inverse, logHigh, logLow] = [0, 8, 16].map((offset) => x.fn.load('f64', entry, tableAt + offset));
  const [c, exponent] = [nearest.mul(1 / STEPS), k.to('f64')];
  const r = z.sub(c).mul(inverse);
  const rHigh = r.to('f32').to('f64');
  const base = exponent.mul(LN2_HIGH).add(logHigh);
  const high = base.add(rHigh);
  const r2 = r.mul(r);
  const terms = (n: number): Value => r.mul(1 / (n + 1)).sub(1 / n);
  const series = r2.mul(terms(2).add(r2.mul(terms(4).add(r2.mul(terms(6))))));
  const low = base.sub(high).add(rHigh).add(exponent.mul(LN2_LOW).add(logLow));
  return high.add(low.add(z.sub(c).sub(rHigh.mul(c)).mul(inverse)).add(series));
}

/** One Newton step from `estimate` towards the number whose logarithm is `high + low`. */
const refine = (estimate: number, high: number, low: number): number =>
  takeLog(estimate) ? estimate + estimate * (high - parts[0] + (low - parts[1])) : estimate;

export const exp = (x: number): number => refine(Math.exp(x), x, 0);

export function pow(x: number, y: number): number {
  if (!(Math.abs(y) < 1e15 && takeLog(x))) return x === 1 ? 1 : x ** y;
  // Products of 24-bit halves are exact.
  const logHigh = Math.fround(parts[0]);
  const logLow = parts[0] - logHigh + parts[1];
  const yHigh = Math.fround(y);
  const high = yHigh * logHigh;
  const low = (y - yHigh) * logHigh + y * logLow;
  return refine(Math.exp(high + low), high, low);
}
