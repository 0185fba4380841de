import { extremeShortcut } from '@ndlight/kernels';
import { NAT } from '@ndlight/scalars';
import * as complex from '../math/complex/algebra.js';
import { isNan } from '../math/real/exact.js';
import type { Ufunc } from '../ufunc.js';
import { conjunction, disjunction } from './rules/booleans.js';
import { complexLoop, realLoop } from './rules/loops.js';
import { compareObjects } from './rules/objects.js';
import { ufunc } from './rules/ufunc.js';

/** Picks the greater or lesser of two values. A NaN or NaT either wins or gives way to the other value. */
function extreme(name: string, side: 'max' | 'min', missing: 'wins' | 'loses'): Ufunc<'promote', 2> {
  const isMax = side === 'max';
  const wins = missing === 'wins';
  const pick = isMax ? <T>(a: T, b: T): T => (a > b ? a : b) : <T>(a: T, b: T): T => (a < b ? a : b);
  return ufunc({
    name,
    nin: 2,
    reorderable: true,
    floatShortcut: extremeShortcut(side, wins),
    countsTicks: 'safe',
    loops: () => ({
      bool: isMax ? disjunction : conjunction,
      integer: { scalar: pick, vector: ([a, b]) => [a[side](b)] },
      real: (dtype) => {
        // Of two zeros, NumPy keeps the first in the formats that it has no SIMD loop for, and otherwise the second.
        const beats = dtype.char === 'e' || dtype.char === 'g' ? 'le' : 'lt';
        return realLoop((m, a, b) =>
          m.select(m.or(isMax ? m[beats](b, a) : m[beats](a, b), isNan(m, wins ? a : b)), a, b),
        )(dtype);
      },
      complex: complexLoop((m, a, b) => {
        const isAhead = isMax ? complex.precedes(m, b, a, 'le') : complex.precedes(m, a, b, 'le');
        return complex.choose(m, m.or(isAhead, complex.hasNan(m, wins ? a : b)), a, b);
      }),
      time: {
        scalar: (a: bigint, b: bigint) => (a !== NAT && b !== NAT ? pick(a, b) : wins ? NAT : a === NAT ? b : a),
        // NaT is the least integer. Subtracting 1 wraps it round to the greatest and keeps the order of the others.
        vector: ([a, b]) => [isMax === wins ? a.sub(1)[side](b.sub(1)).add(1) : a[side](b)],
      },
      object: {
        scalar: (a: unknown, b: unknown) => {
          const order = compareObjects(name, a, b);
          return (isMax ? order >= 0 : order <= 0) || Number.isNaN(wins ? a : b) ? a : b;
        },
      },
    }),
  });
}

/**
 * The greater of each pair of elements; NaN or NaT if either is.
 *
 * @example
 * ```ts
 * np.maximum([-1, 2, NaN], 0); // => array([ 0., 2., nan])
 * ```
 */
export const maximum: Ufunc<'promote', 2> = extreme('maximum', 'max', 'wins');

/** The lesser of each pair of elements; NaN or NaT if either is. */
export const minimum: Ufunc<'promote', 2> = extreme('minimum', 'min', 'wins');

/** The greater of each pair of elements; NaN or NaT only if both are. */
export const fmax: Ufunc<'promote', 2> = extreme('fmax', 'max', 'loses');

/** The lesser of each pair of elements; NaN or NaT only if both are. */
export const fmin: Ufunc<'promote', 2> = extreme('fmin', 'min', 'loses');
