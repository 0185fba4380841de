import * as real from './real.js';
import { ln2, ln10 } from './series.js';
import { ONE, Wide, ZERO } from './wide.js';

// The elementary functions of finite complex numbers, with the branch cuts of C99's Annex G. The inverses follow
// Kahan's "Branch cuts for complex elementary functions".

export interface WideComplex {
  readonly re: Wide;
  readonly im: Wide;
}

/** Swapping the parts of argument and result turns an odd hyperbolic function into the circular one, and back. */
const swap = ({ re, im }: WideComplex): WideComplex => ({ re: im, im: re });
const times = ({ re, im }: WideComplex, factor: Wide): WideComplex => ({ re: re.mul(factor), im: im.mul(factor) });
const modulus = ({ re, im }: WideComplex): Wide => re.square().add(im.square()).sqrt();

export function sqrt(z: WideComplex): WideComplex {
  const { re: x, im: y } = z;
  if (x.isZero && y.isZero) return { re: ZERO, im: y };
  const larger = x.abs().add(modulus(z)).ldexp(-1).sqrt();
  const smaller = y.abs().div(larger.ldexp(1));
  const [re, im] = x.negative ? [smaller, larger] : [larger, smaller];
  return { re, im: im.withSign(y.negative) };
}

export const exp = ({ re: x, im: y }: WideComplex): WideComplex =>
  times({ re: real.cos(y), im: real.sin(y) }, real.exp(x));
export const exp2 = (z: WideComplex): WideComplex => exp(times(z, ln2()));

export function expm1({ re: x, im: y }: WideComplex): WideComplex {
  const versine = real.sin(y.ldexp(-1)).square().ldexp(1);
  return { re: real.expm1(x).mul(real.cos(y)).sub(versine), im: real.exp(x).mul(real.sin(y)) };
}

export function log({ re: x, im: y }: WideComplex): WideComplex {
  const [small, large] = x.abs().isBelow(y.abs()) ? [x, y] : [y, x];
  // Near the unit circle, the 1 has to go before the smaller square is lost beside it.
  const twice =
    Math.abs(large.scale) <= 2
      ? real.logSize1p(large.square().sub(ONE).add(small.square()))
      : real.logSize(large.square().add(small.square()));
  return { re: twice.ldexp(-1), im: real.arctan2(y, x) };
}

export const log2 = (z: WideComplex): WideComplex => times(log(z), ONE.div(ln2()));
export const log10 = (z: WideComplex): WideComplex => times(log(z), ONE.div(ln10()));

/** To the nearest `longdouble`, were its exponent unbounded. */
const rounded = (x: Wide): Wide => (x.isZero ? x : Wide.from(x.ldexp(-x.scale).toExtended()).ldexp(x.scale));

/** As in NumPy, the sum and its modulus are rounded first, so the real part is accurate only beside 1. */
export function log1p({ re: x, im: y }: WideComplex): WideComplex {
  const re = rounded(x.add(ONE));
  return { re: real.logSize(rounded(modulus({ re, im: y }))), im: real.arctan2(y, re) };
}

export const expOfProduct = (a: WideComplex, b: WideComplex): WideComplex =>
  exp({ re: a.re.mul(b.re).sub(a.im.mul(b.im)), im: a.re.mul(b.im).add(a.im.mul(b.re)) });

export const sinh = ({ re: x, im: y }: WideComplex): WideComplex => ({
  re: real.sinh(x).mul(real.cos(y)),
  im: real.cosh(x).mul(real.sin(y)),
});

export const cosh = ({ re: x, im: y }: WideComplex): WideComplex => ({
  re: real.cosh(x).mul(real.cos(y)),
  im: real.sinh(x).mul(real.sin(y)),
});

export function tanh({ re: x, im: y }: WideComplex): WideComplex {
  const [grown, cosine] = [real.sinh(x), real.cos(y)];
  const size = grown.square().add(cosine.square());
  return { re: grown.mul(real.cosh(x)).div(size), im: real.sin(y).mul(cosine).div(size) };
}

export const sin = (z: WideComplex): WideComplex => swap(sinh(swap(z)));
export const cos = (z: WideComplex): WideComplex => cosh({ re: z.im.neg(), im: z.re });
export const tan = (z: WideComplex): WideComplex => swap(tanh(swap(z)));

/** The roots of `1 - z` and `1 + z`, and the imaginary part of `arcsin`, which `arccos` has negated. */
function inverseParts({ re: x, im: y }: WideComplex): [below: WideComplex, above: WideComplex, im: Wide] {
  const [below, above] = [sqrt({ re: ONE.sub(x), im: y.neg() }), sqrt({ re: ONE.add(x), im: y })];
  return [below, above, real.arcsinh(below.re.mul(above.im).sub(below.im.mul(above.re)))];
}

export function arcsin(z: WideComplex): WideComplex {
  const [below, above, im] = inverseParts(z);
  return { re: real.arctan2(z.re, below.re.mul(above.re).sub(below.im.mul(above.im))), im };
}

export function arccos(z: WideComplex): WideComplex {
  const [below, above, im] = inverseParts(z);
  return { re: real.arctan2(below.re, above.re).ldexp(1), im: im.neg() };
}

export const arcsinh = (z: WideComplex): WideComplex => swap(arcsin(swap(z)));

export function arccosh(z: WideComplex): WideComplex {
  const { re, im } = arccos(z);
  return { re: im.abs(), im: re.withSign(z.im.negative) };
}

export function arctanh(z: WideComplex): WideComplex {
  const [x, y] = [z.re.abs(), z.im.abs()];
  const gap = ONE.sub(x);
  const re = real.logSize1p(x.ldexp(2).div(gap.square().add(y.square()))).ldexp(-2);
  const im = real.arctan2(y.ldexp(1), gap.mul(ONE.add(x)).sub(y.square())).ldexp(-1);
  return { re: re.withSign(z.re.negative), im: im.withSign(z.im.negative) };
}

export const arctan = (z: WideComplex): WideComplex => swap(arctanh(swap(z)));
