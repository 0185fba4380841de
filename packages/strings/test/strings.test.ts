import { array } from '@ndlight/buffer';
import { expectSame, inLayout, LAYOUTS, property, replayFixture } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as strings from '../src/index.js';

replayFixture(import.meta.url, 'strings', { strings });

const words = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', ' ', 'é', '😊') }), { minLength: 1 });

test('replacing and counting agree with the engine, in every layout', () => {
  property([words, fc.constantFrom('a', 'ab', '😊'), fc.constantFrom(...LAYOUTS)], (list, old, layout) => {
    const a = inLayout(array(list), layout);
    expectSame(strings.replace(a, old, '<>'), array(list.map((word) => word.replaceAll(old, '<>'))));
    expect(strings.count(a, old).toNumbers()).toEqual(list.map((word) => word.split(old).length - 1));
  });
});

test('decode undoes encode', () => {
  const encodings = fc.constantFrom('utf-8', 'utf-8-sig', 'utf-16', 'utf-16-be', 'utf-32');
  property([words, encodings], (list, name) =>
    expectSame(strings.decode(strings.encode(list, name), name), array(list)),
  );
});

test('plain strings serve as operands of bytes', () => {
  const bytes = array(['a-b'], 'S');
  expect(strings.replace(bytes, '-', 'é').tolist()).toEqual(['aéb']);
  expect(strings.find(Uint8Array.of(97, 98), 'b')).toBe(1);
});

test('translate takes characters or code points', () => {
  expect(strings.translate(['a-1'], { a: 'A', 45: null }).tolist()).toEqual(['A1']);
  expect(strings.translate(['a-1'], new Map([['1', 0x1f60a]])).tolist()).toEqual(['a-😊']);
  expect(() => strings.translate(['a'], { ab: 'c' })).toThrow(/one character/);
});

test('mod reads named fields', () => {
  expect(strings.mod(['%(n)03d'], { values: { n: 7 } }).tolist()).toEqual(['007']);
});

test('an absurd length is refused before it is allocated', () => {
  expect(() => strings.multiply('ab', 2 ** 40)).toThrow(/too long/);
  expect(() => strings.center('a', 2n ** 62n)).toThrow(/too long/);
});

test('searches for long needles agree with the engine', () => {
  const runs = (minLength) => fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b'), minLength, maxLength: 14 });
  property(
    [fc.array(runs(0), { minLength: 1 }), runs(7), fc.nat(9), fc.constantFrom('S', 'U')],
    (pieces, needle, start, kind) => {
      const text = pieces.map((piece) => piece + needle.slice(piece.length % 3)).join('');
      const a = array([text], kind);
      expect(strings.find(a, needle, start).item(0)).toBe(BigInt(text.indexOf(needle, start)));
      expect(strings.rfind(a, needle).item(0)).toBe(BigInt(text.lastIndexOf(needle)));
      expect(strings.count(a, needle).item(0)).toBe(BigInt(text.split(needle).length - 1));
      expect(strings.replace(a, needle, '-').astype('U').item(0)).toBe(text.replaceAll(needle, '-'));
    },
  );
});

test('needles and sets of characters may be as long as the text', () => {
  const run = 'a'.repeat(200_000);
  const [text, needle] = [`${run}${run}b${run}${run}`, `${run}b${run}`];
  expect([strings.find(text, needle), strings.rfind(text, needle)]).toEqual([200_000, 200_000]);
  expect(strings.strip(text, `${'c'.repeat(200_000)}a`)).toBe('b');
});

test('long runs are measured, compared and joined as the engine does it, at any width', () => {
  const texts = (maxLength) =>
    fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b', 'ÿ', '\0'), maxLength, size: 'max' }), {
      minLength: 1,
    });
  const widths = fc.constantFrom(1, 3, 4, 7, 8, 15, 16, 17, 33, 70);
  const stems = fc.constantFrom('', 'a'.repeat(15), 'a'.repeat(40));
  property(
    [widths.chain(texts), widths.chain(texts), stems, fc.constantFrom('S', 'U'), fc.constantFrom(...LAYOUTS)],
    (some, others, stem, kind, layout) => {
      const [left, right] = [some, others].map((list) =>
        Array.from({ length: 300 }, (_, i) => (stem + list[i % list.length]).replace(/\0+$/, '')),
      );
      const [a, b] = [inLayout(array(left, kind), layout), array(right, kind)];
      expect(strings.str_len(a).toNumbers()).toEqual(left.map((text) => text.length));
      expect(strings.less(a, b).tolist()).toEqual(left.map((text, i) => text < right[i]));
      expect(strings.equal(a, b).tolist()).toEqual(left.map((text, i) => text === right[i]));
      expect(strings.greater_equal(a, array(right[0], kind)).tolist()).toEqual(left.map((text) => text >= right[0]));
      expect(strings.add(a, b).tolist()).toEqual(left.map((text, i) => text + right[i]));
    },
  );
});
