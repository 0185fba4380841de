import { DISPOSE } from '@ndlight/buffer/internal';
import { expect, test, vi } from 'vitest';
import { divide, errstate, geterr, geterrcall, seterr, seterrcall } from '../src/index.js';

const DEFAULTS = { divide: 'warn', over: 'warn', under: 'ignore', invalid: 'warn' };

test('seterr returns the old modes, and a bad mode changes nothing', () => {
  const old = seterr({ all: 'ignore', overflow: 'raise' });
  expect(() => seterr({ divide: 'log', invalid: 'shout' })).toThrow("'shout'");
  expect(seterr(old)).toEqual({ divide: 'ignore', over: 'raise', under: 'ignore', invalid: 'ignore' });
  expect(geterr()).toEqual(DEFAULTS);
});

test('each mode reports in its own way', () => {
  const seen = [];
  const attempt = (settings) => errstate(settings, () => divide([1], 0));
  attempt({ divide: 'call', call: (...args) => seen.push(args) });
  attempt({ divide: 'log', call: { write: (message) => seen.push(message) } });
  expect(seen).toEqual([['divide by zero', 1], 'Warning: divide by zero encountered in divide\n']);
  expect(() => attempt({ divide: 'raise' })).toThrow(expect.objectContaining({ name: 'FloatingPointError' }));
  expect(geterr()).toEqual(DEFAULTS);
});

test('a handler must be callable or writable', () => {
  expect(() => seterrcall(3)).toThrow(TypeError);
  expect(() => errstate({ divde: 'raise' })).toThrow("'divde'");
  expect(geterrcall()).toBe(null);
});

test('a disposed errstate restores the settings', () => {
  const scope = errstate({ under: 'raise' });
  expect(geterr().under).toBe('raise');
  scope[DISPOSE]();
  expect(geterr()).toEqual(DEFAULTS);
});

test('async tasks do not see the settings of each other', async () => {
  const [first, second] = [vi.fn(), vi.fn()];
  const task = (call, numerator) =>
    errstate({ all: 'call', call }, async () => {
      await new Promise((resolve) => setTimeout(resolve, 1));
      divide([numerator], 0);
    });
  const both = Promise.all([task(first, 1), task(second, 0)]);
  expect(geterr()).toEqual(DEFAULTS);
  await both;
  expect([first.mock.calls, second.mock.calls]).toEqual([[['divide by zero', 1]], [['invalid value', 8]]]);
});
