import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { arange, array, zeros } from '@ndlight/buffer';
import { expectSame } from '@ndlight/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromfile, load, save, savetxt, savez, tofile } from '../src/index.js';
import { temporaryFolder } from './support.js';

test('save adds the extension, and takes a file URL', () => {
  const path = join(temporaryFolder(), 'a b');
  save(pathToFileURL(path), arange(3));
  expectSame(load(`${path}.npy`), arange(3));
});

test.each([
  ['a.npy', save],
  ['a.npz', savez],
  ['a.txt', savetxt],
  ['a.raw', (path, a) => tofile(a, path)],
])('a disk that fills up while %s is written leaves the old file whole, and nothing else', (name, write) => {
  const folder = temporaryFolder();
  fs.writeFileSync(join(folder, name), 'old');
  const { writeSync } = fs;
  const spy = vi.spyOn(fs, 'writeSync').mockImplementation((descriptor) => {
    writeSync(descriptor, 'part');
    throw new Error('no space left on device');
  });
  onTestFinished(() => spy.mockRestore());
  expect(() => write(join(folder, name), zeros(9))).toThrow(/no space/);
  expect(fs.readdirSync(folder)).toEqual([name]);
  expect(fs.readFileSync(join(folder, name), 'utf8')).toBe('old');
});

test('a value that cannot be formatted leaves the old file whole', () => {
  const path = join(temporaryFolder(), 'a.txt');
  savetxt(path, [1], '%d');
  expect(() => savetxt(path, [2, NaN], { fmt: '%d', header: 'new' })).toThrow(/nan/);
  expect(fs.readFileSync(path, 'utf8')).toBe('1\n');
});

test.skipIf(process.platform === 'win32')('a save keeps the permissions of a file, and a link to it', () => {
  const folder = temporaryFolder();
  const [target, link] = [join(folder, 'target.npy'), join(folder, 'link.npy')];
  fs.writeFileSync(target, '', { mode: 0o600 });
  fs.symlinkSync(target, link);
  save(link, arange(2));
  expectSame(load(target), arange(2));
  expect(fs.statSync(target).mode & 0o777).toBe(0o600);
});

test('a missing folder is reported under the path that was given', () => {
  expect(() => save(join(temporaryFolder(), 'missing', 'a.npy'), [1])).toThrow(/ENOENT.*a\.npy/);
});

test('tofile appends to an open file, and fromfile reads a part of it', () => {
  const path = join(temporaryFolder(), 'log');
  const descriptor = fs.openSync(path, 'w');
  for (const part of [array([9], 'u1'), array([1, 2, 3], '>i2')]) tofile(part, descriptor);
  fs.closeSync(descriptor);
  expectSame(fromfile(path, '>i2', { offset: 3, count: 1 }), array([2], '>i2'));
  expect(() => fromfile(path, '>i2', { offset: 8 })).toThrow(/offset 8 is past the end/);
});
