// Where each approximated function is tested: all over its domain, and densely where its method is under strain.

/** A small linear congruential generator, uniform on (0, 1) with all 53 bits in use. */
function generator(seed) {
  let state = seed;
  const word = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return () => word() + (word() + 2 ** -33) / 2 ** 32;
}

/** Ways to draw the arguments of each function, for floats with exponents from `least` to below `limit`. */
function domains(random, { precision, least, limit }) {
  const between = (low, high) => () => low + (high - low) * random();
  const around = (x) => between(x - 2e-4, x + 2e-4);
  const sized = (low, high) => () => (1 + random()) * 2 ** Math.floor(between(low, high)());
  const signed = (draw) => () => (random() < 0.5 ? -draw() : draw());
  const pair = (first, second) => () => [first(), second()];
  const positive = sized(least, limit - 1);
  const any = signed(positive);
  const moderate = signed(sized(-precision - 4, 5));
  const gap = sized(2 - precision, -1);
  const nearOne = () => 1 + signed(gap)();
  const insideOne = [signed(sized(least, -1)), signed(sized(-30, -1)), between(-1, 1), signed(() => 1 - gap())];
  const growth = [any, moderate, between(-1.5, 1.5), between(least - 2, limit + 2), between(least * 0.7, limit * 0.7)];
  const logarithm = [positive, nearOne, between(0.5, 2), between(0, 100), around(Math.SQRT1_2), around(Math.SQRT2)];
  const nearQuarterTurns = () => (Math.round(sized(0, 31)()) * Math.PI) / 2;
  const angle = [any, moderate, between(-7, 7), signed(sized(0, 33)), nearQuarterTurns];
  /** An exponent that takes the power anywhere in the range, where the error of the logarithm counts most. */
  const farPower = (base) => () => {
    const x = Math.max(base(), 2 ** least);
    return [x, between(least, limit)() / (Math.log2(x) || 1)];
  };
  const sides = [pair(any, any), pair(moderate, moderate), pair(between(-1, 1), between(-1, 1))];
  const bothNear = (low, high) => pair(sized(low, high), sized(low, high));
  return {
    exp: growth,
    exp2: growth,
    expm1: growth,
    sinh: growth,
    cosh: growth,
    tanh: growth,
    log: logarithm,
    log2: logarithm,
    log10: logarithm,
    log1p: [positive, ...insideOne],
    sin: angle,
    cos: angle,
    tan: angle,
    arcsin: insideOne,
    arccos: insideOne,
    arctanh: insideOne,
    arctan: [any, moderate, between(-3, 3)],
    arcsinh: [any, moderate, between(-3, 3), sized(0, 40)],
    arccosh: [sized(0, limit - 1), () => 1 + gap(), between(1, 3), sized(0, 40)],
    cbrt: [any, between(-10, 10)],
    arctan2: [...sides, bothNear(least, least + 60), bothNear(limit - 4, limit - 1)],
    hypot: [...sides, bothNear(least, least + 60), bothNear(limit - 4, limit)],
    power: [farPower(positive), farPower(nearOne), farPower(between(0.6, 1.5)), pair(between(0, 10), between(-10, 10))],
  };
}

const FORMATS = {
  float32: { precision: 24, least: -149, limit: 128, round: Math.fround },
  float64: { precision: 53, least: -1074, limit: 1024, round: Number },
};

/** The names of the approximated functions. */
export const APPROXIMATED = Object.keys(domains(Math.random, FORMATS.float64));

/** `count` lists of arguments for a function, all values of `dtype`. */
export function sampleArguments(name, dtype, count) {
  const draws = domains(generator(count), FORMATS[dtype])[name];
  return Array.from({ length: count }, (_, index) => [draws[index % draws.length]()].flat().map(FORMATS[dtype].round));
}
