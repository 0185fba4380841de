import { rootsOfUnity } from '../roots.js';
import type { Kernels, Sign } from './kernels.js';

/** Butterfly `p` of a pass, in every lane, without its twiddles. `gap` and `row` are in doubles. */
type Butterfly = (
  from: Float64Array,
  at: number,
  gap: number,
  to: Float64Array,
  out: number,
  row: number,
  sign: Sign,
) => void;

const butterfly2: Butterfly = (from, at, gap, to, out, row) => {
  for (let i = 0; i < row; i++) {
    to[out + i] = from[at + i] + from[at + gap + i];
    to[out + row + i] = from[at + i] - from[at + gap + i];
  }
};

const butterfly4: Butterfly = (from, at, gap, to, out, row, sign) => {
  for (const end = at + row; at < end; at += 2, out += 2) {
    const evenSumRe = from[at] + from[at + 2 * gap];
    const evenSumIm = from[at + 1] + from[at + 2 * gap + 1];
    const evenDifferenceRe = from[at] - from[at + 2 * gap];
    const evenDifferenceIm = from[at + 1] - from[at + 2 * gap + 1];
    const oddSumRe = from[at + gap] + from[at + 3 * gap];
    const oddSumIm = from[at + gap + 1] + from[at + 3 * gap + 1];
    const turnedRe = -sign * (from[at + gap + 1] - from[at + 3 * gap + 1]);
    const turnedIm = sign * (from[at + gap] - from[at + 3 * gap]);
    to[out] = evenSumRe + oddSumRe;
    to[out + 1] = evenSumIm + oddSumIm;
    to[out + row] = evenDifferenceRe + turnedRe;
    to[out + row + 1] = evenDifferenceIm + turnedIm;
    to[out + 2 * row] = evenSumRe - oddSumRe;
    to[out + 2 * row + 1] = evenSumIm - oddSumIm;
    to[out + 3 * row] = evenDifferenceRe - turnedRe;
    to[out + 3 * row + 1] = evenDifferenceIm - turnedIm;
  }
};

/** For an odd prime: inputs `k` and `radix - k` share a cosine and a sine, and so do those outputs. */
function oddButterfly(radix: number): Butterfly {
  const roots = rootsOfUnity(radix);
  const sums = new Float64Array(radix + 1);
  const differences = new Float64Array(radix + 1);
  return (from, at, gap, to, out, row, sign) => {
    for (const end = at + row; at < end; at += 2, out += 2) {
      for (let part = 0; part < 2; part++) {
        let total = from[at + part];
        for (let k = 1; 2 * k < radix; k++) {
          sums[2 * k + part] = from[at + k * gap + part] + from[at + (radix - k) * gap + part];
          differences[2 * k + part] = from[at + k * gap + part] - from[at + (radix - k) * gap + part];
          total += sums[2 * k + part];
        }
        to[out + part] = total;
      }
      for (let j = 1; 2 * j < radix; j++) {
        let evenRe = from[at];
        let evenIm = from[at + 1];
        let oddRe = -0;
        let oddIm = -0;
        for (let k = 1; 2 * k < radix; k++) {
          const root = 2 * ((j * k) % radix);
          evenRe += sums[2 * k] * roots[root];
          evenIm += sums[2 * k + 1] * roots[root];
          oddRe += differences[2 * k] * roots[root + 1];
          oddIm += differences[2 * k + 1] * roots[root + 1];
        }
        to[out + j * row] = evenRe - sign * oddIm;
        to[out + j * row + 1] = evenIm + sign * oddRe;
        to[out + (radix - j) * row] = evenRe + sign * oddIm;
        to[out + (radix - j) * row + 1] = evenIm - sign * oddRe;
      }
    }
  };
}

const butterflies: Butterfly[] = [];

function butterflyFor(radix: number): Butterfly {
  butterflies[radix] ??= radix === 2 ? butterfly2 : radix === 4 ? butterfly4 : oddButterfly(radix);
  return butterflies[radix];
}

function multiplyRows(
  tile: Float64Array,
  at: number,
  factors: Float64Array,
  first: number,
  rows: number,
  lanes: number,
  sign: Sign,
): void {
  for (let k = first; k < first + rows; k++) {
    const cos = factors[2 * k];
    const sin = sign * factors[2 * k + 1];
    for (const end = at + 2 * lanes; at < end; at += 2) {
      const re = tile[at];
      tile[at] = re * cos - tile[at + 1] * sin;
      tile[at + 1] = tile[at + 1] * cos + re * sin;
    }
  }
}

/** The kernels in plain JavaScript. */
export const scalarKernels: Kernels = {
  clear(tile, start, end, step) {
    for (let at = start; at < end; at += step) tile[at] = 0;
  },
  copy(from, to, rows, lanes, scale) {
    const both = from.partStep !== 0 && to.partStep !== 0;
    for (let lane = 0; lane < lanes; lane++) {
      let source = from.start + lane * from.laneStep;
      let target = to.start + lane * to.laneStep;
      for (let row = 0; row < rows; row++, source += from.rowStep, target += to.rowStep) {
        to.data[target] = from.data[source] * scale;
        if (both) to.data[target + to.partStep] = from.data[source + from.partStep] * scale;
      }
    }
  },

  pass(radix, from, to, twiddles, groups, lanes, sign) {
    const butterfly = butterflyFor(radix);
    const row = 2 * lanes;
    for (let p = 0; p < groups; p++) {
      butterfly(from, p * row, groups * row, to, radix * p * row, row, sign);
      if (p > 0) multiplyRows(to, (radix * p + 1) * row, twiddles, (radix - 1) * p, radix - 1, lanes, sign);
    }
  },

  multiply: (tile, factors, rows, lanes, sign) => multiplyRows(tile, 0, factors, 0, rows, lanes, sign),

  untangle(tile, roots, half, lanes, sign, turn) {
    for (let k = 0; 2 * k <= half; k++) {
      const cos = roots[2 * k];
      const sin = sign * roots[2 * k + 1];
      let mirror = 2 * (half - k) * lanes;
      for (let at = 2 * k * lanes; at < 2 * (k + 1) * lanes; at += 2, mirror += 2) {
        const evenRe = tile[at] + tile[mirror];
        const evenIm = tile[at + 1] - tile[mirror + 1];
        const turnedRe = -turn * (tile[at + 1] + tile[mirror + 1]);
        const turnedIm = turn * (tile[at] - tile[mirror]);
        const oddRe = turnedRe * cos - turnedIm * sin;
        const oddIm = turnedIm * cos + turnedRe * sin;
        tile[mirror] = evenRe - oddRe;
        tile[mirror + 1] = oddIm - evenIm;
        tile[at] = evenRe + oddRe;
        tile[at + 1] = evenIm + oddIm;
      }
    }
  },
};
