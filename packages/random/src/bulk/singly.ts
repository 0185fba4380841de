// The twins of the kernels for floats, which make one draw at a time.
import type { Source } from '../variates/source.js';

/** Fills `out` with `offset + scale * x`, for variates `x`. */
export type ScaledFill = (source: Source, out: Float64Array, offset: number, scale: number) => void;

export const uniformsSingly: ScaledFill = ({ bits }, out, offset, scale) => {
  for (let i = 0; i < out.length; i++) out[i] = offset + scale * bits.nextDouble();
};

export const normalsSingly: ScaledFill = (source, out, offset, scale) => {
  for (let i = 0; i < out.length; i++) out[i] = offset + scale * source.normal();
};

export const exponentialsSingly: ScaledFill = (source, out, offset, scale) => {
  for (let i = 0; i < out.length; i++) out[i] = offset + scale * source.exponential();
};
