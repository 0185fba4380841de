import { expect, test } from 'vitest';
import { genfromtxt, loadtxt } from '../src/index.js';
import { warningsOf } from './support.js';

const NAMED = { delimiter: ',', names: true, dtype: null };
const tenfold = (text) => 10 * text;

/** The columns of a table, and the warnings of reading it. */
function read(lines, options) {
  let columns: unknown;
  const warnings = warningsOf(() => {
    columns = [...genfromtxt(lines, { ...NAMED, ...options, unpack: true, ndmin: 1 })].map((field) =>
      field.toNumbers(),
    );
  });
  return [columns, warnings];
}

test.each([
  ['a position that is also a name', { 0: tenfold }, [10, 2, 3], /key 0 .*also a name.*the key 1/],
  ['a negative position', { [-1]: tenfold }, [1, 2, 30], /^$/],
  ['a name that is no position', { 2020: tenfold }, [1, 2, 30], /^$/],
  ['a name that is not there', { T: tenfold }, [1, 2, 3], /'T' of converters is no column/],
  ['a position that is not there', { 3: tenfold }, [1, 2, 3], /'3' of converters is no column/],
])('a converter keyed by %s reads one column at most', (_what, converters, row, warning) => {
  expect(read(['t,0,2020', '1,2,3'], { converters })).toEqual([
    row.map((value) => [value]),
    expect.stringMatching(warning),
  ]);
});

test('the keys of converters count in the file, whatever usecols chooses', () => {
  const options = { usecols: [2, 1], converters: { [-1]: tenfold, 0: tenfold, a: tenfold } };
  expect(read(['a,b,c', '1,2,3'], options)).toEqual([[[30], [2]], '']);
});

test.each([
  ['Number', Number, undefined, NaN, /^$/],
  ['Number', Number, -99, -99, /^$/],
  ['BigInt', BigInt, undefined, -1, /^$/],
  ['parseFloat', Number.parseFloat, -99, -99, /^$/],
  ['JSON.parse', JSON.parse, -99, -99, /^$/],
  ['a function that knows gaps', (text) => (text ? Number(text) : -5), -99, -5, /^$/],
  ['a test for a word', (text) => (text === '4' ? 4 : 0), -99, 0, /^$/],
  ['arithmetic', (text) => text * 1, -99, -99, /takes an empty field for 0 .*replaced/],
  ['arithmetic', (text) => text / 2 + 2, undefined, 2, /line 2, column 2: .* gives 2, which was kept/],
])('a gap through %s (%#) is never silently a number', (_what, converter, filling_values, gap, warning) => {
  const [columns, warnings] = read(['a,b', '1,', '3,4'], { converters: { b: converter }, filling_values });
  expect(columns[1]).toEqual([gap, 4]);
  expect(warnings).toMatch(warning);
});

test('a marked gap through a converter is filled', () => {
  const options = { converters: { b: Number }, missing_values: 'NA', filling_values: 7 };
  expect(read(['a,b', '1,NA', '3,4'], options)[0][1]).toEqual([7, 4]);
});

test('loadtxt does not let a converter take an empty field for 0 unseen', () => {
  expect(() => loadtxt(['1,'], { delimiter: ',', converters: Number })).toThrow(/line 1, column 2: .*failed on ''/);
  expect(warningsOf(() => loadtxt(['1,'], { delimiter: ',', converters: tenfold }))).toMatch(/empty field for 0/);
});
