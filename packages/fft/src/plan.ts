import type { Grid, Kernels, Sign } from './kernels/kernels.js';
import { scalarKernels } from './kernels/scalar.js';
import { rootsOfUnity, writeRoot } from './roots.js';

/** Where a plan runs: a tile of signals, and a spare one of the same size. A pass swaps the two. */
export interface Workspace {
  readonly kernels: Kernels;
  tile: Float64Array;
  spare: Float64Array;
  lanes: number;
}

/** A workspace's tile, from a row on. */
export const tileGrid = ({ tile, lanes }: Workspace, row = 0): Grid => ({
  data: tile,
  start: 2 * row * lanes,
  rowStep: 2 * lanes,
  laneStep: 2,
  partStep: 1,
});

/** Transforms the signals in a workspace's tile. */
type Run = (work: Workspace, sign: Sign) => void;

/** What is worked out once for a length. */
export interface Plan {
  /** The rows that a tile needs. */
  readonly rows: number;
  readonly run: Run;
}

/** Puts a table where the kernels can read it. */
type Place = (table: Float64Array) => Float64Array;

/** A prime's butterfly grows as its square, and beyond these Bluestein's algorithm is as fast. */
const RADICES = [4, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

/** The radices whose product is `n`, or null if it has too large a prime factor. */
function factorize(n: number): number[] | null {
  const factors = [];
  for (const radix of RADICES) for (; n % radix === 0; n /= radix) factors.push(radix);
  return n === 1 ? factors : null;
}

function stockhamPlan(n: number, radices: number[], place: Place): Plan {
  const roots = rootsOfUnity(n);
  let stride = 1;
  const tables = radices.map((radix) => {
    const groups = n / stride / radix;
    const twiddles = new Float64Array(2 * groups * (radix - 1));
    for (let p = 0, at = 0; p < groups; p++) {
      for (let j = 1; j < radix; j++) {
        twiddles[at++] = roots[2 * p * j * stride];
        twiddles[at++] = roots[2 * p * j * stride + 1];
      }
    }
    stride *= radix;
    return place(twiddles);
  });
  return planOfPasses(n, radices, tables);
}

/** Apart from {@link stockhamPlan}, so that a cached plan does not hold on to the roots. */
const planOfPasses = (n: number, radices: number[], twiddles: Float64Array[]): Plan => ({
  rows: n,
  run(work, sign) {
    for (let i = 0, done = 1; i < radices.length; done *= radices[i++]) {
      const { tile, spare } = work;
      work.kernels.pass(radices[i], tile, spare, twiddles[i], n / done / radices[i], work.lanes * done, sign);
      work.tile = spare;
      work.spare = tile;
    }
  },
});

/** The least length from `least` up with no prime factor above 5. */
function smoothLength(least: number): number {
  let best = Infinity;
  for (let fives = 1; fives < 5 * least; fives *= 5) {
    for (let odd = fives; odd < 3 * least; odd *= 3) {
      let length = odd;
      while (length < least) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

/** The spectrum of the conjugate chirp, wrapped round `length` points, with the inverse transform's `1 / length`. */
function chirpSpectrum(chirp: Float64Array, { rows: length, run }: Plan): Float64Array {
  const tile = new Float64Array(2 * length);
  for (let k = 0; 2 * k < chirp.length; k++) {
    const mirror = (length - k) % length;
    tile[2 * k] = tile[2 * mirror] = chirp[2 * k] / length;
    tile[2 * k + 1] = tile[2 * mirror + 1] = -chirp[2 * k + 1] / length;
  }
  const work = { kernels: scalarKernels, tile, spare: new Float64Array(2 * length), lanes: 1 };
  run(work, -1);
  return work.tile;
}

/** Bluestein's algorithm (1970): any transform is a convolution with a chirp, which can be padded to a smooth length. */
function bluesteinPlan(n: number, place: Place): Plan {
  const padded = complexPlan(smoothLength(2 * n - 1), place);
  const chirp = place(new Float64Array(2 * n));
  for (let k = 0, square = 0; k < n; square = (square + 2 * k++ + 1) % (2 * n)) writeRoot(chirp, 2 * k, square, 2 * n);
  const filter = place(chirpSpectrum(chirp, padded));
  return {
    rows: padded.rows,
    run(work, sign) {
      const { kernels, lanes } = work;
      kernels.multiply(work.tile, chirp, n, lanes, sign);
      kernels.clear(work.tile, 2 * n * lanes, 2 * padded.rows * lanes, 1);
      padded.run(work, -1);
      kernels.multiply(work.tile, filter, padded.rows, lanes, sign);
      padded.run(work, 1);
      kernels.multiply(work.tile, chirp, n, lanes, sign);
    },
  };
}

/** A plan for complex signals of length `n`. */
function complexPlan(n: number, place: Place): Plan {
  const radices = factorize(n);
  return radices ? stockhamPlan(n, radices, place) : bluesteinPlan(n, place);
}

function clearImaginaryParts({ kernels, tile, lanes }: Workspace, row: number): void {
  kernels.clear(tile, 2 * row * lanes + 1, 2 * (row + 1) * lanes, 2);
}

/**
 * A plan for real signals of even length `n`, held as `n / 2` complex numbers, whose spectra have `n / 2 + 1` rows.
 * The spectra that it makes are doubled.
 */
function pairedPlan(n: number, towards: 'spectrum' | 'signal', place: Place): Plan {
  const half = n / 2;
  const inner = complexPlan(half, place);
  const roots = place(rootsOfUnity(n, Math.floor(half / 2) + 1));
  const toSpectrum: Run = (work, sign) => {
    inner.run(work, sign);
    work.kernels.copy(tileGrid(work), tileGrid(work, half), 1, work.lanes, 1);
    work.kernels.untangle(work.tile, roots, half, work.lanes, sign, -1);
    clearImaginaryParts(work, 0);
    clearImaginaryParts(work, half);
  };
  const toSignal: Run = (work, sign) => {
    clearImaginaryParts(work, 0);
    clearImaginaryParts(work, half);
    work.kernels.untangle(work.tile, roots, half, work.lanes, sign, 1);
    inner.run(work, sign);
  };
  return { rows: Math.max(inner.rows, half + 1), run: towards === 'spectrum' ? toSpectrum : toSignal };
}

/** The same for odd `n`, by a complex transform of the whole length. */
function oddRealPlan(n: number, towards: 'spectrum' | 'signal', place: Place): Plan {
  const inner = complexPlan(n, place);
  const toSpectrum: Run = (work, sign) => {
    inner.run(work, sign);
    clearImaginaryParts(work, 0);
  };
  // Each term stands for its mirror image too, so the caller doubles the real parts, and the first is halved here.
  const toSignal: Run = (work, sign) => {
    clearImaginaryParts(work, 0);
    const realParts = { ...tileGrid(work), partStep: 0 };
    work.kernels.copy(realParts, realParts, 1, work.lanes, 0.5);
    inner.run(work, sign);
  };
  return { rows: inner.rows, run: towards === 'spectrum' ? toSpectrum : toSignal };
}

/** A transform goes between complex numbers, from a real signal to half its spectrum, or back. */
export type Kind = 'complex' | 'spectrum' | 'signal';

export function planFor(kind: Kind, n: number, place: Place): Plan {
  return kind === 'complex' ? complexPlan(n, place) : (n % 2 ? oddRealPlan : pairedPlan)(n, kind, place);
}
