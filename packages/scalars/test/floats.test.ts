import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  DOUBLE,
  EXTENDED,
  Extended,
  fixedDigits,
  floatText,
  HALF,
  halfToNumber,
  numberToHalf,
  parseExtended,
  roundToHalf,
  shortestDigits,
  significantDigits,
} from '../src/index.js';
import { load, numpy, outcome, SEEDED } from './support.js';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

describe('float16', () => {
  test('every value survives its bits and its shortest text', () => {
    const lost = [];
    for (let bits = 0; bits <= 0xfc00; bits++) {
      const x = halfToNumber(bits);
      if (Number.isNaN(x)) continue;
      if (numberToHalf(x) !== bits || (Number.isFinite(x) && roundToHalf(Number(floatText(x, HALF))) !== x))
        lost.push(bits);
    }
    expect(lost).toEqual([]);
  });

  test('every midpoint rounds to even, and its neighbours to the nearer side', () => {
    const wrong = [];
    for (let bits = 0; bits < 0x7c00; bits++) {
      const middle = (halfToNumber(bits) + Math.min(halfToNumber(bits + 1), 65536)) / 2;
      const rounded = [1 - 2 ** -52, 1, 1 + 2 ** -52].map((nudge) => numberToHalf(middle * nudge));
      if (String(rounded) !== String([bits, bits + (bits & 1), bits + 1])) wrong.push(bits);
    }
    expect(wrong).toEqual([]);
  });
});

describe('Extended', () => {
  const { left, right, results } = numpy.extended;

  test.each(Object.keys(results))('%s has the bits and flags of the x87', (name) => {
    const actual = left.map((x, i) => outcome('g', () => load('g', x)[name](load('g', right[i]))));
    expect(actual).toEqual(results[name]);
  });

  test('holds every double, in order', () => {
    const holds = (a, b) => {
      expect(Extended.from(a).toNumber()).toBe(a);
      expect(Extended.from(a).compare(Extended.from(b))).toBe(a === b ? 0 : Math.sign(a - b));
    };
    fc.assert(fc.property(fc.double(), fc.double(), holds), SEEDED);
  });

  test('reads back its own text, and its frexp', () => {
    const holds = (mantissa, exponent) => {
      const x = Extended.round(false, mantissa, exponent);
      const [fraction, power] = x.frexp();
      expect([parseExtended(floatText(x, EXTENDED)), fraction.ldexp(power)]).toEqual([x, x]);
    };
    fc.assert(fc.property(fc.bigInt(0n, 2n ** 64n), fc.integer({ min: -16500, max: 16400 }), holds), SEEDED);
  });

  test('parses hexadecimal and absurd exponents', () => {
    const texts = ['0x1.8p3', '-1e99999999999', '1e-99999999999'];
    expect(texts.map((text) => parseExtended(text).toNumber())).toEqual([12, -Infinity, 0]);
  });
});

test("the engine's digits and the exact ones agree", () => {
  const ties = fc.integer({ min: 0, max: 1e6 }).map((n) => n / 64);
  const holds = (x, count) => {
    const exact = Extended.from(x);
    expect(shortestDigits(x, DOUBLE)).toEqual(shortestDigits(exact, DOUBLE));
    expect(fixedDigits(x, count)).toEqual(fixedDigits(exact, count));
    expect(significantDigits(x, count + 1)).toEqual(significantDigits(exact, count + 1));
  };
  fc.assert(fc.property(fc.oneof(finite, ties), fc.nat(20), holds), { ...SEEDED, numRuns: 3000 });
});
