import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arange, zeros } from '@ndlight/buffer';
import { expectSame } from '@ndlight/testing';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { type Archive, load, savez, savez_compressed } from '../src/index.js';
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
