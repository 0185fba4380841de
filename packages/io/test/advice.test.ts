import { fieldView } from '@ndlight/buffer/internal';
import { describe, expect, test } from 'vitest';
import { genfromtxt, loadtxt } from '../src/index.js';
import { outcomeOf, utf8, warningsOf } from './support.js';

const CSV = { delimiter: ',' };
const INFERRED = { ...CSV, names: true, dtype: null };
const VALUES = [
  [1.5, 2],
  [-3, 400],
];

/** The error or the warnings of a reading. */
function complaint(read, text, options): string {
  let outcome: unknown;
  const warnings = warningsOf(() => {
    outcome = outcomeOf(() => read(utf8(text), options));
  });
  return outcome instanceof Error ? outcome.message : warnings;
}

/** The options of each "pass" in the first message, as a user would paste them. */
function advised(message: string): object[] {
  return Array.from(message.split('\n')[0].matchAll(/, pass (.*?)(?=; if |$)/g), ([, text]) => {
    const [options, converter] = text.split(' with f = ');
    return new Function('f', `return { ${options.replaceAll(' and ', ', ')} }`)(new Function(`return ${converter}`)());
  });
}

/** Reads a text as advised, which must leave nothing to complain of. */
function follow(read, text, options, choice = 0) {
  const mended = { ...options, ...advised(complaint(read, text, options))[choice] };
  expect(mended).not.toEqual(options);
  expect(complaint(read, text, mended)).toBe('');
  return read(utf8(text), mended);
}

describe.each([
  ['loadtxt', loadtxt],
  ['genfromtxt', genfromtxt],
])("%s's advice", (_name, read) => {
  test.each([
    ['a title', 'Readings\n1.5,2\n-3,4e2', CSV],
    ['a padded title', 'Readings,\n1.5,2\n-3,4e2', CSV],
    ['a title and a header', 'Readings\nof May\n\na,b\n1.5,2\n-3,4e2', CSV],
    ['its size first', '2\n1.5 2\n-3 4e2', {}],
    ['a footer', '1.5,2\n-3,4e2\nEnd\nof file', CSV],
    ['commas', '1.5,2\n-3,4e2', {}],
    ['semicolons', '1.5;2\n-3;4e2', CSV],
    ['tabs', '1.5\t2\n-3\t4e2', CSV],
    ['runs of spaces', '1.5  2\n-3 4e2', { delimiter: ' ' }],
    ['decimal commas', '1,5;2\n-3;4e2', { delimiter: ';' }],
    ['semicolons, decimal commas and a header', 'a;b\n1,5;2\n-3;4e2', CSV],
    ['single quotes', "'1.5','2'\n'-3','4e2'", CSV],
    ["Matlab's comments", '% a b c\n1.5 2\n% d\n-3 4e2', {}],
    ['a # in a field', '1.5,a#b,2\n-3,c,4e2', { ...CSV, usecols: [0, 2] }],
    ['Fortran exponents', '1.5D+00 0.2d1\n-3.0D0 4e2', {}],
    ['an exponent without its letter', '0.15E+01 2\n-0.3+001 4e2', {}],
    ['brackets for a minus', '1.5 2\n(3.0) 4e2', {}],
    ['a minus behind', '1.5 2\n3- 4e2', {}],
    ['full-width digits', '１．５ 2\n-3 4e2', {}],
    ['money', '1.5 $2\n-3 $400.00', {}],
  ])('reads a file with %s', (_what, text, options) => {
    expect(follow(read, text, options).tolist()).toEqual(VALUES);
  });

  test.each(['1,234.5', '1.234,5', "1'234.5", '1\u202f234,5'])('reads the grouped digits of %s', (field) => {
    expect(follow(read, `7;${field}`, { delimiter: ';' }).tolist()).toEqual([7, 1234.5]);
  });

  test('gives every reading of an ambiguous comma', () => {
    const text = '1;2,500';
    const values = advised(complaint(read, text, { delimiter: ';' })).map((advice) =>
      read(utf8(text), { delimiter: ';', ...advice }).item(1),
    );
    expect(new Set(values)).toEqual(new Set([2.5, 2500]));
  });

  test.each([
    ['a column of text', 'Oslo,1\nLima,2', /holds text.*dtype.*usecols/],
    ['a column of dates', '2020-01-01,1\n2020-01-02,2', /holds dates.*dtype.*usecols/],
    ['a bad field in the first row', '1,abc\n3,4\n5,6', /line 1, column 2/],
    ['rows that get longer', '1,2\n3,4\n5,6,7\n8,9,10', /line 3, column 3/],
  ])('does not have data skipped for %s', (_what, text, cause) => {
    const message = complaint(read, text, CSV);
    expect(message).toMatch(cause);
    expect(message).not.toMatch(/skip|max_rows/);
  });

  test('finds the option for a line far into a file', () => {
    const text = `${'1,a,2\n'.repeat(3000)}1,Flat #4,2`;
    expect(follow(read, text, { ...CSV, usecols: [0, 2] }).shape).toEqual([3001, 2]);
  });
});

test.each([
  ['a # in a name', 'a #,b\n1.5,2\n-3,4e2', 0],
  ['a title', 'Report, May\na,b\n1.5,2\n-3,4e2', 0],
  ['a padded title', 'Report,\na,b\n1.5,2\n-3,4e2', 0],
  ['a comment before the names', '# by hand\na,b\n1.5,2\n-3,4e2', 0],
  ['a row of units', 'a,b\nm,kg\n1.5,2\n-3,4e2', 1],
  ['semicolons', 'a;b\n1.5;2\n-3;4e2', 0],
  ['semicolons and decimal commas', 'a;b\n1,5;2\n-3;4e2', 0],
  ['Fortran exponents', 'a,b\n1.5D0,2\n-3,4e2', 0],
])("genfromtxt's advice reads named columns with %s", (_what, text, choice) => {
  const table = follow(genfromtxt, text, INFERRED, choice);
  expect(table.dtype.names[1]).toBe('b');
  expect(table.dtype.names.map((name) => fieldView(table, name).tolist())).toEqual([
    [1.5, -3],
    [2, 400],
  ]);
});

test('a word that makes text of a column of numbers is told of', () => {
  expect(fieldView(follow(genfromtxt, 'a,b\n1,2.5\n2,NA', INFERRED), 'b').tolist()).toEqual([2.5, NaN]);
});

test('a comment that cuts the last field is told of', () => {
  expect(fieldView(follow(genfromtxt, 'id,colour\n1,#f00\n2,red', INFERRED), 'colour').tolist()).toEqual([
    '#f00',
    'red',
  ]);
});

test.each([
  'label,pixels\n0,70 80 82\n2,151 150 147',
  'host,n\n192.168.100.200,1\n10.100.200.100,2',
  'id,tags\n0,1;2\n2,3;4',
  'well,n\n1D2,1\n3D4,2 # note',
])('nothing is said of the valid file %j', (text) => {
  expect(complaint(genfromtxt, text, INFERRED)).toBe('');
});

test('a wide table gets a few warnings, and not one for each column', () => {
  expect(complaint(genfromtxt, `1${',x'.repeat(50)}`, CSV).split('\n')).toHaveLength(6);
});

test('the search for advice does not call converters', () => {
  const seen: string[] = [];
  complaint(genfromtxt, 'p,q\n1,2\n3,4', { ...CSV, converters: { 0: (text) => seen.push(text) } });
  expect(seen).toEqual(['p', '1', '3']);
});
