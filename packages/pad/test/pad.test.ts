import { arange } from '@ndlight/buffer';
import { get, set } from '@ndlight/indexing';
import { arrays, expectSame, inLayout, property, replayFixture } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pad } from '../src/index.js';

replayFixture(import.meta.url, 'pad', { pad });

const modulo = (i, n) => ((i % n) + n) % n;
const SOURCES = {
  edge: (i, n) => Math.min(Math.max(i, 0), n - 1),
  wrap: modulo,
  reflect: (i, n) => Math.min(modulo(i, 2 * n - 2), modulo(-i, 2 * n - 2)),
  symmetric: (i, n) => Math.min(modulo(i, 2 * n), modulo(-1 - i, 2 * n)),
};

test.each(Object.keys(SOURCES))('%s takes each entry from its place, however wide the margins', (mode) => {
  property([fc.integer({ min: 2, max: 6 }), fc.nat(70), fc.nat(70)], (n, before, after) => {
    const expected = Array.from({ length: before + n + after }, (_, i) => SOURCES[mode](i - before, n));
    expect(pad(arange(n), [before, after], mode).toNumbers()).toEqual(expected);
  });
});

test('the layout does not matter', () => {
  const modes = fc.constantFrom('constant', 'edge', 'reflect', 'wrap');
  property([arrays({ shape: [5, 33] }), modes], (a, mode) => {
    expectSame(pad(a, [2, 7], mode), pad(inLayout(a, 'contiguous'), [2, 7], mode));
  });
});

test('a function fills each lane in turn', () => {
  const label = (vector, [before], axis) => set(vector, `:${before}`, axis + 7);
  expect(pad([[1, 2]], 1, label).tolist()).toEqual([
    [8, 7, 7, 7],
    [8, 1, 2, 0],
    [8, 0, 0, 0],
  ]);
});

test("'empty' places the array, and leaves the margins", () => {
  expect(get(pad([1, 2], [2, 1], 'empty'), '2:4').tolist()).toEqual([1, 2]);
});

test('a margin past the limits is refused before anything is allocated', () => {
  expect(() => pad([[1]], 2 ** 30)).toThrow(/too big/);
});
