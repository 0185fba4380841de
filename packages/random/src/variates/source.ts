import type { BitGenerator } from '../bit-generators/bit-generator.js';
import { log, logOfEach } from '../math/elementary.js';
import type { BitStream } from '../stream.js';
import { fillZigguratExponential, fillZigguratNormal, zigguratExponential, zigguratNormal } from './ziggurat.js';

/** Random bits, and the normal and exponential variates that the other distributions are built on. */
export abstract class Source {
  readonly bits: BitStream;
  /** Whether to use the algorithms that `RandomState` is frozen on, where `Generator` has newer ones. */
  abstract readonly legacy: boolean;

  constructor(readonly generator: BitGenerator) {
    this.bits = generator.$bits;
  }

  abstract normal(): number;
  abstract exponential(): number;
  /** Writes `offset + scale * normal()` all over `out`. */
  abstract fillNormal(out: Float64Array, offset: number, scale: number): void;
  abstract fillExponential(out: Float64Array, offset: number, scale: number): void;
}

/** The source of a `Generator`. */
export class ZigguratSource extends Source {
  readonly legacy = false;

  normal(): number {
    return zigguratNormal(this.bits);
  }

  exponential(): number {
    return zigguratExponential(this.bits);
  }

  fillNormal(out: Float64Array, loc: number, scale: number): void {
    fillZigguratNormal(this.bits, out, loc, scale);
  }

  fillExponential(out: Float64Array, offset: number, scale: number): void {
    fillZigguratExponential(this.bits, out, offset, scale);
  }
}

const BATCH = 512;
const points = new Float64Array(2 * BATCH);
const radii = new Float64Array(BATCH);
const logs = new Float64Array(BATCH);

/** Moves the points inside the unit circle to the front, without a branch to mispredict, and counts them. */
function keepInsideCircle(count: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const x = points[2 * i];
    const y = points[2 * i + 1];
    const radius = x * x + y * y;
    points[2 * kept] = x;
    points[2 * kept + 1] = y;
    radii[kept] = radius;
    kept += Number(radius < 1) & Number(radius > 0);
  }
  return kept;
}

function writeNormalPairs(out: Float64Array, at: number, count: number, loc: number, scale: number): void {
  logOfEach(radii, logs, count);
  for (let i = 0; i < count; i++, at += 2) {
    const factor = Math.sqrt((-2 * logs[i]) / radii[i]);
    out[at] = loc + scale * (factor * points[2 * i + 1]);
    out[at + 1] = loc + scale * (factor * points[2 * i]);
  }
}

/** The source of a `RandomState`: Marsaglia's polar method, which makes normals in pairs, and inversion. */
export class PolarSource extends Source {
  readonly legacy = true;
  hasSpare = false;
  spare = 0;

  normal(): number {
    if (this.hasSpare) {
      const { spare } = this;
      this.hasSpare = false;
      this.spare = 0;
      return spare;
    }
    for (;;) {
      const x = 2 * this.bits.nextDouble() - 1;
      const y = 2 * this.bits.nextDouble() - 1;
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * log(radius)) / radius);
      this.hasSpare = true;
      this.spare = factor * x;
      return factor * y;
    }
  }

  exponential(): number {
    return -log(1 - this.bits.nextDouble());
  }

  fillNormal(out: Float64Array, loc: number, scale: number): void {
    let done = 0;
    if (this.hasSpare && out.length > 0) out[done++] = loc + scale * this.normal();
    while (out.length - done >= 2) {
      // Every pair still missing needs a point at least, so no draw is made too early.
      const tried = Math.min(BATCH, Math.floor((out.length - done) / 2));
      this.bits.fillDoubles(points, 2 * tried, -1, 2);
      const kept = keepInsideCircle(tried);
      writeNormalPairs(out, done, kept, loc, scale);
      done += 2 * kept;
    }
    if (done < out.length) out[done] = loc + scale * this.normal();
  }

  fillExponential(out: Float64Array, offset: number, scale: number): void {
    this.bits.fillDoubles(out, out.length, 1, -1);
    logOfEach(out, out, out.length);
    for (let i = 0; i < out.length; i++) out[i] = offset - scale * out[i];
  }
}
