import type { Value, VectorExpression } from '@ndlight/kernels';
import { VectorArithmetic } from './arithmetic/vector.js';
import { LIFT } from './real/logarithm.js';

// The vector forms of `frexp` and `ldexp`.

export const frexpLanes: VectorExpression = ([x], decline) => {
  const m = new VectorArithmetic(x, decline);
  const { precision, limit } = m.format;
  const integers = m.precision === 'single' ? 'u32x4' : 'u64x2';
  const split = (normal: Value, lift: number): Value[] => {
    const biased = m
      .abs(normal)
      .as(integers)
      .shr(precision - 1);
    return [normal.op('andnot', Infinity).or(0.5), biased.sub(limit - 2 + lift)];
  };
  const size = m.abs(x);
  return m.amend(m.isIrregular(size), split(x, 0), () => {
    const isSubnormal = size.gt(0).and(size.lt(1));
    const [fraction, power] = split(x.mul(2 ** LIFT), LIFT);
    return [isSubnormal.select(fraction, x), power.and(isSubnormal)];
  });
};

/** Powers of two that a normal float cannot hold are left to the scalar function. */
export const ldexpLanes: VectorExpression = ([x, power], decline) => {
  const { precision, limit } = new VectorArithmetic(x, decline).format;
  decline(power.lt(2 - limit).or(power.gt(limit - 1)));
  return [x.mul(power.add(limit - 1).shl(precision - 1))];
};
