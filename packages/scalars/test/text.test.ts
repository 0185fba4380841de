import { expect, test } from 'vitest';
import { complex, parseComplex, parseInteger, parseNumber, percentFormat } from '../src/index.js';
import { numpy } from './support.js';

test("numbers parse by Python's rules", () => {
  expect(['+1_0', '\t٤٢\n'].map(parseInteger)).toEqual([10n, 42n]);
  expect(['1.', '.5e1', '-Infinity', 'NAN', '1_0.2_5'].map(parseNumber)).toEqual([1, 5, -Infinity, NaN, 10.25]);
  expect(['1e+2j', '( -j )', 'inf-2.5J', '3'].map(parseComplex)).toEqual([
    complex(0, 100),
    complex(0, -1),
    complex(Infinity, -2.5),
    complex(3),
  ]);
});

test.each(['', '0x10', '1__0', '_1', '1 2', '.', '1e', '1+2', 'j1', '()'])('%j is no number', (text) => {
  for (const parse of [parseInteger, parseNumber, parseComplex]) expect(() => parse(text)).toThrow(`'${text}'`);
});

test("% formatting gives Python's text", () => {
  const format = (template, number) => percentFormat(template)([parseNumber(number)]);
  expect(numpy.percent.map(([template, number]) => [template, number, format(template, number)])).toEqual(
    numpy.percent,
  );
  expect(percentFormat('%3.1s|%r|%c')(['😊b', "it's", 65])).toBe(`  😊|"it's"|A`);
  expect(percentFormat('%(b)s%(a)d')([{ a: 1, b: true }])).toBe('True1');
});

test('% formatting refuses what Python refuses', () => {
  expect(() => percentFormat('%q')).toThrow(/unsupported format character 'q'/);
  expect(() => percentFormat('100%')).toThrow(/incomplete format/);
  expect(() => percentFormat('%d %d')([1])).toThrow(/takes 2 values/);
  expect(() => percentFormat('%f')(['1'])).toThrow(TypeError);
  expect(() => percentFormat('%(constructor)s')([{}])).toThrow(/no value named/);
});
