import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { arange, array, zeros } from '@ndlight/buffer';
import { expectSame } from '@ndlight/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fromfile, load, load_chunks, save, savetxt, savez, tofile } from '../src/index.js';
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
  expect(() => savetxt(path, [2, NaN], { fmt: '%d', header: 'new' })).toThrow(/float NaN to integer/);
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

const systemError = (code: string) => Object.assign(new Error(code), { code });

function spyOn(name) {
  const spy = vi.spyOn(fs, name);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

function oldFile(content = 'old'): string {
  const path = join(temporaryFolder(), 'a.txt');
  fs.writeFileSync(path, content);
  return path;
}

test.each(['a.bz2', 'a.xz', 'a.lzma'])('savetxt does not write plain text as %s', (name) => {
  const folder = temporaryFolder();
  expect(() => savetxt(join(folder, name), [1])).toThrow(/cannot write .*\.gz/);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a file is flushed before it is renamed', () => {
  const [flush, rename] = [spyOn('fsyncSync'), spyOn('renameSync')];
  savetxt(oldFile(), [1]);
  expect(flush).toHaveBeenCalledBefore(rename);
});

test.each([
  ['its folder is read-only', 'openSync', 'EACCES'],
  ['its mode cannot be given to another', 'fchmodSync', 'EPERM'],
  ['it is mounted by itself', 'renameSync', 'EBUSY'],
])('a file is written in place if %s', (_why, call, code) => {
  const path = oldFile('longer than the new');
  const { ino } = fs.statSync(path);
  const real = fs[call];
  spyOn(call).mockImplementation((...args) => {
    if (call !== 'openSync' || args[1] === 'wx') throw systemError(code);
    return real(...args);
  });
  savetxt(path, [1], '%d');
  expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).ino]).toEqual(['1\n', ino]);
  expect(fs.readdirSync(join(path, '..'))).toEqual(['a.txt']);
});

test('a full pipe is waited for', () => {
  const path = oldFile();
  const descriptor = fs.openSync(path, 'w');
  const refuse = () => {
    throw systemError('EAGAIN');
  };
  spyOn('writeSync').mockImplementationOnce(refuse).mockImplementationOnce(refuse);
  savetxt(descriptor, [1], '%d');
  fs.closeSync(descriptor);
  expect(fs.readFileSync(path, 'utf8')).toBe('1\n');
});

describe.skipIf(process.platform === 'win32')('on Unix', () => {
  test('a save shows through a hard link, and one that fails leaves both whole', () => {
    const path = oldFile();
    fs.linkSync(path, `${path}.link`);
    expect(() => savetxt(path, [2, NaN], '%d')).toThrow(/float NaN to integer/);
    const { writeSync } = fs;
    spyOn('writeSync').mockImplementationOnce((...args) => {
      writeSync(...args);
      throw systemError('ENOSPC');
    });
    expect(() => savetxt(path, [1, 2, 3], '%d')).toThrow(/ENOSPC/);
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
    savetxt(path, [1, 2, 3], '%d');
    expect(fs.readFileSync(`${path}.link`, 'utf8')).toBe('1\n2\n3\n');
  });

  test('a save follows dangling links as the system does', () => {
    const folder = temporaryFolder();
    fs.mkdirSync(join(folder, 'deep/er'), { recursive: true });
    fs.symlinkSync('deep/er', join(folder, 'short'));
    fs.symlinkSync('short/../real.npy', join(folder, 'second'));
    fs.symlinkSync('second', join(folder, 'first.npy'));
    save(join(folder, 'first.npy'), arange(2));
    expectSame(load(join(folder, 'deep/real.npy')), arange(2));
  });

  test.runIf(process.getuid?.() === 0)('a save keeps the owner and the group', () => {
    const path = oldFile();
    fs.chownSync(path, 123, 456);
    savetxt(path, [1]);
    expect(fs.statSync(path)).toMatchObject({ uid: 123, gid: 456 });
  });

  test('the file behind a descriptor is not replaced', () => {
    const descriptor = fs.openSync(oldFile(''), 'r+');
    savetxt(`/dev/fd/${descriptor}`, [1], '%d');
    expect(fs.fstatSync(descriptor)).toMatchObject({ nlink: 1, size: 2 });
    fs.closeSync(descriptor);
  });

  test('/dev/stdout is written where the standard output stands', () => {
    const write = spyOn('writeSync').mockImplementation((_descriptor, _bytes, _offset, length) => length);
    savetxt('/dev/stdout', [1], '%d');
    expect(write.mock.calls).toEqual([[1, expect.anything(), 0, 2, null]]);
  });

  test('fromfile takes count elements from a device that never ends', () => {
    expectSame(fromfile('/dev/zero', 'f8', { count: 3, offset: 1 }), zeros(3));
  });

  test('load_chunks reads a named pipe', async () => {
    const path = join(temporaryFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    const writing = fs.promises.writeFile(path, save(null, arange(30_000)));
    const ends = [];
    for await (const chunk of load_chunks(path, { rows: 20_000 })) ends.push(chunk.item(-1));
    await writing;
    expect(ends).toEqual([19_999n, 29_999n]);
  });
});
