import { byLane, type Value, type ValueType, type VectorExpression } from '@ndlight/kernels';
import type { Ufunc } from '../ufunc.js';
import { integerLoop } from './rules/loops.js';
import { ufunc } from './rules/ufunc.js';

const magnitude = <T extends number | bigint>(x: T): T => (x < 0 ? -x : x) as T;

function euclid<T extends number | bigint>(a: T, b: T): T {
  return b ? euclid(b, (a % b) as T) : magnitude(a);
}

/** Magnitudes are unsigned, so that the least integer has one. */
const magnitudes = (parts: Value[]): Value[] =>
  parts.map((part) => part.abs().as(`u${part.type.slice(1)}` as ValueType));

function euclidLane(first: Value, second: Value): Value {
  const { fn } = first;
  const [a, b] = [fn.variable(first), fn.variable(second)];
  fn.while(
    () => b.ne(0),
    () => {
      const rest = a.rem(b);
      a.set(b);
      b.set(rest);
    },
  );
  return a;
}

function multipleLane(a: Value, b: Value): Value {
  const divisor = euclidLane(a, b);
  return a.div(divisor.max(1)).mul(b);
}

const onMagnitudes =
  (lane: (a: Value, b: Value) => Value): VectorExpression =>
  (parts) => [byLane(magnitudes(parts), lane).as(parts[0].type)];

/** The greatest common divisor of each pair of integers, which is never negative. */
export const gcd: Ufunc<'bits', 2> = ufunc({
  name: 'gcd',
  nin: 2,
  identity: 0,
  reorderable: true,
  integerInputs: [true, true],
  delegatesObjects: true,
  refusesBooleans: 'cast them to integers first',
  loops: () => ({ integer: integerLoop(euclid, euclid, onMagnitudes(euclidLane)) }),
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
      onMagnitudes(multipleLane),
    ),
  }),
});
