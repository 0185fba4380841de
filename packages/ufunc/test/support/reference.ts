// Elementary functions in fixed point on bigints, by their defining series: slow, but independent of the library.

/** The value of a float as [integer, power of two]. */
function decompose(x) {
  const view = new DataView(Float64Array.of(x).buffer);
  const bits = view.getBigUint64(0, true);
  const biased = Number((bits >> 52n) & 0x7ffn);
  const whole = BigInt.asUintN(52, bits) | (biased ? 1n << 52n : 0n);
  return [x < 0 ? -whole : whole, Math.max(biased, 1) - 1075];
}

const abs = (x) => (x < 0n ? -x : x);
const bitLength = (x) => abs(x).toString(2).length;

function integerRoot(x) {
  if (x === 0n) return x;
  for (let root = 1n << BigInt((bitLength(x) + 1) >> 1); ; ) {
    const next = (root + x / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** Arithmetic with `bits` binary places. */
function fixedPoint(bits) {
  const one = 1n << bits;
  const mul = (a, b) => (a * b) / one;
  const div = (a, b) => (a << bits) / b;
  /** x ± x³/3 + x⁵/5 ± …: atanh, or atan with alternating signs. */
  const oddSeries = (x, sign) => {
    const ratio = sign * mul(x, x);
    let sum = 0n;
    for (let term = x, n = 1n; term; term = mul(term, ratio), n += 2n) sum += term / n;
    return sum;
  };
  return { one, mul, div, oddSeries, sqrt: (x) => integerRoot(x << bits) };
}

const MOST_BITS = 4096n;
const widest = fixedPoint(MOST_BITS);
const LN2 = 2n * widest.oddSeries(widest.one / 3n, 1n);
const PI = 16n * widest.oddSeries(widest.one / 5n, -1n) - 4n * widest.oddSeries(widest.one / 239n, -1n);

function functions(bits) {
  const { one, mul, div, sqrt, oddSeries } = fixedPoint(bits);
  const [ln2, pi] = [LN2, PI].map((constant) => constant >> (MOST_BITS - bits));
  /** The terms xⁿ/n!, summed by n modulo 4. */
  const taylor = (x) => {
    const sums = [0n, 0n, 0n, 0n];
    for (let term = one, n = 0; term; term = mul(term, x) / BigInt(++n)) sums[n % 4] += term;
    return sums;
  };
  const exp = (x) => {
    const power = x / ln2;
    if (abs(power) > 2000n) return power > 0n ? one << 2000n : 0n;
    return taylor(x % ln2).reduce((a, b) => a + b) << power;
  };
  const log = (x) => {
    const power = BigInt(bitLength((x * 3n) / 2n) - 1) - bits;
    return power * ln2 + 2n * oddSeries(div((x >> power) - one, (x >> power) + one), 1n);
  };
  const sin = (x) => {
    const sums = taylor(x % (2n * pi));
    return sums[1] - sums[3];
  };
  const cos = (x) => sin(x + pi / 2n);
  const hypot = (x, y) => integerRoot(x * x + y * y);
  const arctan2 = (y, x) => {
    if (x < 0n) return (y < 0n ? -pi : pi) - arctan2(y, -x);
    return abs(y) * 4n > x ? 2n * arctan2(y, x + hypot(x, y)) : oddSeries(div(y, x), -1n);
  };
  const odd = (positive) => (x) => (x < 0n ? -positive(-x) : positive(x));
  const side = (x) => sqrt(mul(one - x, one + x));
  return {
    exp,
    log,
    sin,
    cos,
    hypot,
    arctan2,
    exp2: (x) => exp(mul(x, ln2)),
    expm1: (x) => exp(x) - one,
    log2: (x) => div(log(x), ln2),
    log10: (x) => div(log(x), log(10n * one)),
    log1p: (x) => log(one + x),
    tan: (x) => div(sin(x), cos(x)),
    arctan: (x) => arctan2(x, one),
    arcsin: (x) => arctan2(x, side(x)),
    arccos: (x) => arctan2(side(x), x),
    sinh: (x) => (exp(x) - exp(-x)) / 2n,
    cosh: (x) => (exp(x) + exp(-x)) / 2n,
    tanh: (x) => div(exp(2n * x) - one, exp(2n * x) + one),
    arcsinh: odd((x) => log(x + hypot(x, one))),
    arccosh: (x) => log(x + sqrt(mul(x - one, x + one))),
    arctanh: (x) => log(div(one + x, one - x)) / 2n,
    cbrt: odd((x) => exp(log(x) / 3n)),
    power: (x, y) => exp(mul(y, log(x))),
  };
}

const FORMATS = {
  float32: { precision: 24, least: -149, limit: 128 },
  float64: { precision: 53, least: -1074, limit: 1024 },
};

/** How many units in the last place of `dtype` lie between `result` and the true value of the function. */
export function ulpError(name, dtype, result, ...args) {
  if (Number.isNaN(result)) return Infinity;
  const { precision, least, limit } = FORMATS[dtype];
  const sizes = [...args, result].filter(Number.isFinite).map((x) => Math.round(Math.log2(Math.abs(x) || 2 ** least)));
  const forAngles = /^(sin|cos|tan)$/.test(name) ? Math.max(sizes[0], 0) : 0;
  const bits = 130 + Math.max(0, -Math.min(...sizes)) + forAngles;
  const toFixed = (x) => {
    const [whole, power] = decompose(x);
    return whole << BigInt(power + bits);
  };
  const truth = functions(BigInt(bits))[name](...args.map(toFixed));
  // An infinity stands for the first power of two that is out of range, and for all beyond it.
  const beyond = 1n << BigInt(limit + bits);
  const wanted = truth > beyond ? beyond : truth < -beyond ? -beyond : truth;
  const got = Number.isFinite(result) ? toFixed(result) : result > 0 ? beyond : -beyond;
  const ulp = Math.max(bitLength(wanted) - precision, least + bits);
  return Number(abs(got - wanted) >> BigInt(ulp - 16)) / 65536;
}
