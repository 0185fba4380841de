import { array } from '@ndlight/buffer';
import { withBackend } from '@ndlight/buffer/internal';
import { complex } from '@ndlight/scalars';
import { expectSame } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';
import { APPROXIMATED, sampleArguments } from './support/arguments.js';
import { ulpError } from './support/reference.js';
import { BY_NAME } from './support/ufuncs.js';

// Enough for a loop to get its kernel on the first call.
const SAMPLES = 520;
const quietly = (compute) => np.errstate({ all: 'ignore' }, compute);

/** Applies a ufunc to lists of arguments. */
function apply(name, dtype, samples) {
  const columns = samples[0].map((_, position) => samples.map((sample) => sample[position]));
  return quietly(() => BY_NAME[name](...columns.map((column) => array(column, dtype))));
}

describe.each(['float64', 'float32'])('in %s', (dtype) => {
  test.each(APPROXIMATED)('%s is within its bound over its whole range, with the same bits on both paths', (name) => {
    const samples = sampleArguments(name, dtype, SAMPLES);
    const results = withBackend('wasm', () => apply(name, dtype, samples));
    expectSame(
      results,
      withBackend('js', () => apply(name, dtype, samples)),
    );
    for (const [index, result] of results.tolist().entries()) {
      expect(ulpError(name, dtype, result, ...samples[index]), `${name}(${samples[index]})`).toBeLessThan(1);
    }
  });

  test.each([3, 4, 5])('the power %i is within 1 ulp', (count) => {
    const bases = sampleArguments('exp', dtype, SAMPLES).map(([x]) => Math.abs(x) ** (1 / count));
    const rounded = array(bases, dtype);
    const results = quietly(() => np.power(rounded, count)).tolist();
    for (const [index, base] of rounded.tolist().entries())
      expect(ulpError('power', dtype, results[index], base, count)).toBeLessThan(1);
  });

  test.each([-3, -2, -1.5, -0.5, 1.5])('the power %d is within 1 ulp over its whole range', (exponent) => {
    const bases = sampleArguments('log', dtype, SAMPLES).flat();
    const raise = () => quietly(() => np.power(array(bases, dtype), exponent));
    const results = withBackend('wasm', raise);
    expectSame(results, withBackend('js', raise));
    for (const [index, result] of results.tolist().entries())
      expect(ulpError('power', dtype, result, bases[index], exponent), `${bases[index]}`).toBeLessThan(1);
  });

  test('the modulus of a complex number is within 1.5 ulp', () => {
    const samples = sampleArguments('hypot', dtype, SAMPLES);
    const moduli = np.abs(
      array(
        samples.map(([re, im]) => complex(re, im)),
        dtype === 'float64' ? 'c16' : 'c8',
      ),
    );
    for (const [index, modulus] of moduli.tolist().entries())
      expect(ulpError('hypot', dtype, modulus, ...samples[index])).toBeLessThan(1.5);
  });

  test.each([
    ['logaddexp', 1],
    ['logaddexp2', Math.LN2],
  ])('%s is within 2 ulp of the largest of 1 and its arguments', (name, unit) => {
    const samples = sampleArguments('arctan2', dtype, SAMPLES);
    const epsilon = dtype === 'float64' ? 2 ** -52 : 2 ** -23;
    for (const [index, result] of apply(name, dtype, samples).tolist().entries()) {
      const [x, y] = samples[index];
      const expected = Math.max(x, y) + Math.log1p(Math.exp(-unit * Math.abs(x - y))) / unit;
      expect(Math.abs(result - expected)).toBeLessThanOrEqual(2 * epsilon * Math.max(1, Math.abs(Math.max(x, y))));
    }
  });

  const edges = [-Infinity, -2, -1, -0.5, -0, 0, 0.5, 1, 2, 3, Infinity, NaN];
  const engine = (name) =>
    ({ exp2: (x) => 2 ** x, power: (x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y) })[
      name
    ] ?? Math[name.replace('arc', 'a')];

  test.each(APPROXIMATED)('%s has the zeros, infinities and NaNs of C', (name) => {
    const samples = BY_NAME[name].nin === 1 ? edges.map((x) => [x]) : edges.flatMap((x) => edges.map((y) => [x, y]));
    const expected = array(
      samples.map((sample) => engine(name)(...sample)),
      dtype,
    );
    const rounded = (results) => results.tolist().map((x) => (x && Number.isFinite(x) ? Number(x.toPrecision(4)) : x));
    expect(rounded(apply(name, dtype, samples))).toEqual(rounded(expected));
  });
});

test.each(
  'expm1 log log2 log10 sin cos tan sinh cosh tanh arcsin arccos arctan arcsinh arccosh arctanh power'.split(' '),
)('complex %s is within a few ulp of the modulus of the clongdouble result', (name) => {
  const points = sampleArguments('hypot', 'float32', 200).filter((parts) => Math.hypot(...parts) < 2);
  const z = array(points.map(([re, im]) => complex(re, im)));
  const inputs = name === 'power' ? [np.add(z, 1), z] : [z];
  const wanted = BY_NAME[name](...inputs, { dtype: 'clongdouble' }).astype('c16');
  const errors = np.abs(np.subtract(BY_NAME[name](...inputs), wanted)).tolist();
  for (const [index, size] of np.abs(wanted).tolist().entries())
    expect(errors[index], `${points[index]}`).toBeLessThanOrEqual(4 * 2 ** -52 * size);
});

test('results that a float can hold are exact', () => {
  const powers = Array.from({ length: 23 }, (_, n) => n);
  const tens = powers.map((n) => Number(`1e${n}`));
  expect(np.log10(tens).tolist()).toEqual(powers);
  expect(np.power(10, powers).tolist()).toEqual(tens);
  expect(np.log2(np.exp2([-1074, -3, 1023])).tolist()).toEqual([-1074, -3, 1023]);
  expect(np.cbrt(powers.map((n) => n * n * n)).tolist()).toEqual(powers);
  expect(
    np.hypot([3, 5 * 2 ** 1000, 3 * Number.MIN_VALUE], [4, 12 * 2 ** 1000, 4 * Number.MIN_VALUE]).tolist(),
  ).toEqual([5, 13 * 2 ** 1000, 5 * Number.MIN_VALUE]);
});

test.each(APPROXIMATED)('%s in float16 is the float32 result, rounded', (name) => {
  const halves = array(Uint16Array.from({ length: 512 }, (_, index) => index * 127 + 3)).view('float16');
  const inputs = [halves, quietly(() => np.multiply(halves, 0.3))].slice(0, BY_NAME[name].nin);
  quietly(() => expectSame(BY_NAME[name](...inputs), BY_NAME[name](...inputs, { dtype: 'float32' }).astype('float16')));
});
