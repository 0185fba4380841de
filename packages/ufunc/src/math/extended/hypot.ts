import type { Extended } from '@ndlight/scalars';

const powerOf = (x: Extended): number => (x.isZero() ? -Infinity : x.frexp()[1]);

/** `sqrt(x² + y²)` without overflow on the way. */
export function hypot(x: Extended, y: Extended): Extended {
  const infinite = [x, y].find((side) => side.exponent === Infinity);
  if (infinite || x.isNaN() || y.isNaN()) return (infinite ?? x.add(y)).abs();
  const [small, large] = powerOf(x) < powerOf(y) ? [x, y] : [y, x];
  const power = powerOf(large);
  if (!(power - powerOf(small) < 66)) return large.abs();
  const [a, b] = [large.ldexp(-power), small.ldexp(-power)];
  return a.multiply(a).add(b.multiply(b)).sqrt().ldexp(power);
}
