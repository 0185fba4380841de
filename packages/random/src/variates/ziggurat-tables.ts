// The 256 layers of Marsaglia and Tsang's ziggurats (2000). The tables follow from the base layer by the equal-area
// recurrence; NumPy's were rounded on another machine, so a few units in the last place are added to match them.
import { exp, log } from '../math/elementary.js';
import { type Corrections, EXPONENTIAL_CORRECTIONS, NORMAL_CORRECTIONS } from './ziggurat-corrections.js';

const LAYERS = 256;
/** Where the base layer's tail begins. */
export const NORMAL_TAIL = 3.654152885361009;
export const EXPONENTIAL_TAIL = 7.69711747013105;

/** By layer: the size of one unit of a random integer, the integers that need no test, and the density at the edge. */
export interface Layers {
  readonly widths: Float64Array;
  readonly limits: Float64Array;
  readonly heights: Float64Array;
}

/** The layers for float64 and for float32. */
export interface Ziggurat {
  readonly double: Layers;
  readonly single: Layers;
}

interface Curve {
  readonly density: (x: number) => number;
  readonly inverse: (y: number) => number;
  readonly tail: number;
  /** The width of a rectangle with the base layer's height and area. */
  readonly baseWidth: number;
  /** How many bits of a 64-bit draw choose a point in the layer. */
  readonly bits: number;
}

const SINGLE_BITS = 23;

/** Letters stand for small numbers, with `m` as zero. */
const correction = (letters: string, layer: number): number => (letters.charCodeAt(layer) || 109) - 109;

function nudge(cell: Float64Array | Float32Array, letters: string, layer: number): number {
  // No correction carries out of the lowest word.
  new Int32Array(cell.buffer)[0] += correction(letters, layer);
  return cell[0];
}

function build({ density, inverse, tail, baseWidth, bits }: Curve, corrections: Corrections): Ziggurat {
  const area = baseWidth * density(tail);
  const edges = new Float64Array(LAYERS).fill(baseWidth);
  const heights = new Float64Array(LAYERS).fill(1);
  for (let i = LAYERS - 1; i > 0; i--) {
    const edge = i === LAYERS - 1 ? tail : inverse(area / edges[i + 1] + heights[i + 1]);
    edges[i] = nudge(Float64Array.of(edge), corrections.widths, i);
    heights[i] = nudge(Float64Array.of(density(edges[i])), corrections.heights, i);
  }
  const covered = edges.map((edge, i) => (i === 1 ? 0 : edges[(i + LAYERS - 1) % LAYERS] / edge));
  return {
    double: {
      widths: edges.map((edge) => edge / 2 ** bits),
      limits: covered.map((share, i) => Math.floor(share * 2 ** bits) + correction(corrections.limits, i)),
      heights,
    },
    single: {
      widths: edges.map((edge, i) => nudge(Float32Array.of(edge / 2 ** SINGLE_BITS), corrections.singleWidths, i)),
      limits: covered.map((share) => Math.round(share * 2 ** SINGLE_BITS)),
      heights: heights.map((height, i) => nudge(Float32Array.of(height), corrections.singleHeights, i)),
    },
  };
}

let normal: Ziggurat | undefined;
let exponential: Ziggurat | undefined;

const NORMAL_CURVE: Curve = {
  density: (x) => exp(-0.5 * x * x),
  inverse: (y) => Math.sqrt(-2 * log(y)),
  tail: NORMAL_TAIL,
  baseWidth: 3.910757959524912,
  bits: 52,
};

const EXPONENTIAL_CURVE: Curve = {
  density: (x) => exp(-x),
  inverse: (y) => -log(y),
  tail: EXPONENTIAL_TAIL,
  baseWidth: 8.69711747013105,
  bits: 53,
};

export function normalZiggurat(): Ziggurat {
  normal ??= build(NORMAL_CURVE, NORMAL_CORRECTIONS);
  return normal;
}

export function exponentialZiggurat(): Ziggurat {
  exponential ??= build(EXPONENTIAL_CURVE, EXPONENTIAL_CORRECTIONS);
  return exponential;
}
