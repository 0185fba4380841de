import { gzipSync } from 'node:zlib';
import { array } from '@ndlight/buffer';
import { fixtureValues } from '@ndlight/testing';
import { expect, test } from 'vitest';
import { loadtxt, save, savetxt, savez } from '../src/index.js';
import { utf8 } from './support.js';

const read = (file, encoding) => loadtxt(file, { dtype: 'U', encoding, ndmin: 1 }).tolist();

test.each(Object.entries(fixtureValues(import.meta.url, 'io_encodings')))(
  "Python's codec %s is read and written as Python does",
  (encoding, { text, file }) => {
    expect(read(file, encoding)).toEqual([text]);
    expect(savetxt(null, array([text]), { fmt: '%s', encoding })).toEqual(file);
  },
);

test('code page 949 has every Hangul syllable', () => {
  const syllables = Array.from({ length: 11172 }, (_, i) => String.fromCharCode(0xac00 + i));
  const file = savetxt(null, array(syllables), { fmt: '%s', encoding: 'cp949' });
  expect(read(file, 'cp949')).toEqual(syllables);
});

test.each(['cp932', 'cp866'])("DOS's end-of-file mark ends a file in %s", (encoding) => {
  expect(loadtxt(utf8('1 2\n\x1a'), { encoding }).tolist()).toEqual([1, 2]);
});

test.each([
  ['ascii', utf8('a\né'), /line 2: the byte 0xc3 is not ASCII/],
  ['us-ascii', utf8('\ufeffa'), /not ASCII/],
  ['cp949', Uint8Array.of(0x81, 0x20), /not valid cp949/],
  ['utf-32', Uint8Array.of(0x31, 0, 0), /cut/],
  ['klingon', utf8('a'), /'klingon' is not supported/],
  [null, Uint8Array.of(0, 0, 0, 0x31, 0, 0, 0, 0x0a), /encoding: 'utf-32be'/],
  [null, utf8('BZh91AY&SY'), /bzip2/],
  [null, gzipSync(save(null, [1])), /read it with load/],
  [null, savez(null, [1]), /zip archive/],
])('with the encoding %s, other bytes are refused by cause (%#)', (encoding, file, message) => {
  expect(() => read(file, encoding)).toThrow(message);
});

test('a character that a code page lacks is refused', () => {
  expect(() => savetxt(null, array(['ж']), { fmt: '%s', encoding: 'cp1252' })).toThrow(/cannot write 'ж'/);
});
