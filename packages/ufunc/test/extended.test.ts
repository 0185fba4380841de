import { array } from '@ndlight/buffer';
import { cellsOf } from '@ndlight/buffer/internal';
import { EXTENDED, Extended, floatText } from '@ndlight/scalars';
import { fixtureValues, property } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as np from '../src/index.js';
import { BY_NAME } from './support/ufuncs.js';

const numpy = fixtureValues(import.meta.url, 'ufunc_extended');

const partsOf = (a) => cellsOf(a).flatMap((cell) => (cell instanceof Extended ? cell : [cell.re, cell.im]));
const text = (x) => floatText(x, EXTENDED);

/** The text of each part, or of the expected one if that is finite, not zero and within `ulps`. */
function snapped(actual, expected, ulps) {
  const wanted = partsOf(expected);
  return partsOf(actual).map((x, i) => {
    const y = wanted[i];
    if (!y.isFinite() || y.isZero()) return text(x);
    const allowed = Extended.from(ulps).ldexp(y.exponent);
    return text(x.subtract(y).abs().compare(allowed) <= 0 ? y : x);
  });
}

function flagsOf(ufunc, inputs, index) {
  let flags = 0;
  const row = inputs.map((input) => array([input.item(index)], input.dtype));
  np.errstate({ all: 'call', under: 'ignore', call: (_, bits) => (flags |= bits & 11) }, () => ufunc(...row));
  return flags.toString(16);
}

describe.each(['real', 'realPair', 'complex', 'complexPair'])('over the whole range of %s long doubles', (key) => {
  test.each(Object.entries(numpy[`${key}Results`]))('%s has the values of NumPy', (name, [expected]) => {
    const actual = np.errstate({ all: 'ignore' }, () => BY_NAME[name](...numpy[key]));
    expect(snapped(actual, expected, key.startsWith('real') ? 2 : 8)).toEqual(partsOf(expected).map(text));
  });

  test.each(Object.entries(numpy[`${key}Results`]))('%s has the signals of NumPy', (name, [, expected]) => {
    const signals = Array.from(expected, (_, index) => flagsOf(BY_NAME[name], numpy[key], index));
    expect(signals.join('')).toBe(expected);
  });
});

test('results that a long double can hold come out exactly', () => {
  const long = (...values) => array(values, 'g');
  const texts = (a) => partsOf(a).map(text);
  expect(texts(np.log10(long('1e27', 1000)))).toEqual(['27.0', '3.0']);
  expect(texts(np.log2(np.exp2(long(-16445, 16383))))).toEqual(['-16445.0', '16383.0']);
  expect(texts(np.cbrt(long(-27, 2n ** 3000n)))).toEqual(texts(long(-3, 2n ** 1000n)));
  expect(texts(np.power(long(-3, 16), long(39, 0.25)))).toEqual(texts(long(-(3n ** 39n), 2)));
});

test('a long double result rounds to that of a double', () => {
  const names = 'exp expm1 log log1p cbrt sin cos tan arcsin arccos arctan sinh cosh tanh arcsinh arccosh arctanh';
  property(
    [
      fc.oneof(
        fc.double(),
        fc.double({ min: -30, max: 30 }),
        fc.nat(999).map((n) => n / 100 - 5),
      ),
    ],
    (x) =>
      np.errstate({ all: 'ignore' }, () => {
        for (const name of names.split(' ')) {
          const [narrow, wide] = [
            BY_NAME[name](x),
            BY_NAME[name](array([x], 'g'))
              .astype('d')
              .item(0),
          ];
          expect(np.isclose(wide, narrow, 3e-16, 5e-324, true), name).toBe(true);
        }
      }),
  );
});
