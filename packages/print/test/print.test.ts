import { inspect } from 'node:util';
import { arange, array, broadcast_to, empty, recarray, zeros } from '@ndlight/buffer';
import { fromCells } from '@ndlight/buffer/internal';
import { dtype } from '@ndlight/dtype';
import { arrays, inLayout, property, replayFixture } from '@ndlight/testing';
import { describe, expect, test } from 'vitest';
import * as print from '../src/index.js';

const { array_repr, array_str, array2string, get_printoptions, printoptions, set_printoptions } = print;
const objects = (...values) => fromCells(values, [values.length], dtype('O'));

replayFixture(import.meta.url, 'print', print);

test('the layout does not matter', () => {
  property(
    [arrays()],
    (a) => array2string(a, { threshold: 20 }) === array2string(inLayout(a, 'contiguous'), { threshold: 20 }),
  );
});

test('a summary reads only the edges', () => {
  const huge = broadcast_to(array([7n]), [1e6, 1e6]);
  expect(array2string(huge, { edgeitems: 1 })).toBe('[[7 ... 7]\n ...\n [7 ... 7]]');
});

test('record arrays print as rec.array', () => {
  const records = zeros(1, [['a', 'i2']]).view(recarray);
  expect(inspect(records)).toBe("rec.array([(0,)],\n          dtype=[('a', '<i2')])");
  expect(array_repr(records)).toBe("recarray([(0,)], dtype=(numpy.record, [('a', '<i2')]))");
});

test('objects print as their Python counterparts, cycles included', () => {
  const list = [1, 'a'];
  list.push(list);
  expect(array_str(objects(null, list, { k: true }))).toBe("[None list([1, 'a', [...]]) {'k': True}]");
  expect(array_repr(objects(arange(4).reshape(2, 2), 1))).toBe(
    'array([array([[0, 1],\n              [2, 3]]), 1], dtype=object)',
  );
});

describe('options', () => {
  const third = array([1 / 3]);

  test('the most specific formatter wins, and must give a string', () => {
    const formatter = { all: () => '?', float_kind: (x) => x.toFixed(1) };
    expect([third, arange(1)].map((a) => array2string(a, { formatter }))).toEqual(['[0.3]', '[?]']);
    expect(() => array2string(third, { formatter: { all: () => 1 } })).toThrow(/must return a string/);
  });

  test('a bad option changes nothing', () => {
    const before = get_printoptions();
    expect(() => set_printoptions({ precision: 2, sign: '?' })).toThrow(/sign/);
    expect(() => printoptions({ precison: 2 })).toThrow(/precison/);
    set_printoptions(before);
    expect(get_printoptions()).toEqual(before);
  });

  test('printoptions restores them after a return, a throw, an await and a disposal', async () => {
    expect(printoptions({ precision: 1 }, () => array_str(third))).toBe('[0.3]');
    expect(() => printoptions({ precision: 1 }, () => empty(-1))).toThrow();
    const later = printoptions({ precision: 2 }, () => Promise.resolve().then(() => array_str(third)));
    expect(await later).toBe('[0.33]');
    {
      using _ = printoptions({ override_repr: (a) => `<${a.size}>` });
      expect(array_repr(third)).toBe('<1>');
    }
    expect(array_repr(third)).toBe('array([0.33333333])');
  });
});
