import { lazy } from '@ndlight/buffer/internal';
import { PRECISION, Wide } from './wide.js';

// Power series that start with 1 and so can be summed in fixed point, and the constants that they give.

const SHIFT = BigInt(PRECISION);
const UNIT = 1n << SHIFT;

/** `1 + u / d(1) + u² / (d(1) d(2)) + …`, where `d` is `divisor`. */
export function taylorSeries(u: Wide, divisor: (k: number) => number): Wide {
  const factor = u.toFixed();
  let sum = 0n;
  for (let k = 1, term = UNIT; term !== 0n; k++) {
    sum += term;
    term = ((term * factor) >> SHIFT) / BigInt(divisor(k));
  }
  return Wide.fromFixed(sum);
}

/** `log((1 + s) / (1 - s))`, for `s` well below 1. */
export function logOfRatio(s: Wide): Wide {
  const factor = s.square().toFixed();
  let sum = 0n;
  for (let odd = 1n, power = UNIT; power !== 0n; odd += 2n, power = (power * factor) >> SHIFT) sum += power / odd;
  return s.mul(Wide.fromFixed(sum)).ldexp(1);
}

/** `arctan(1 / n) * 2 ** bits`, but for a unit or so from each term. */
function inverseCotangent(n: bigint, bits: number): bigint {
  let sum = 0n;
  for (let odd = 1n, power = (1n << BigInt(bits)) / n; power !== 0n; odd += 2n, power /= -n * n) sum += power / odd;
  return sum;
}

/** Bits beyond those asked for, which take the series' errors and spare the next request a new sum. */
const SPARE_BITS = 512;
let knownPi = { value: 0n, bits: 0 };

/** `π * 2 ** bits`, by Machin's formula. The largest angles need 17,000 bits. */
export function fixedPi(bits: number): bigint {
  if (bits + 32 > knownPi.bits) {
    const more = bits + SPARE_BITS;
    knownPi = { value: 16n * inverseCotangent(5n, more) - 4n * inverseCotangent(239n, more), bits: more };
  }
  return knownPi.value >> BigInt(knownPi.bits - bits);
}

export const pi: () => Wide = lazy(() => Wide.fromFixed(fixedPi(PRECISION)));
export const ln2: () => Wide = lazy(() => logOfRatio(Wide.fromFixed(UNIT / 3n)));
/** Ten is `2³ * 5/4`. */
export const ln10: () => Wide = lazy(() =>
  ln2()
    .mul(Wide.from(3))
    .add(logOfRatio(Wide.fromFixed(UNIT / 9n))),
);
