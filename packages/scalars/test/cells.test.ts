import { dtype } from '@ndlight/dtype';
import { expect, test } from 'vitest';
import { cellCast, cellFromValue, cellText, complex, NAT } from '../src/index.js';
import { load, numpy, outcome } from './support.js';

test.each(numpy.casts)("casts from %s give NumPy's bytes and flags", (from, sources, expected) => {
  const castAll = (to) => sources.map((hex) => outcome(to, () => cellCast(dtype(from), dtype(to))(load(from, hex))));
  expect(Object.fromEntries(Object.keys(expected).map((to) => [to, castAll(to).join(' ')]))).toEqual(expected);
});

test('scalars print as NumPy prints them', () => {
  expect(numpy.texts.map(([code, hex]) => [code, hex, cellText(dtype(code))(load(code, hex))])).toEqual(numpy.texts);
});

test('text is stored by code point, cut to fit, and read without its padding', () => {
  const stored = outcome('>U2', () => '😊ab');
  expect(stored).toBe('0001f60a00000061');
  expect([load('>U2', stored), load('S4', 'e9006100')]).toEqual(['😊a', 'é\0a']);
  expect(() => load('U1', 'ffffffff')).toThrow(/not a Unicode code point/);
});

test.each([
  ['i1', -1.9, -1],
  ['u8', 2n ** 64n - 1n, 2n ** 64n - 1n],
  ['i8', ' 1_000 ', 1000n],
  ['f4', 0.1, Math.fround(0.1)],
  ['f8', null, NaN],
  ['c16', '(1-j)', complex(1, -1)],
  ['?', NaN, true],
  ['U9', 3, '3'],
  ['U9', 1e-7, '1e-07'],
  ['S2', Uint8Array.of(97, 233), 'aé'],
  ['M8[D]', new Date('1969-12-31T23:00Z'), -1n],
  ['m8[s]', null, NAT],
])('assigning to %s: %s', (code, value, cell) => {
  expect(cellFromValue(dtype(code))(value)).toEqual(cell);
});

test.each([
  ['i1', 128, 'OverflowError'],
  ['u8', -1n, 'OverflowError'],
  ['i8', 2 ** 63, 'OverflowError'],
  ['i4', NaN, 'ValueError'],
  ['i4', '1.5', 'ValueError'],
  ['f8', complex(0, 1), 'TypeError'],
  ['f8', undefined, 'TypeError'],
  ['S1', '€', 'ValueError'],
  ['M8', 1, 'ValueError'],
  ['m8[s]', 1.5, 'ValueError'],
])('%s refuses %s with a %s', (code, value, name) => {
  expect(outcome(code, () => cellFromValue(dtype(code))(value))).toBe(name);
});
