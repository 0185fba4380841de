import { readFileSync } from 'node:fs';
import { array, zeros } from '@ndlight/buffer';
import { arrays, expectSame, property } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import { load, save } from '../src/index.js';
import { fixture, npyWith, samples } from './support.js';

describe.each(Object.entries(samples))('%s', (_name, { array, loaded, file }) => {
  test('is saved byte for byte as NumPy saves it', () => expect(save(null, array)).toEqual(file));

  test('is loaded as NumPy loads it', () => {
    const ours = load(file);
    expect(String(ours.dtype)).toBe(String(loaded));
    expectSame(ours, array);
    expect(save(null, ours)).toEqual(file);
  });
});

test.each([1, 2, 3])('format version %i loads from a path and from bytes', (version) => {
  const path = fixture(`version${version}.npy`);
  expectSame(load(path), samples.nested.array);
  expectSame(load(readFileSync(path)), samples.nested.array);
});

test('a header too long for version 1 is read, and written as version 2', () => {
  const file = new Uint8Array(readFileSync(fixture('long_header.npy')));
  expect(load(file).dtype.names).toHaveLength(900);
  expect(save(null, load(file))).toEqual(file);
  expect(() => load(file, { max_header_size: 10_000 })).toThrow(/more than max_header_size \(10000\)/);
});

test('a header from Python 2 is read', () => {
  const header = "{'descr': [(u'a', '>i2', (2L,))], 'fortran_order': False, 'shape': (1L,), }";
  expectSame(load(npyWith(header, [0, 1, 0, 2])), array([[[1, 2]]], [['a', '>i2', [2]]]));
});

test('an array in any layout comes back whole', () => {
  property([arrays()], (a) => expectSame(load(save(null, a)), a), 60);
});

test("loading from bytes makes no copy, and leaves the caller's bytes alone", () => {
  const file = samples.i4_big.file;
  const padded = new Uint8Array(3 + file.length);
  padded.set(file, 3);
  const loaded = load(padded.subarray(3));
  expectSame(loaded.astype('i4'), samples.i4_big.array.astype('i4'));
  expect(padded.subarray(3)).toEqual(file);
  padded.fill(0, -4);
  expect(loaded.item(2)).toBe(0);
});

test('Fortran order is kept', () => expect(load(samples.fortran.file).flags.f_contiguous).toBe(true));

test('pickled object arrays are refused by name, both ways', () => {
  expect(() => load(fixture('pickled.npy'), { allow_pickle: true })).toThrow(/object array.*pickle/);
  expect(() => load(Uint8Array.of(0x80, 4, 0x95))).toThrow(/pickle/);
  expect(() => save(null, zeros(1, [['a', 'O']]))).toThrow(/object array.*pickle/);
});

test('overlapping fields, which the format cannot describe, are refused', () => {
  const overlapping = zeros(1, { names: ['a', 'b'], formats: ['i4', 'i2'], offsets: [0, 2] });
  expect(() => save(null, overlapping)).toThrow(/overlapping.*'b'/);
});
