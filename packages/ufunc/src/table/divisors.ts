import { withDivisor } from '../math/divisor-lanes.js';
import type { Ufunc } from '../ufunc.js';
import { integerLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const magnitude = <T extends number | bigint>(x: T): T => (x < 0 ? -x : x) as T;

function euclid<T extends number | bigint>(a: T, b: T): T {
  return b ? euclid(b, (a % b) as T) : magnitude(a);
}

/** The greatest common divisor of each pair of integers, which is never negative. */
export const gcd: Ufunc<'bits', 2> = ufunc({
  name: 'gcd',
  nin: 2,
  identity: 0,
  reorderable: true,
  integerInputs: [true, true],
  delegatesObjects: true,
  refusesBooleans: 'cast them to integers first',
  loops: () => ({ integer: integerLoop(euclid, euclid, ([a, b]) => [withDivisor(a, b, (divisor) => divisor)]) }),
});

/** The least common multiple of each pair of integers; 0 if either is. */
export const lcm: Ufunc<'bits', 2> = ufunc({
  name: 'lcm',
  nin: 2,
  integerInputs: [true, true],
  delegatesObjects: true,
  refusesBooleans: 'cast them to integers first',
  loops: () => ({
    integer: integerLoop(
      (a, b) => Math.imul(Math.abs(a) / (euclid(a, b) || 1), Math.abs(b)),
      (a, b) => magnitude((a / (euclid(a, b) || 1n)) * b),
      ([a, b]) => [withDivisor(a, b, (divisor, x, y) => x.div(divisor.max(1)).mul(y))],
    ),
  }),
});
