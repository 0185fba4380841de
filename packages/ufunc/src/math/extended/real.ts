import { fixedPi, ln2, ln10, logOfRatio, pi, taylorSeries } from './series.js';
import { ONE, PRECISION, TWO, Wide, ZERO } from './wide.js';

// The elementary functions of finite real numbers, good to over 120 bits. Outside its domain, one gives `null`.

/** No `longdouble` factor can bring two to this power back into range, so exponentials stop growing here. */
const SATURATED = 2 ** 16;

const isNegative = (x: Wide): boolean => x.negative && !x.isZero;
const isBeyondOne = (x: Wide): boolean => ONE.isBelow(x.abs());
const isSmall = (x: Wide): boolean => x.scale < -1;
const smallExpm1 = (x: Wide): Wide => x.mul(taylorSeries(x, (k) => k + 1));

export function exp2(x: Wide): Wide {
  const whole = Math.round(x.toNumber());
  if (Math.abs(whole) > SATURATED) return ONE.ldexp(Math.sign(whole) * SATURATED);
  const rest = x.sub(Wide.from(whole)).mul(ln2());
  return smallExpm1(rest).add(ONE).ldexp(whole);
}

export const exp = (x: Wide): Wide => exp2(x.div(ln2()));
export const expm1 = (x: Wide): Wide => (isSmall(x) ? smallExpm1(x) : exp(x).sub(ONE));

/** The logarithm of the magnitude. */
export function logSize(x: Wide): Wide {
  if (x.isZero) return Wide.pole(true);
  if (x.exponent === Infinity) return x.abs();
  const power = x.exponent + Math.round(Math.log2(Number(x.mantissa)));
  const fraction = x.abs().ldexp(-power);
  return logOfRatio(fraction.sub(ONE).div(fraction.add(ONE))).add(ln2().mul(Wide.from(power)));
}

/** The logarithm of the magnitude of `1 + x`. */
export const logSize1p = (x: Wide): Wide => (isSmall(x) ? logOfRatio(x.div(x.add(TWO))) : logSize(x.add(ONE)));

export const log = (x: Wide): Wide | null => (isNegative(x) ? null : logSize(x));
export const log2 = (x: Wide): Wide | null => log(x)?.div(ln2()) ?? null;
export const log10 = (x: Wide): Wide | null => log(x)?.div(ln10()) ?? null;
export const log1p = (x: Wide): Wide | null => (isNegative(x.add(ONE)) ? null : logSize1p(x));

function logSum(x: Wide, y: Wide, logOfBase: Wide): Wide {
  const gap = x.sub(y).abs().mul(logOfBase);
  return (x.isBelow(y) ? y : x).add(logSize1p(exp(gap.neg())).div(logOfBase));
}

export const logaddexp = (x: Wide, y: Wide): Wide => logSum(x, y, ONE);
export const logaddexp2 = (x: Wide, y: Wide): Wide => logSum(x, y, ln2());

export function power(x: Wide, y: Wide): Wide | null {
  if (y.isZero) return ONE;
  const negative = x.negative && y.isOdd();
  if (x.isZero) return y.negative ? Wide.pole(negative) : ZERO.withSign(negative);
  return x.negative && !y.isWhole() ? null : exp(y.mul(logSize(x))).withSign(negative);
}

export const cbrt = (x: Wide): Wide => (x.isZero ? x : exp(logSize(x).div(Wide.from(3))).withSign(x.negative));

/** A positive angle as a count of right angles, modulo 4, and what is left, which is at most π/4. */
function quadrantOf(angle: Wide): [quadrant: number, rest: Wide] {
  if (angle.scale < 0) return [0, angle];
  // The multiple of π takes as many more bits as the angle has before its point.
  const bits = angle.scale + 2 * PRECISION;
  const [fixed, right] = [angle.toFixed(bits), fixedPi(bits - 1)];
  const count = (fixed + right / 2n) / right;
  return [Number(count & 3n), Wide.fromFixed((fixed - count * right) >> BigInt(angle.scale), 2 * PRECISION)];
}

function sineIn(quadrant: number, rest: Wide): Wide {
  const u = rest.square().neg();
  const value =
    quadrant & 1 ? taylorSeries(u, (k) => 2 * k * (2 * k - 1)) : rest.mul(taylorSeries(u, (k) => 2 * k * (2 * k + 1)));
  return quadrant & 2 ? value.neg() : value;
}

export function sin(x: Wide): Wide {
  const sine = sineIn(...quadrantOf(x.abs()));
  return x.negative ? sine.neg() : sine;
}

export function cos(x: Wide): Wide {
  const [quadrant, rest] = quadrantOf(x.abs());
  return sineIn(quadrant + 1, rest);
}

export const tan = (x: Wide): Wide => sin(x).div(cos(x));

/** For `t` from 0 to 1. What a double's answer misses by is so small that it is its own tangent. */
function firstOctantAngle(t: Wide): Wide {
  const guess = Wide.from(Math.atan(t.toNumber()));
  const tangent = tan(guess);
  return guess.add(t.sub(tangent).div(t.mul(tangent).add(ONE)));
}

export function arctan2(y: Wide, x: Wide): Wide {
  const [rise, run] = [y.abs(), x.abs()];
  let angle = ZERO;
  if (run.isBelow(rise))
    angle = pi()
      .ldexp(-1)
      .sub(firstOctantAngle(run.div(rise)));
  else if (!rise.isZero) angle = firstOctantAngle(rise.div(run));
  return (x.negative ? pi().sub(angle) : angle).withSign(y.negative);
}

const otherLeg = (x: Wide): Wide => ONE.sub(x).mul(ONE.add(x)).sqrt();

export const arctan = (x: Wide): Wide => arctan2(x, ONE);
export const arcsin = (x: Wide): Wide | null => (isBeyondOne(x) ? null : arctan2(x, otherLeg(x)));
export const arccos = (x: Wide): Wide | null => (isBeyondOne(x) ? null : arctan2(otherLeg(x), x));

export function sinh(x: Wide): Wide {
  const grown = expm1(x.abs());
  const twice = grown.add(grown.div(grown.add(ONE)));
  return twice.ldexp(-1).withSign(x.negative);
}

export function cosh(x: Wide): Wide {
  const grown = exp(x.abs());
  return grown.add(ONE.div(grown)).ldexp(-1);
}

export function tanh(x: Wide): Wide {
  const grown = expm1(x.abs().ldexp(1));
  return grown.div(grown.add(TWO)).withSign(x.negative);
}

export function arcsinh(x: Wide): Wide {
  const excess = x.square().div(x.square().add(ONE).sqrt().add(ONE));
  return logSize1p(x.abs().add(excess)).withSign(x.negative);
}

export function arccosh(x: Wide): Wide | null {
  const excess = x.sub(ONE);
  return isNegative(excess) ? null : logSize1p(excess.add(excess.mul(x.add(ONE)).sqrt()));
}

export function arctanh(x: Wide): Wide | null {
  if (isBeyondOne(x)) return null;
  const twice = logSize1p(x.abs().ldexp(1).div(ONE.sub(x.abs())));
  return twice.ldexp(-1).withSign(x.negative);
}
