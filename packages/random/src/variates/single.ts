// The float32 samplers, which take 32 bits a draw and round after every operation.
import { singleKernel } from '../bulk/floats.js';
import type { Source } from './source.js';
import { EXPONENTIAL_TAIL, exponentialZiggurat, type Layers, NORMAL_TAIL, normalZiggurat } from './ziggurat-tables.js';

const single = (x: number): number => Math.fround(x);
const logSingle = (x: number): number => single(Math.log(x));

export const uniform = ({ bits }: Source): number => bits.nextFloat();

export function fillUniform({ bits }: Source, out: Float32Array): void {
  singleKernel().pick(out.length)(bits, out);
}

export const invertedExponential = (source: Source): number => single(-Math.log1p(-source.bits.nextFloat()));

const isUnderCurve = ({ heights }: Layers, layer: number, source: Source, density: number): boolean =>
  single(single(single(heights[layer - 1] - heights[layer]) * source.bits.nextFloat()) + heights[layer]) < density;

function normalTail(source: Source): number {
  for (;;) {
    const x = single(single(1 / NORMAL_TAIL) * invertedExponential(source));
    if (2 * invertedExponential(source) > single(x * x)) return single(single(NORMAL_TAIL) + x);
  }
}

export function normal(source: Source): number {
  const layers = normalZiggurat().single;
  for (;;) {
    const word = source.bits.next32();
    const layer = word & 255;
    const x = single((word >>> 9) * layers.widths[layer]) * (1 - ((word >>> 7) & 2));
    if (word >>> 9 < layers.limits[layer]) return x;
    if (layer === 0) return normalTail(source) * (1 - ((word >>> 16) & 2));
    if (isUnderCurve(layers, layer, source, Math.exp(-0.5 * x * x))) return x;
  }
}

export function exponential(source: Source): number {
  const layers = exponentialZiggurat().single;
  for (;;) {
    const word = source.bits.next32();
    const layer = (word >>> 1) & 255;
    const x = single((word >>> 9) * layers.widths[layer]);
    if (word >>> 9 < layers.limits[layer]) return x;
    if (layer === 0) return single(single(EXPONENTIAL_TAIL) + invertedExponential(source));
    if (isUnderCurve(layers, layer, source, single(Math.exp(-x)))) return x;
  }
}

function smallShapeGamma(source: Source, shape: number): number {
  const [rest, power] = [single(1 - shape), single(1 / shape)];
  for (;;) {
    const u = source.bits.nextFloat();
    const v = exponential(source);
    const y = u <= rest ? 0 : -logSingle(single((1 - u) / shape));
    const x = single((u <= rest ? u : single(rest + single(shape * y))) ** power);
    if (x <= single(v + y)) return x;
  }
}

/** The same methods as the float64 `standardGamma`. */
export function gamma(source: Source, wideShape: number): number {
  const shape = single(wideShape);
  if (shape === 0) return 0;
  if (shape === 1) return exponential(source);
  if (shape < 1) return smallShapeGamma(source, shape);
  const d = single(shape - single(1 / 3));
  const c = single(1 / single(Math.sqrt(single(9 * d))));
  for (;;) {
    const x = normal(source);
    const root = single(1 + single(c * x));
    if (root <= 0) continue;
    const v = single(single(root * root) * root);
    const u = source.bits.nextFloat();
    const square = single(x * x);
    if (
      u < single(1 - single(single(single(0.0331) * square) * square)) ||
      logSingle(u) < single(0.5 * square + single(d * single(single(1 - v) + logSingle(v))))
    ) {
      return single(d * v);
    }
  }
}
