import { arrays, inLayout, LAYOUTS, property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arange, array, concatenate, zeros } from '../src/index.js';
import { Overridable } from '../src/overridable.js';

test('toTypedArray gives the elements in C order and native byte order, in any layout', () => {
  property([arrays(), fc.constantFrom(...LAYOUTS)], (a, layout) => {
    const typed = inLayout(a, layout).toTypedArray();
    expect(new Uint8Array(typed.buffer)).toEqual(a.astype(a.dtype.native).tobytes());
    expect(typed.constructor).toBe(a.astype(a.dtype.native).copy().data.constructor);
  });
});

test('toTypedArray is a copy, and refuses objects', () => {
  const a = array(
    [
      [1, 2],
      [3, 4],
    ],
    '>i2',
  );
  const typed = a.T.toTypedArray();
  expect(typed).toEqual(Int16Array.of(1, 3, 2, 4));
  typed[0] = 9;
  expect(a.item(0)).toBe(1);
  expect(() => array([{}], 'O').toTypedArray()).toThrow('no bytes');
});

test('the stride of an axis of length one does not decide the type of data', () => {
  const field = array([[2.5, 7]], 'f8, i4').getfield('f8');
  expect(field.data).toEqual(Float64Array.of(2.5));
});

test('an array prints its values with no other package', () => {
  expect(String(arange(3))).toBe('[0 1 2]');
});

test('long lists of numbers are joined', () => {
  expect(concatenate(new Array(150_000).fill(1), null).size).toBe(150_000);
});

test('arange takes longdouble bounds beyond the range of a double', () => {
  const [start, stop, step] = ['1e400', '4e400', '1e400'].map((text) => array(text, 'longdouble'));
  expect(arange(start, stop, step).astype('U8').tolist()).toEqual(['1e+400', '2e+400', '3e+400']);
});

test('the fields of a very wide record are found by name', () => {
  const names = Array.from({ length: 20_000 }, (_, i) => `f${i}`);
  const record = Object.fromEntries(names.map((name, i) => [name, i]));
  const wide = array(
    [record],
    zeros(
      0,
      names.map((name) => [name, 'f8']),
    ).dtype,
  );
  expect(wide.view('f8').item(-1)).toBe(19_999);
});

test('overrides of a setting may end in any order', async () => {
  const setting = new Overridable('base');
  const wait = (ms) => new Promise((done) => setTimeout(done, ms));
  const [first, second] = [setting.during('first', () => wait(1)), setting.during('second', () => wait(30))];
  await first;
  expect(setting.current).toBe('second');
  await second;
  expect(setting.current).toBe('base');
});
