import { type Build, byLane, type ScalarType, type Value, type ValueType } from '@ndlight/kernels';

/** Stein's algorithm, on 64-bit numbers without a sign. */
const binaryGcd: Build = (fn, a, b) => {
  fn.if(a.eqz().or(b.eqz()), () => fn.return(a.or(b)));
  const twos = a.or(b).op('ctz');
  for (const x of [a, b]) x.set(x.shr(x.op('ctz')));
  fn.while(
    () => a.ne(b),
    () => {
      const [gap, isLess] = [a.sub(b), a.lt(b)];
      const size = isLess.select(b.sub(a), gap);
      b.set(isLess.select(a, b));
      a.set(size.shr(gap.op('ctz')));
    },
  );
  return a.shl(twos);
};

/** Applies a function of two magnitudes and their greatest common divisor, all as `u64`, to each lane. */
export function withDivisor(a: Value, b: Value, finish: (divisor: Value, a: Value, b: Value) => Value): Value {
  const gcd = a.fn.module.function(binaryGcd, ['u64', 'u64'], 'u64', binaryGcd);
  // The magnitude of the least integer is right once it is read without a sign.
  const magnitudes = [a, b].map((x) => x.abs().as(`u${x.type.slice(1)}` as ValueType));
  return byLane(magnitudes, (x, y) => {
    const [first, second] = [x.to('u64'), y.to('u64')];
    return finish(a.fn.call(gcd, first, second), first, second).to(x.type as ScalarType);
  }).as(a.type);
}
