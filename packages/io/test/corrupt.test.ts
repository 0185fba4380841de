import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zeros } from '@ndlight/buffer';
import { property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { deserialize, genfromtxt, load, loadtxt, savez_compressed, serialize } from '../src/index.js';
import { fixture, npyWith, outcomeOf, samples, utf8 } from './support.js';

const header = (descr: string, shape: string) =>
  npyWith(`{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}}`);
const archive = (kind: string) => new Uint8Array(readFileSync(fixture(`${kind}.npz`)));

test.each([
  ['nothing', new Uint8Array(0), /empty/],
  ['other content', utf8('<html>not found</html>'), /not a .npy file/],
  ['a later version', samples.bool.file.with(6, 9), /version 9.0/],
  ['a header longer than the file', samples.bool.file.with(9, 200), /its header needs \d+ bytes/],
  ['more elements than the file holds', header("'<f8'", '(1000000000000,)'), /needs 8000000000000 bytes/],
  ['a shape that overflows', header("'<f8'", `(${'4294967296,'.repeat(40)})`), /cut short/],
  ['a negative length', header("'<f8'", '(-1,)'), /shape .* not valid/],
  ['an unknown dtype', header("'<x9'", '()'), /not a valid dtype/],
  ['an expression', header("__import__('os')", '()'), /cannot parse the .npy header/],
  ['endless nesting', header('['.repeat(5000), '()'), /levels of brackets/],
  ['a missing key', npyWith("{'descr': '<f8'}"), /must have the keys/],
])('a file with %s is refused by cause', (_what, bytes, message) => {
  expect(() => load(bytes)).toThrow(message);
});

test.each([
  ['.npy', samples.nested.file],
  ['.npz', archive('zip64')],
])('a %s file cut anywhere is refused', (_kind, file) => {
  for (let length = 2; length < file.length; length++) expect(() => load(file.subarray(0, length))).toThrow(/cut/);
});

test('a flipped bit in an archive is found by its checksum', () => {
  const file = archive('stored');
  expect(() => load(file.with(200, file[200] ^ 1)).fortran).toThrow(/in 'fortran.npy'.*CRC-32/);
});

test('an archive that inflates past the limit is refused, whatever size it declares', () => {
  const file = savez_compressed(null, { a: zeros(1e5) });
  expect(() => load(file, { max_inflated_size: 1e5 }).a).toThrow(/800128 bytes, past the limit max_inflated_size/);
  const declared = Buffer.from(file).lastIndexOf('PK\x01\x02') + 24;
  const declaring = (size: number) => {
    new DataView(file.buffer).setUint32(declared, size, true);
    return () => load(file).a;
  };
  expect(declaring(1000)).toThrow(/inflates past its declared size/);
  expect(declaring(1e9)).toThrow(/cannot inflate to 1000000000/);
  expect(declaring(4e9)).toThrow(/max_inflated_size/);
});

test('a gzipped text of several members is read', () => {
  const members = ['1\n', '2\n'.repeat(20_000), '3\n'].map((text) => gzipSync(text, { level: 0 }));
  expect(loadtxt(Buffer.concat(members)).size).toBe(20_002);
});

test('gzip members of any size and level are read, with any zeros after them', () => {
  const member = fc.tuple(fc.oneof(fc.nat(3), fc.nat(20_000)), fc.nat(9), fc.constantFrom(0, 1, 7, 512, 40_000));
  property(
    [fc.array(member, { maxLength: 3 })],
    (members) => {
      const texts = members.map(([count]) => Array.from({ length: count }, (_, i) => `${(i * i) % 9973}\n`).join(''));
      const parts = members.flatMap(([, level, zeros], i) => [gzipSync(texts[i], { level }), Buffer.alloc(zeros)]);
      const file = Buffer.concat([gzipSync('1\n'), ...parts]);
      expect(loadtxt(file, { ndmin: 1 }).tobytes()).toEqual(
        loadtxt(utf8(`1\n${texts.join('')}`), { ndmin: 1 }).tobytes(),
      );
    },
    15,
  );
});

test('the optional parts of a gzip header are passed', () => {
  const plain = gzipSync('1 2');
  const extras = [2, 0, 0, 9, ...utf8('name\0comment\0'), 0, 0];
  const file = Uint8Array.of(...plain.subarray(0, 10).with(3, 30), ...extras, ...plain.subarray(10));
  expect(loadtxt(file).tolist()).toEqual([1, 2]);
});

test('a gzipped text that is cut or altered is refused', () => {
  const file = gzipSync('1 2 3\n'.repeat(9), { level: 0 });
  expect(() => loadtxt(file.subarray(0, -20))).toThrow(/corrupt/);
  expect(() => loadtxt(Buffer.concat([file, utf8('junk')]))).toThrow(/no member starts/);
  expect(() => loadtxt(Buffer.concat([file, file.subarray(0, 10), Buffer.alloc(99)]))).toThrow(/corrupt/);
  expect(() => loadtxt(file.with(file.indexOf('2'), 0x39))).toThrow(/corrupt/);
});

/** Copies of `file` with a few bytes replaced, inserted or removed; most new bytes come from `alphabet`. */
function mutants(file: Uint8Array, alphabet: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...alphabet) }, fc.nat(255));
  const edit = fc.tuple(
    fc.noBias(fc.nat(file.length)),
    fc.option(fc.nat(3), { freq: 2 }),
    fc.array(byte, { maxLength: 4 }),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = [...file];
    for (const [at, removed, added] of edits) bytes.splice(at, removed ?? added.length, ...added);
    return Uint8Array.from(bytes);
  });
}

const LITERAL = utf8('()[]{},:\'"\\ 0199-LOUV<|');
const ZIP = Uint8Array.of(0, 1, 8, 0x7f, 0xff);
const TEXT = utf8(',;"#\n\r\t .e-+09é\0');
const CSV = utf8('id,"the name",x\r\n1,"Oslo, NO",2.5e3\n# note\n\n2,Lima,\n-3,é,nan\n');
const NUMBERS = utf8('1.5,2,-3e2\n4,.5,6 # note\n\n7,inf,9\n');

test.each([
  ['header', samples.nested.file, LITERAL, load],
  ['titled header', samples.padded.file, LITERAL, load],
  ['stored archive', archive('stored'), ZIP, (bytes) => Object.values(load(bytes))],
  ['zip64 archive', archive('zip64'), ZIP, (bytes) => Object.values(load(bytes))],
  ['table of numbers', NUMBERS, TEXT, (bytes) => loadtxt(bytes, { delimiter: ',', quotechar: '"' })],
  ['gzipped table', gzipSync(NUMBERS), ZIP, (bytes) => loadtxt(bytes, { delimiter: ',' })],
  ['table with names', CSV, TEXT, (bytes) => genfromtxt(bytes, { delimiter: ',', names: true, dtype: null })],
  ['table of fixed widths', CSV, TEXT, (bytes) => genfromtxt(bytes, { delimiter: [2, 5, 4], dtype: 'i2, U3, f4' })],
])('a mutated %s is read, or refused with a ValueError', (_what, file, alphabet, read) => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  property(
    [mutants(file, alphabet)],
    (bytes) => {
      const outcome = outcomeOf(() => read(bytes));
      if (outcome instanceof Error && outcome.name !== 'ValueError') throw outcome;
    },
    400,
  );
  emit.mockRestore();
});

test('a serialized array that does not add up is refused', () => {
  const form = serialize(zeros(2));
  expect(() => deserialize({ ...form, shape: [3] })).toThrow(/need 24 bytes, but data has 16/);
  expect(() => deserialize({ ...form, data: '?' })).toThrow(/base64/);
  expect(() => deserialize({ ...form, dtype: 'O' })).toThrow(/object array/);
  expect(() => deserialize(JSON.parse(JSON.stringify(serialize(zeros(2), { binary: true }))))).toThrow(/JSON cannot/);
});
