import type { BitGenerator } from '../bit-generators/bit-generator.js';
import { invertedExponentialKernel, polarKernel } from '../bulk/floats.js';
import { zigguratExponentialKernel, zigguratNormalKernel } from '../bulk/ziggurat.js';
import { log } from '../math/elementary.js';
import type { BitStream } from '../stream.js';
import { zigguratExponential, zigguratNormal } from './ziggurat.js';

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
  /** Writes `offset + scale * normal()` to all of `out`. */
  abstract bulkNormal(out: Float64Array, offset: number, scale: number): void;
  abstract bulkExponential(out: Float64Array, offset: number, scale: number): void;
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

  bulkNormal(out: Float64Array, offset: number, scale: number): void {
    zigguratNormalKernel(this.bits.wide).pick(out.length)(this, out, offset, scale);
  }

  bulkExponential(out: Float64Array, offset: number, scale: number): void {
    zigguratExponentialKernel(this.bits.wide).pick(out.length)(this, out, offset, scale);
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

  bulkNormal(out: Float64Array, offset: number, scale: number): void {
    const usesSpare = this.hasSpare && out.length > 0;
    if (usesSpare) out[0] = offset + scale * this.normal();
    polarKernel(this.bits.wide).pick(out.length)(this, usesSpare ? out.subarray(1) : out, offset, scale);
  }

  bulkExponential(out: Float64Array, offset: number, scale: number): void {
    invertedExponentialKernel(this.bits.wide).pick(out.length)(this, out, offset, scale);
  }
}
