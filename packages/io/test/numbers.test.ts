import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { array, NDArray } from '@ndlight/buffer';
import { expectSame, property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadtxt } from '../src/index.js';
import { outcomeOf, temporaryFolder, utf8 } from './support.js';

/** An empty set of converters turns the one-pass reader off. */
const generalReader = (source, options) => loadtxt(source, { ...options, converters: {} });

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });

test('numbers of any length and size are correctly rounded', () => {
  const written = fc
    .tuple(fc.constantFrom('', '-', '+'), digits(20), digits(20), fc.option(fc.integer({ min: -340, max: 310 })))
    .map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}${power === null ? '' : `e${power}`}`);
  const printed = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  property([fc.array(fc.oneof(written, printed), { minLength: 50, maxLength: 50 })], (texts) => {
    expect(loadtxt(texts).tolist()).toEqual(texts.map(Number));
  });
});

test('numbers at and beside the middle of two doubles are correctly rounded', () => {
  const texts = [
    '9007199254740993',
    '9007199254740993.0000001',
    '9007199254740995',
    '1e23',
    '2.4703282292062328e-324',
    '-0',
    '-0.0',
  ];
  expect(loadtxt(texts).tolist()).toEqual(texts.map(Number));
});

test('the one-pass reader agrees with the general one, in results and in errors', () => {
  const field = fc.oneof(
    { weight: 20, arbitrary: fc.integer({ min: -9, max: 130 }).map(String) },
    fc.constantFrom(
      '',
      ' 1 ',
      '1.5',
      '-.5e1',
      '1e',
      'nan',
      '-inf',
      'é',
      'ab',
      '"2"',
      '3#x',
      '#N/A',
      '1 2',
      '-',
      '.',
      '+4',
    ),
  );
  const rows = fc.array(fc.tuple(field, field, field, fc.constantFrom('\n', '\n', '\r\n', '\r', ' \n\n', ' # c\n')), {
    minLength: 1,
    maxLength: 5,
  });
  const options = fc.record({
    delimiter: fc.constantFrom(null, ',', '\t', ' '),
    dtype: fc.constantFrom('f8', '>f4', 'i1', 'u8', 'U2', '>U3, i2, f8', 'f4, S1, S4', '(3,)i4'),
    usecols: fc.constantFrom(null, null, [2, 0, 1], [-1], [0, 0, 1]),
    quotechar: fc.constantFrom(null, '"'),
    skiprows: fc.nat(1),
    max_rows: fc.constantFrom(null, 2),
  });
  property(
    [rows, options],
    (lines, chosen) => {
      const text = utf8(lines.map((line) => line.slice(0, 3).join(chosen.delimiter ?? '  ') + line[3]).join(''));
      const [quick, general] = [loadtxt, generalReader].map((read) => outcomeOf(() => read(text, chosen)));
      if (general instanceof NDArray) expectSame(quick, general);
      else expect(quick).toEqual(general);
    },
    600,
  );
});

test.each([
  ['longer', (i) => i],
  ['shorter', (i) => 30_000 - i],
])('a file of many windows, whose lines get %s, is read whole', (_trend, place) => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [i, place(i) > 15_000 ? i / 7 : 1]);
  const path = join(temporaryFolder(), 'long.csv');
  writeFileSync(path, rows.join('\r\n'));
  expect(loadtxt(path, { delimiter: ',' }).data).toEqual(array(rows).data);
  expect(loadtxt(path, { delimiter: ',', max_rows: 25_000 }).shape).toEqual([25_000, 2]);
});

test('a line longer than the window is read', () => {
  expect(loadtxt(['7 '.repeat(70_000)]).size).toBe(70_000);
});
