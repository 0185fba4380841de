import { log } from '../math/elementary.js';
import type { BitStream } from '../stream.js';
import type { Source } from './source.js';

/** Draws for one `n` and one `p` of at most a half. */
type Draw = (bits: BitStream) => number;

function inversion(n: number, p: number, legacy: boolean): Draw {
  const q = 1 - p;
  const chanceOfNone = Math.exp(n * (legacy ? log(q) : Math.log1p(-p)));
  const bound = Math.min(n, n * p + 10 * Math.sqrt(n * p * q + 1));
  return (bits) => {
    for (;;) {
      let u = bits.nextDouble();
      let chance = chanceOfNone;
      for (let x = 0; x <= bound; x++) {
        if (!(u > chance)) return x;
        u -= chance;
        chance = ((n - x) * p * chance) / ((x + 1) * q);
      }
    }
  };
}

/** The remainder of Stirling's formula, with the leading coefficient that NumPy's stream depends on (not 13860). */
function stirlingRemainder(x: number): number {
  const square = x * x;
  return (13680 - (462 - (132 - (99 - 140 / square) / square) / square) / square) / x / 166320;
}

/** Whether `v` is at most the probability of `y` over that of the mode. */
function isUnderMass(n: number, p: number, mode: number, y: number, v: number): boolean {
  const q = 1 - p;
  const variance = n * p * q;
  const k = Math.abs(y - mode);
  if (k <= 20 || k >= variance / 2 - 1) {
    const odds = p / q;
    const a = odds * (n + 1);
    let ratio = 1;
    for (let i = mode + 1; i <= y; i++) ratio *= a / i - odds;
    for (let i = y + 1; i <= mode; i++) ratio /= a / i - odds;
    return v <= ratio;
  }
  const slack = (k / variance) * ((k * (k / 3 + 0.625) + 1 / 6) / variance + 0.5);
  const normalLog = (-k * k) / (2 * variance);
  const logV = log(v);
  if (logV < normalLog - slack) return true;
  if (logV > normalLog + slack) return false;
  const [x1, f1, z, w] = [y + 1, mode + 1, n + 1 - mode, n - y + 1];
  const leading = (mode + 0.5) * log(f1 / x1) + (n - mode + 0.5) * log(z / w) + (y - mode) * log((w * p) / (x1 * q));
  return logV <= leading + stirlingRemainder(f1) + stirlingRemainder(z) + stirlingRemainder(x1) + stirlingRemainder(w);
}

/** Kachitvichyanukul and Schmeiser's BTPE (1988): a triangle, two parallelograms and two exponential tails. */
function btpe(n: number, p: number): Draw {
  const q = 1 - p;
  const peak = n * p + p;
  const mode = Math.floor(peak);
  const triangleEnd = Math.floor(2.195 * Math.sqrt(n * p * q) - 4.6 * q) + 0.5;
  const centre = mode + 0.5;
  const left = centre - triangleEnd;
  const right = centre + triangleEnd;
  const c = 0.134 + 20.5 / (15.3 + mode);
  const rate = (slope: number): number => slope * (1 + slope / 2);
  const leftRate = rate((peak - left) / (peak - left * p));
  const rightRate = rate((right - peak) / (right * q));
  const parallelogramEnd = triangleEnd * (1 + 2 * c);
  const leftTailEnd = parallelogramEnd + c / leftRate;
  const area = leftTailEnd + c / rightRate;
  return (bits) => {
    for (;;) {
      const u = bits.nextDouble() * area;
      let v = bits.nextDouble();
      let y: number;
      if (u <= triangleEnd) return Math.floor(centre - triangleEnd * v + u);
      if (u <= parallelogramEnd) {
        const x = left + (u - triangleEnd) / c;
        v = v * c + 1 - Math.abs(mode - x + 0.5) / triangleEnd;
        if (v > 1) continue;
        y = Math.floor(x);
      } else if (u <= leftTailEnd) {
        y = Math.floor(left + log(v) / leftRate);
        v = v * (u - parallelogramEnd) * leftRate;
      } else {
        y = Math.floor(right - log(v) / rightRate);
        v = v * (u - leftTailEnd) * rightRate;
      }
      if (y >= 0 && y <= n && isUnderMass(n, p, mode, y, v)) return y;
    }
  };
}

let recent: { n: number; p: number; legacy: boolean; draw: Draw } | undefined;

/** `legacy` is apart from the source, because the legacy multinomial draws the newer binomial. */
export function binomial({ bits }: Source, n: number, p: number, legacy = false): number {
  if (!legacy && (n === 0 || p === 0)) return 0;
  if (recent?.n !== n || recent.p !== p || recent.legacy !== legacy) {
    const rarer = p <= 0.5 ? p : 1 - p;
    recent = { n, p, legacy, draw: rarer * n > 30 ? btpe(n, rarer) : inversion(n, rarer, legacy) };
  }
  return p <= 0.5 ? recent.draw(bits) : n - recent.draw(bits);
}
