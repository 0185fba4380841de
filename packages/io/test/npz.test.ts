import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { arange, concatenate, scope, zeros } from '@ndlight/buffer';
import { expectSame } from '@ndlight/testing';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { type Archive, load, save, savez, savez_compressed } from '../src/index.js';
import { fixture, samples, temporaryFolder, utf8 } from './support.js';

const arraysNamed = (names: string[]) => Object.fromEntries(names.map((name) => [name, samples[name].array]));

test.each(['stored', 'deflated', 'zip64'])("NumPy's %s archive loads from a path and from bytes", (kind) => {
  const expected = arraysNamed(['fortran', 'nested', 'f2_big', 'i8_little']);
  expectSame(load(fixture(`${kind}.npz`)), expected);
  const archive = load<Archive>(readFileSync(fixture(`${kind}.npz`)));
  expectSame(archive, expected);
  expect(archive.i8_little.data).toBeInstanceOf(BigInt64Array);
});

test.each([savez, savez_compressed])('%o brings back every dtype family', (write) => {
  const all = arraysNamed(Object.keys(samples));
  expectSame(load(write(null, all)), all);
});

test('a path gets the extension, and arrays by position are numbered', () => {
  const path = join(temporaryFolder(), 'data');
  expect(savez(path, [1], [2], { last: [3] })).toBeUndefined();
  expect(Object.keys(load(`${path}.npz`))).toEqual(['arr_0', 'arr_1', 'last']);
  expect(() => savez(null, [1], { arr_0: [2] })).toThrow(/'arr_0' is taken/);
});

test('any name is an ordinary key', () => {
  const names = ['__proto__', 'constructor', 'a/b', 'é😀', 'file', 'allow_pickle', 'x.npy'];
  const archive = load(savez(null, Object.fromEntries(names.map((name) => [name, arange(1)]))));
  expect(Object.keys(archive)).toEqual(names);
  expect(Object.getPrototypeOf(archive)).toBe(Object.prototype);
});

test('the members that we store are loaded from bytes without a copy', () => {
  const bytes = savez(null, { odd: zeros(3, 'u1'), é: zeros(3), longer: zeros(1, 'c16') });
  for (const array of Object.values(load<Archive>(bytes))) expect(array.data.buffer).toBe(bytes.buffer);
});

test('a member that is no array comes as its bytes', () => {
  expect(load<Archive>(zipSync({ 'notes.txt': utf8('hi') }))['notes.txt'].tolist()).toEqual([104, 105]);
});

test('only reading an unreadable member fails', () => {
  const archive = load<Archive>(readFileSync(fixture('mixed.npz')));
  expect(Object.keys(archive)).toEqual(['good', 'objects', 'squeezed', '__MACOSX/._good', 'témp', 'tämp']);
  expect(() => archive.objects).toThrow(/in 'objects.npy'.*pickle/);
  expect(() => archive.squeezed).toThrow(/in 'squeezed.npy'.*method 12/);
  expect(archive['__MACOSX/._good'].tolist()).toEqual([0, 5, 22, 7]);
  for (const name of ['good', 'témp', 'tämp']) expectSame(archive[name], arange(3n));
  expect(inspect(archive)).toMatch(/good: array\(\[0, 1, 2\]\),\s+objects: .*pickle/);
});

test('a member past the limit on inflating leaves the others readable, up to that limit in all', () => {
  const file = savez_compressed(null, { large: zeros(1e4), a: zeros(100), b: zeros(100) });
  const archive = load<Archive>(file, { max_inflated_size: 1000 });
  expect(() => archive.large).toThrow(/max_inflated_size/);
  expect(archive.a.size).toBe(100);
  expect(() => archive.b).toThrow(/max_inflated_size/);
});

test('members outlive their file, their bytes and the scope that first reads them, and can be replaced', () => {
  const path = join(temporaryFolder(), 'a.npz');
  const bytes = savez_compressed(null, { a: arange(999) });
  savez(path, { a: arange(999) });
  const archives = [load<Archive>(path), load<Archive>(bytes)];
  rmSync(path);
  bytes.fill(0);
  for (const archive of archives) {
    scope(() => archive.a.size);
    expectSame(archive.a, arange(999));
    expect(archive.a).toBe(archive.a);
    archive.a = zeros(1);
    expect(archive.a.size).toBe(1);
  }
});

test('a file and an array of the same name both stay', () => {
  expect(Object.keys(load(zipSync({ 'a.npy': save(null, [1]), a: utf8('x') })))).toEqual(['a.npy', 'a']);
});

test('more arrays than a plain zip holds are written as zip64', () => {
  const one = arange(1);
  const file = savez(null, Object.fromEntries(Array.from({ length: 65_537 }, (_, i) => [`a${i}`, one])));
  expect(Object.keys(unzipSync(file))).toHaveLength(65_537);
  expectSame(load<Archive>(file).a65536, one);
}, 30_000);

test('an array too long to deflate at once comes back', () => {
  const long = concatenate([zeros(2 ** 21), arange(9)]);
  const { arr_0 } = load<Archive>(savez_compressed(null, long));
  expect([arr_0.size, arr_0.item(-1)]).toEqual([long.size, 8]);
}, 30_000);
