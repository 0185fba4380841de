import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { array, recarray, zeros } from '@ndlight/buffer';
import { fieldView } from '@ndlight/buffer/internal';
import { dtype } from '@ndlight/dtype';
import { arrays, expectSame, property } from '@ndlight/testing';
import fc from 'fast-check';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';
import { deserialize, from_imagedata, from_strided, serialize, to_imagedata, to_strided } from '../src/index.js';
import { samples } from './support.js';

const rowsOf = (view) =>
  Array.from({ length: view.shape[0] }, (_, i) => Array.from({ length: view.shape[1] }, (_, j) => view.get(i, j)));

test('every kind of scijs view is wrapped, sharing its memory', () => {
  const whole = ndarray(Int16Array.from({ length: 13 }, (_, i) => i).subarray(1), [3, 4]);
  for (const view of [whole, whole.transpose(1, 0), whole.lo(1, 1).hi(2, 2), whole.step(-1, 2)]) {
    const wrapped = from_strided(view);
    expect(wrapped.tolist()).toEqual(rowsOf(view));
    view.set(0, 0, -view.size);
    expect(wrapped.item(0, 0)).toBe(-view.size);
  }
});

test('a chunk without strides, or over a list, is wrapped', () => {
  expectSame(from_strided({ data: BigInt64Array.of(1n, 2n), shape: [2, 1] }), array([[1n], [2n]]));
  expectSame(from_strided(ndarray([1, 2, 3]).step(2)), array([1, 3]));
});

test('strides that leave the data are refused', () => {
  expect(() => from_strided({ data: new Uint8Array(4), shape: [3], stride: [2] })).toThrow(/reaches bytes 0 to 5/);
});

test('scijs reads an array in any layout', () => {
  property([arrays({ dtype: fc.constantFrom('u1', 'i4', 'i8', 'f2', 'f8'), shape: [3, 5] })], (a) => {
    const { data, shape, stride, offset } = to_strided(a);
    expect(rowsOf(ndarray(data, shape, stride, offset))).toEqual(a.tolist());
  });
});

test('scijs writes through to a contiguous array', () => {
  const a = zeros([2, 2]);
  const { data, shape, stride, offset } = to_strided(a.T);
  ndarray(data, shape, stride, offset).set(0, 1, 5);
  expect(a.tolist()).toEqual([
    [0, 0],
    [5, 0],
  ]);
  expect(() => to_strided(zeros(1, 'c8'))).toThrow(/no typed array/);
});

test('pixels are viewed, and pictures of one to four channels become pixels', () => {
  const image = to_imagedata(array([[[1, 2, 3]], [[4.6, -5, 600]]], '>f4'));
  expect(image).toEqual({ data: Uint8ClampedArray.of(1, 2, 3, 255, 5, 0, 255, 255), width: 1, height: 2 });
  from_imagedata(image).fill(7);
  expect(to_imagedata(from_imagedata(image)).data).toEqual(new Uint8ClampedArray(8).fill(7));
  expect([...to_imagedata([[true]]).data, ...to_imagedata([[[8, 9]]]).data]).toEqual([255, 255, 255, 255, 8, 8, 8, 9]);
  expect(() => to_imagedata([1, 2])).toThrow(/shape/);
});

function posted(message) {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(message, [message.data.buffer]);
  const received = receiveMessageOnPort(port2)?.message;
  port1.close();
  return received;
}

const UNSAVABLE = {
  overlapping: array([[1, 1]], { names: ['b', 'a'], formats: ['i2', 'i4'], offsets: [2, 0] }),
  overlaid: array([7], ['i4', { low: ['i2', 0], high: ['i2', 2] }]),
  packed_in_aligned: zeros(
    1,
    dtype(
      [
        ['a', 'u1'],
        ['b', dtype('u1, f4')],
      ],
      true,
    ),
  ),
};

test.each([
  ...Object.entries(samples).map(([name, { array }]) => [name, array] as const),
  ...Object.entries(UNSAVABLE),
])('%s survives JSON and postMessage bit for bit', (_name, a) => {
  for (const form of [JSON.parse(JSON.stringify(serialize(a))), posted(serialize(a, { binary: true }))]) {
    const back = deserialize(form);
    expectSame(back, a);
    expect(back.tobytes()).toEqual(a.tobytes());
  }
});

test('a record array comes back as one', () => {
  expect(deserialize(serialize(zeros(1, 'u1, u1').view(recarray)))).toBeInstanceOf(recarray);
});

test.each([[[1]], [[1, 1]], [[0]], [[0, 3]], [[3, 1]]])('a field of records of shape %j gives its numbers', (shape) => {
  const field = fieldView(zeros(shape, 'f8, i4'), 'f0');
  field.fill(2.5);
  const strided = to_strided(field);
  expect(strided.data).toEqual(new Float64Array(field.size).fill(2.5));
  expect(strided.stride.every(Number.isInteger)).toBe(true);
  expectSame(from_strided(strided), field);
});

test('the offset of an empty view, and the stride of an axis of length 1, do not matter', () => {
  expect(from_strided(ndarray(new Float32Array(0), [0, 3]).step(-1, -1)).shape).toEqual([0, 3]);
  expect(from_strided({ data: new Int8Array(2), shape: [2, 0], stride: [9, 1], offset: 50 }).shape).toEqual([2, 0]);
  expect(from_strided({ data: Int8Array.of(1, 2), shape: [1, 2], stride: [-1e9, 1] }).data).toEqual(Int8Array.of(1, 2));
});
