import { Complex, EXTENDED, Extended, ExtendedComplex, INVALID, raiseFlags } from '@ndlight/scalars';
import type { WideComplex } from './complex.js';
import { ONE, PRECISION, Wide } from './wide.js';

// A function of `longdouble`s is its wide formula, rounded. For infinities and NaN its float64 twin knows the kind of
// result, and where that is a number such as π/2, the wide formula gives the digits as a limit.

export type WideFormula = (x: Wide, y: Wide) => Wide | null;
export type WideComplexFormula = (z: WideComplex, w: WideComplex) => WideComplex;

/** A double of the same sign that is, like `x`, zero, below one, one, odd, even, fractional or not finite. */
function standIn(x: Extended): number {
  if (!x.isFinite() || x.isZero()) return x.toNumber();
  const size = Wide.from(x).abs();
  const sign = x.negative ? -1 : 1;
  if (!ONE.isBelow(size)) return size.isWhole() ? sign : sign / 2;
  return sign * (size.isOdd() ? 3 : size.isWhole() ? 2 : 2.5);
}

/** An infinity as a number beside which every `longdouble` is nothing. Where a NaN does not matter, any number does. */
function towardsLimit(x: Extended): Wide {
  if (x.isFinite()) return Wide.from(x);
  return x.isNaN() ? ONE : ONE.ldexp(EXTENDED.limit + PRECISION).withSign(x.negative);
}

const hasDigits = (x: number): boolean => x !== 0 && Number.isFinite(x);

function invalid(): Extended {
  raiseFlags(INVALID);
  return Extended.from(NaN);
}

/** The function of one or two `longdouble`s. */
export function onExtended(
  formula: WideFormula,
  twin: (x: number, y: number) => number,
): (x: Extended, y?: Extended) => Extended {
  return (x, y = x) => {
    if (!x.isFinite() || !y.isFinite()) {
      const kind = twin(standIn(x), standIn(y));
      if (Number.isNaN(kind) && !x.isNaN() && !y.isNaN()) return invalid();
      if (!hasDigits(kind)) return Extended.from(kind);
    }
    return formula(towardsLimit(x), towardsLimit(y))?.toExtended() ?? invalid();
  };
}

export const isFiniteComplex = ({ re, im }: ExtendedComplex): boolean => re.isFinite() && im.isFinite();
export const widenComplex = ({ re, im }: ExtendedComplex): WideComplex => ({
  re: towardsLimit(re),
  im: towardsLimit(im),
});
export const roundComplex = ({ re, im }: WideComplex): ExtendedComplex =>
  new ExtendedComplex(re.toExtended(), im.toExtended());

const complexStandIn = ({ re, im }: ExtendedComplex): Complex => new Complex(standIn(re), standIn(im));

/** The function of one or two `clongdouble`s. A NaN that it makes signals `invalid` if `raises` has that flag. */
export function onExtendedComplex(
  formula: WideComplexFormula,
  twin: (z: Complex, w: Complex) => Complex,
  raises: number,
): (z: ExtendedComplex, w?: ExtendedComplex) => ExtendedComplex {
  return (z, w = z) => {
    const compute = (): WideComplex => formula(widenComplex(z), widenComplex(w));
    if (isFiniteComplex(z) && isFiniteComplex(w)) return roundComplex(compute());
    const kind = twin(complexStandIn(z), complexStandIn(w));
    const takesNaN = [z.re, z.im, w.re, w.im].some((part) => part.isNaN());
    const givesNaN = Number.isNaN(kind.re) || Number.isNaN(kind.im);
    if (givesNaN && !takesNaN) raiseFlags(raises & INVALID);
    // Parallel to an axis the limit also has the signs, which may depend on the sine of the finite part.
    const hasSigns = w === z && (z.re.isFinite() || z.im.isFinite()) && !takesNaN && !givesNaN;
    const limit = hasSigns || hasDigits(kind.re) || hasDigits(kind.im) ? compute() : null;
    const [re, im] = (['re', 'im'] as const).map((part) => {
      if (limit && hasDigits(kind[part])) return limit[part].toExtended();
      return limit && hasSigns ? Extended.from(kind[part]).withSign(limit[part].negative) : Extended.from(kind[part]);
    });
    return new ExtendedComplex(re, im);
  };
}
