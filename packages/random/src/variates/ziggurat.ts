// Normal and exponential variates by the ziggurat method. One draw picks a layer and a point in it; nearly always the
// point lies under the layer above and is taken at once, and otherwise it is tested against the curve or the tail.
import type { BitStream } from '../stream.js';
import { EXPONENTIAL_TAIL, exponentialZiggurat, type Layers, NORMAL_TAIL, normalZiggurat } from './ziggurat-tables.js';

const INVERSE_NORMAL_TAIL = 0.2736612373297583;

// A normal draw is 8 bits of layer, a sign and 52 bits of position; an exponential one skips 3 bits and has no sign.
const normalPosition = (low: number, high: number): number => (high & 0x1fffffff) * 8388608 + (low >>> 9);
const signOf = (bits: number): number => 1 - ((bits >>> 7) & 2);
const exponentialPosition = (low: number, high: number): number => high * 2097152 + (low >>> 11);

/** A random height within the layer. */
const heightIn = ({ heights }: Layers, layer: number, bits: BitStream): number =>
  (heights[layer - 1] - heights[layer]) * bits.nextDouble() + heights[layer];

function normalTail(bits: BitStream): number {
  for (;;) {
    const x = -INVERSE_NORMAL_TAIL * Math.log1p(-bits.nextDouble());
    if (-2 * Math.log1p(-bits.nextDouble()) > x * x) return NORMAL_TAIL + x;
  }
}

export function zigguratNormal(bits: BitStream): number {
  const layers = normalZiggurat().double;
  for (;;) {
    const at = bits.nextPair();
    const low = bits.words[at + 1 - bits.upper];
    const layer = low & 255;
    const position = normalPosition(low, bits.words[at + bits.upper]);
    const x = position * layers.widths[layer] * signOf(low);
    if (position < layers.limits[layer]) return x;
    if (layer === 0) return normalTail(bits) * signOf(low >>> 9);
    if (heightIn(layers, layer, bits) < Math.exp(-0.5 * x * x)) return x;
  }
}

export function zigguratExponential(bits: BitStream): number {
  const layers = exponentialZiggurat().double;
  for (;;) {
    const at = bits.nextPair();
    const low = bits.words[at + 1 - bits.upper];
    const layer = (low >>> 3) & 255;
    const position = exponentialPosition(low, bits.words[at + bits.upper]);
    const x = position * layers.widths[layer];
    if (position < layers.limits[layer]) return x;
    if (layer === 0) return EXPONENTIAL_TAIL - Math.log1p(-bits.nextDouble());
    if (heightIn(layers, layer, bits) < Math.exp(-x)) return x;
  }
}
