import { replayFixture } from '@ndlight/testing';
import { expect, test } from 'vitest';
import * as buffer from '../src/index.js';

const { array, asarray, broadcast_to, full, NDArray, zeros } = buffer;
const named = (name, text = '') => expect.objectContaining({ name, message: expect.stringContaining(text) });

replayFixture(import.meta.url, 'buffer', buffer);

test('a typed array is shared, from its own offset', () => {
  const whole = Float32Array.of(1, 2, 3, 4);
  asarray(whole.subarray(1, 3)).fill(9);
  expect([...whole]).toEqual([1, 9, 9, 4]);
});

test.each([
  [{ strides: [16] }, 'reaches bytes 0 to 56 of a buffer of 32'],
  [{ strides: [-8] }, 'reaches bytes -24 to 8'],
  [{ strides: [8], offset: 1 }, 'offset 1'],
  [{ offset: -1 }, 'not -1'],
])('%o may not leave the buffer', (options, text) => {
  const inner = new Uint8Array(new ArrayBuffer(256), 64, 32);
  expect(() => new NDArray([4], { buffer: inner, ...options })).toThrow(named('ValueError', text));
});

test('a detached buffer is an error, not zeros', () => {
  const values = new Float64Array(4);
  const a = asarray(values);
  structuredClone(values.buffer, { transfer: [values.buffer] });
  expect(() => a.tolist()).toThrow('detached');
});

test('input past the limits is refused at once', () => {
  const cycle = [];
  cycle.push(cycle);
  let doubling = [0];
  for (let i = 0; i < 40; i++) doubling = [doubling, doubling];
  expect(() => array(cycle)).toThrow(named('ValueError'));
  expect(() => array(doubling)).toThrow(named('MemoryError'));
  expect(() => zeros(Array(65).fill(1))).toThrow(named('ValueError', '64'));
  expect(() => zeros([2 ** 20, 2 ** 20])).toThrow(named('MemoryError', '(1048576,1048576)'));
  expect(() => broadcast_to(0, [2 ** 30]).tolist()).toThrow(named('MemoryError'));
});

test('keywords are checked', () => {
  expect(full([1], { fill_value: 7 }).tolist()).toEqual([7]);
  expect(() => zeros(1, { ordr: 'F' })).toThrow(named('TypeError', "'ordr'"));
  expect(() => zeros(1, 'f4', { dtype: 'f4' })).toThrow('multiple values');
  expect(zeros(1, { names: ['order'], formats: ['u1'] }).dtype.names).toEqual(['order']);
});

test('arrays refuse what would silently lose them', () => {
  const a = zeros(2);
  expect(() => a + a).toThrow('np.add');
  expect(() => structuredClone(a)).toThrow('np.serialize');
  expect(() => array([2n ** 53n + 1n]).toNumbers()).toThrow(named('OverflowError'));
});

test('a read-only array and its views refuse writes', () => {
  const a = zeros(2);
  a.setflags({ write: false });
  expect(() => a.T.fill(1)).toThrow(named('ValueError', 'read-only'));
});
