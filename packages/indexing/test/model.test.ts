import { arange, array, type NDArray } from '@ndlight/buffer';
import { cellsOf, withBackend } from '@ndlight/buffer/internal';
import { arrays, BACKENDS, property, seededArray } from '@ndlight/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flatnonzero, get, ndindex, set, slice, take, where } from '../src/index.js';

const dtype = fc.constantFrom('?', 'i2', 'f4', 'i8', 'c16', 'U3', 'S5', 'M8[s]');
const bound = fc.option(fc.integer({ min: -7, max: 7 }));
const seeds = fc.array(
  fc.oneof(
    fc.record({ position: fc.integer() }),
    fc.record({ start: bound, stop: bound, step: fc.constantFrom(1, 2, -1, -3) }),
    fc.record({ positions: fc.array(fc.integer(), { minLength: 3, maxLength: 3 }) }),
  ),
  { minLength: 3, maxLength: 3 },
);

/** Python's slice, by counting. */
function slicePositions(length, { start, stop, step }) {
  const all = [...Array(length).keys()];
  const [from, to] = [start, stop].map((end) => (end !== null && end < 0 ? end + length : end));
  const kept =
    step > 0
      ? all.filter((i) => i >= (from ?? 0) && i < (to ?? length))
      : all.filter((i) => i <= (from ?? length) && i > (to ?? -1)).reverse();
  return kept.filter((_, i) => i % step === 0);
}

/** An index for the shape, the shape that it selects, and the flat position of each selected element. */
function model(shape, recipe) {
  const items = shape.map((length, axis) => {
    const { position, positions, ...bounds } = recipe[axis];
    if (length === 0) return { item: ':', kept: [] };
    if (position !== undefined) return { item: position % length };
    if (positions) return { item: positions.map((at) => at % length) };
    return { item: slice(bounds.start, bounds.stop, bounds.step), kept: slicePositions(length, bounds) };
  });
  const axes = items.filter(({ kept }) => kept);
  const picking = [...items.keys()].filter((axis) => !items[axis].kept);
  const adjacent = picking.at(-1) - picking[0] < picking.length;
  const shared = { kept: [0, 1, 2] };
  if (items.some(({ item }) => Array.isArray(item))) axes.splice(adjacent ? picking[0] : 0, 0, shared);
  const selected = axes.map(({ kept }) => kept.length);
  const places = [...ndindex(selected)].map((at) =>
    items.reduce((place, entry, axis) => {
      const { item, kept } = entry;
      const position = kept ? kept[at[axes.indexOf(entry)]] : (item[at[axes.indexOf(shared)]] ?? item);
      return place * shape[axis] + ((position + shape[axis]) % shape[axis]);
    }, 0),
  );
  return { index: [...items.map(({ item }) => item), '...'], selected, places };
}

const maskFor = (a: NDArray, seed) => seededArray('?', a.shape, seed);

describe.each(BACKENDS)('on %s', (backend) => {
  const holds = (arbitraries, check) => withBackend(backend, () => property(arbitraries, check, 150));
  const small = arrays({ dtype, shape: fc.array(fc.nat(7), { maxLength: 3 }) });

  test('get selects what the naive model does', () => {
    holds([small, seeds], (a, recipe) => {
      const { index, selected, places } = model(a.shape, recipe);
      const [result, cells] = [get(a, ...index), cellsOf(a)];
      expect([result.shape, cellsOf(result)]).toEqual([selected, places.map((place) => cells[place])]);
    });
  });

  test('set changes what the naive model does, and nothing else', () => {
    holds([small, seeds], (a, recipe) => {
      const { index, selected, places } = model(a.shape, recipe);
      const [values, expected] = [seededArray(a.dtype, selected, 5), cellsOf(a)];
      for (const [i, cell] of cellsOf(values).entries()) expected[places[i]] = cell;
      set(a, ...index, values);
      expect(cellsOf(a)).toEqual(expected);
    });
  });

  test('masks read, write and choose at every length', () => {
    holds([arrays({ dtype }), fc.nat(99)], (a, seed) => {
      const [mask, other] = [maskFor(a, seed), seededArray(a.dtype, a.shape, seed + 1)];
      const [flags, cells, others] = [mask, a, other].map(cellsOf);
      const merged = cells.map((cell, i) => (flags[i] ? others[i] : cell));
      expect(flatnonzero(mask).toNumbers()).toEqual([...flags.keys()].filter((i) => flags[i]));
      expect(cellsOf(get(a, mask))).toEqual(cells.filter((_, i) => flags[i]));
      expect(cellsOf(where(mask, other, a))).toEqual(merged);
      set(a, mask, get(other, mask));
      expect(cellsOf(a)).toEqual(merged);
    });
  });

  test('an array can be assigned to itself in another order', () => {
    holds([arrays({ dtype, shape: fc.tuple(fc.nat(300)) })], (a) => {
      const expected = cellsOf(a).reverse();
      set(a, get(arange(a.size), '::-1'), a);
      expect(cellsOf(a)).toEqual(expected);
    });
  });

  test.each([1, 3, 40])('rows of %i elements are gathered across batches', (width) => {
    withBackend(backend, () => {
      const a = seededArray('f8', [7, width]);
      const positions = Array.from({ length: 9000 }, (_, i) => ((i * i) % 23) - 11);
      const rows = a.tolist();
      const taken = take(a, array(positions, 'i1'), { axis: 0, mode: 'wrap' });
      expect(String(taken.tolist())).toBe(String(positions.map((at) => rows.at(at % 7))));
    });
  });
});

test('any text is an index or a named error', () => {
  const text = fc.oneof(
    fc.string(),
    fc.string({ unit: fc.constantFrom(...'019-+:,. ', '...', 'None', '9'.repeat(400)) }),
  );
  const a = arange(24).reshape(2, 3, 4);
  property(
    [text],
    (index) => {
      try {
        return get(a, index, '...').size <= 24;
      } catch (error) {
        return ['IndexError', 'ValueError'].includes(error.name);
      }
    },
    2000,
  );
});
