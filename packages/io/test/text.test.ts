import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { array } from '@ndlight/buffer';
import { expectSame, replayFixture, seededArray } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as io from '../src/index.js';
import { temporaryFolder, utf8, warningsOf } from './support.js';

const { genfromtxt, loadtxt, savetxt } = io;

replayFixture(import.meta.url, 'io_text', io);

const utf16 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'utf16le'));
const CLEAN = '1.5,2\n-3,4e2\n';
const VALUES = [
  [1.5, 2],
  [-3, 400],
];

describe.each([
  ['loadtxt', loadtxt],
  ['genfromtxt', genfromtxt],
])('%s', (_name, read) => {
  test.each([
    ['a byte-order mark', utf8(`\ufeff${CLEAN}`)],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['big-endian UTF-16', Buffer.from(utf16(`\ufeff${CLEAN}`)).swap16()],
    ['CRLF', utf8(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', utf8(CLEAN.replaceAll('\n', '\r'))],
    ['no last line end', utf8(CLEAN.trim())],
    ['an end-of-file mark', utf8(`${CLEAN}\x1a`)],
    ['blank rows', utf8('\n1.5,2\n \n\n-3,4e2\n\n')],
    ["a spreadsheet's empty rows", utf8(`${CLEAN},\n,\n`)],
    ['padded fields', utf8(' 1.5 , 2\n-3,\t4e2 \n')],
    ['a typographic minus', utf8(CLEAN.replace('-', '−'))],
    ['gzip', gzipSync(CLEAN)],
  ])('reads a file with %s as the clean one', (_variant, bytes) => {
    const original = Uint8Array.from(bytes);
    warningsOf(() => expect(read(bytes, { delimiter: ',' }).tolist()).toEqual(VALUES));
    expect(Uint8Array.from(bytes)).toEqual(original);
  });

  test.each(['(1.5)', '1.5-', '１．５', '1,500.5'])('does not guess at the number %s', (field) => {
    expect(() => read(['1;2', `3;${field}`], { delimiter: ';' })).toThrow(/line 2, column 2: .*converters/);
  });

  test('warns of cut decimal commas although the chosen column would parse', () => {
    expect(warningsOf(() => read(['1,5;2,5'], { delimiter: ',', usecols: 0 }))).toMatch(/delimiter: ';'/);
  });

  test('asks for the encoding of a file that is not UTF-8', () => {
    const bytes = Uint8Array.of(0x80, 0x20, 0xe9);
    expect(() => read(bytes, 'U1')).toThrow(/line 1, column 1: .*encoding/);
    expect(read(bytes, 'U1', { encoding: 'cp1252' }).tolist()).toEqual(['€', 'é']);
    expect(() => read(utf16(CLEAN))).toThrow(/encoding: 'utf-16le'/);
  });

  test('calls converters by column', () => {
    const converters = { 1: (text: string) => Number(text.replace('%', '')) / 100 };
    expect(read(['1 50%', '2 25%'], { converters }).tolist()).toEqual([
      [1, 0.5],
      [2, 0.25],
    ]);
  });

  test('reads back what savetxt wrote, in any encoding and gzipped', () => {
    const table = seededArray('f8', [40, 3], 1, true);
    const folder = temporaryFolder();
    for (const [name, encoding] of [
      ['a.txt', 'utf-8-sig'],
      ['b.txt', 'utf-16'],
      ['c.txt.gz', null],
    ]) {
      savetxt(join(folder, name), table, { header: 'température', encoding });
      expectSame(read(join(folder, name)), table);
    }
  });
});

test("a spreadsheet's error is a gap, not a comment that swallows its row", () => {
  const lines = ['#N/A,1', '2,#DIV/0! # why'];
  expect(genfromtxt(lines, { delimiter: ',' }).tolist()).toEqual([
    [NaN, 1],
    [2, NaN],
  ]);
  expect(() => loadtxt(['0,0', '0,0', '0,0', lines[0]], { delimiter: ',' })).toThrow(/line 4, column 1: .*genfromtxt/);
});

test('genfromtxt says what it made of a row of nothing but delimiters', () => {
  const lines = ['1,2', '3,4', '', '', ',', '5,6', ','];
  const rows = (options) => genfromtxt(lines, { delimiter: ',', ...options }).shape[0];
  expect(warningsOf(() => expect(rows({})).toBe(4))).toMatch(/line 5 .*'skip'\n.*line 7 .*'fill'/);
  expect([rows({ blank_rows: 'skip' }), rows({ blank_rows: 'fill' })]).toEqual([3, 5]);
});

test('genfromtxt warns of a word that it takes for a gap', () => {
  const read = () => expect(genfromtxt(['1', 'broken']).tolist()).toEqual([1, NaN]);
  expect(warningsOf(read)).toMatch(/line 2, column 1: could not convert string 'broken' .* read as missing/);
});

test('genfromtxt reads quoted fields, and keeps identifiers with underscores as text', () => {
  const lines = ['"id","note"', '2024_01,"a, ""b""', 'c"'];
  const table = genfromtxt(lines, { delimiter: ',', names: true, dtype: null, ndmin: 1 });
  expectSame(
    table,
    array(
      [['2024_01', 'a, "b"\nc']],
      [
        ['id', 'U7'],
        ['note', 'U8'],
      ],
    ),
  );
});

test("a spreadsheet's error leaves an inferred column numeric, and the gap among integers is told of", () => {
  const read = () => {
    const table = genfromtxt(['#N/A,1,#REF!', '3.5,#NUM!,#REF!'], { delimiter: ',', dtype: null });
    expectSame(
      table,
      array(
        [
          [NaN, 1, NaN],
          [3.5, -1, NaN],
        ],
        'f8, i8, f8',
      ),
    );
  };
  expect(warningsOf(read)).toMatch(/^genfromtxt: line 2, column 2: '#NUM!' .* became -1; .*filling_values$/);
});

test.each([
  ['genfromtxt', genfromtxt, {}],
  ['loadtxt', loadtxt, { quotechar: '"' }],
])('%s warns when a quote joins lines that could be rows', (_name, read, options) => {
  const join = (lines) =>
    warningsOf(() => expect(read(lines, { delimiter: ',', dtype: 'U', ...options }).size).toBe(3));
  expect(join(['1,"big,3', '2,12",4'])).toMatch(/line 1: .*quotechar: null/);
  expect(join(['1,"two', 'lines",4'])).toBe('');
});

test('thousands of columns are chosen by name, filled and unpacked', () => {
  const names = Array.from({ length: 5000 }, (_, i) => `c${i}`);
  const lines = [names.join(), names.map((_, i) => (i % 2 ? '' : i)).join()];
  const filling_values = Object.fromEntries(names.map((name, i) => [name, i]));
  const fields = genfromtxt(lines, { delimiter: ',', names: true, usecols: names, filling_values, unpack: true });
  expect([...fields].map((field) => field.item())).toEqual(names.map((_, i) => i));
});
