import type { Mask, NativeArithmetic, Real } from '../arithmetic/types.js';
import { SINGLE_TANH } from './coefficients.js';
import { exp, expm1Parts, reduceByLn2 } from './exponential.js';
import { largest, logOfPair, unlessTiny } from './logarithm.js';
import {
  exactSum,
  halved,
  normalized,
  orderedSum,
  type Pair,
  plusLow,
  product,
  quotient,
  square,
  squareRoot,
  total,
} from './pair.js';
import { oddTerms, polynomial, taylor } from './polynomial.js';

// Each function here has an error below 1 ulp, unless it says otherwise.

/**
 * `(exp(size) + sign * exp(-size)) / 2`. Method: with size = k log(2) + r and u = sign / 4^k, this is
 * 2^(k-1) ((1 + u) cosh(r) + (1 - u) sinh(r)), whose leading terms add up exactly.
 */
function halfSum(m: NativeArithmetic, size: Real, sign: number): Real {
  const { power, rest } = reduceByLn2(m, size);
  const { high: r, low } = normalized(m, rest);
  const u = m.scale(sign, m.mul(m.atMost(power, 32), -2));
  const even = orderedSum(m, 1, u);
  const odd = orderedSum(m, r, m.mul(m.neg(u), r));
  const head = orderedSum(m, even.high, odd.high);
  const rSquare = m.mul(r, r);
  const coshLater = m.add(m.mul(rSquare, polynomial(m, rSquare, taylor(m.precision).cosh)), m.mul(r, low));
  const sinhLater = m.add(oddTerms(m, r, taylor(m.precision).sinh), low);
  const small = m.add(m.add(head.low, m.add(even.low, odd.low)), m.mul(m.sub(1, u), sinhLater));
  return m.scale(m.add(head.high, m.add(small, m.mul(even.high, coshLater))), m.sub(power, 1));
}

export const sinh = (m: NativeArithmetic, x: Real): Real => m.timesSign(halfSum(m, m.abs(x), -1), x);
export const cosh = (m: NativeArithmetic, x: Real): Real => halfSum(m, m.abs(x), 1);

/** Method: a polynomial near zero, and 1 - 2 / (exp(2|x|) + 1) beyond. Error: below 1.5 ulp. */
function singleTanh(m: NativeArithmetic, size: Real): Real {
  const far = m.sub(1, m.div(2, m.add(exp(m, m.mul(m.atMost(size, 10), 2)), 1)));
  return m.select(m.lt(size, 0.75), m.add(size, oddTerms(m, size, SINGLE_TANH)), far);
}

/** Method: e / (e + 2) with e = expm1(2|x|), all in pairs. */
export function tanh(m: NativeArithmetic, x: Real): Real {
  if (m.precision === 'single') return m.timesSign(singleTanh(m, m.abs(x)), x);
  const { power, rest } = expm1Parts(m, m.mul(m.atMost(m.abs(x), 20), 2));
  const bottom = plusLow(m, exactSum(m, rest.high, m.scale(2, m.neg(power))), rest.low);
  return m.timesSign(total(m, quotient(m, rest, bottom)), x);
}

/** From here on, `sqrt(x² ± 1)` is `x`. */
const LARGE = 4294967296;

/** `log(size + sqrt(radicand))`, or `log(2 * size)` where `size` is large. */
function logOfSum(m: NativeArithmetic, size: Real, radicand: Pair, isLarge: Mask): Real {
  const root = squareRoot(m, radicand);
  const sum = normalized(m, plusLow(m, exactSum(m, size, root.high), root.low));
  const argument = {
    high: m.select(isLarge, m.atMost(size, largest(m)), sum.high),
    low: m.select(isLarge, 0, sum.low),
  };
  return m.add(logOfPair(m, argument, m.keep(isLarge, 1)), m.keep(m.eq(size, Infinity), Infinity));
}

/** Method: log(|x| + sqrt(x² + 1)) in pairs. */
export function arcsinh(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  const { high, low } = square(m, size);
  return unlessTiny(m, x, m.timesSign(logOfSum(m, size, plusLow(m, exactSum(m, high, 1), low), m.lt(LARGE, size)), x));
}

/** Method: log(x + sqrt((x - 1)(x + 1))) in pairs. */
export function arccosh(m: NativeArithmetic, x: Real): Real {
  const radicand = product(m, halved(m, orderedSum(m, x, -1)), halved(m, orderedSum(m, x, 1)));
  return m.add(logOfSum(m, x, radicand, m.lt(LARGE, x)), m.keep(m.lt(x, 1), NaN));
}

/** Method: log(1 + 2|x| / (1 - |x|)) / 2 in pairs. */
export function arctanh(m: NativeArithmetic, x: Real): Real {
  const size = m.abs(x);
  const gap = orderedSum(m, 1, m.neg(size));
  const ratio = normalized(m, quotient(m, { high: m.add(size, size), low: 0 }, gap));
  const value = m.mul(logOfPair(m, normalized(m, plusLow(m, exactSum(m, ratio.high, 1), ratio.low))), 0.5);
  return unlessTiny(m, x, m.timesSign(m.select(m.le(1, size), m.add(Infinity, m.keep(m.lt(1, size), NaN)), value), x));
}
