import { NAT } from '@ndlight/scalars';
import * as complex from '../math/complex/algebra.js';
import { isNan } from '../math/real/exact.js';
import type { Ufunc } from '../ufunc.js';
import { complexLoop, realLoop } from './rules/loops.js';
import { compareObjects } from './rules/objects.js';
import { eitherNat } from './rules/times.js';
import { ufunc } from './rules/ufunc.js';

function clampOrdered<T>(x: T, low: T, high: T): T {
  if (x < low) return low > high ? high : low;
  return x > high ? high : x;
}

function clampObject(x: unknown, low: unknown, high: unknown): unknown {
  const raised = compareObjects('clip', x, low) < 0 ? low : x;
  return compareObjects('clip', raised, high) > 0 ? high : raised;
}

/** `minimum(maximum(x, low), high)` in one pass: the ufunc behind `clip`. */
export const clamp: Ufunc<'promote', 3> = ufunc({
  name: 'clip',
  nin: 3,
  countsTicks: 'safe',
  loops: () => ({
    bool: { scalar: clampOrdered, vector: ([x, low, high]) => [x.or(low).and(high)] },
    integer: { scalar: clampOrdered, vector: ([x, low, high]) => [x.max(low).min(high)] },
    real: realLoop((m, x, low, high) => {
      const raised = m.select(m.or(m.lt(x, low), isNan(m, low)), low, x);
      return m.select(m.or(m.lt(high, raised), isNan(m, high)), high, raised);
    }),
    complex: complexLoop((m, z, low, high) => {
      const raised = complex.choose(m, m.or(complex.hasNan(m, z), complex.precedes(m, low, z, 'lt')), z, low);
      return complex.choose(m, m.or(complex.hasNan(m, raised), complex.precedes(m, raised, high, 'lt')), raised, high);
    }),
    time: {
      scalar: (x: bigint, low: bigint, high: bigint) =>
        [x, low, high].includes(NAT) ? NAT : clampOrdered(x, low, high),
      vector: ([x, low, high]) => [eitherNat(x, low).select(NAT, x.max(low).min(high))],
    },
    object: { scalar: clampObject },
  }),
});
