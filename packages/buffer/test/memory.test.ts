import { property } from '@ndlight/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arange, DISPOSE, empty, full, inHeap, scope, wasmEnabled, zeros } from '../src/internal.js';
import { Allocator, roundToBlock } from '../src/memory/allocator.js';

const MILLION = 1e6;

test('blocks never overlap, and all come back', () => {
  property([fc.array(fc.tuple(fc.integer({ min: 1, max: 1e5 }), fc.nat()), { size: 'large' })], (steps) => {
    const allocator = new Allocator(0);
    const live = [];
    for (const [bytes, victim] of steps) {
      if (victim % 3 === 0 && live.length) allocator.free(...live.splice(victim % live.length, 1)[0]);
      const size = roundToBlock(bytes);
      const address = allocator.allocate(size, 2 ** 30);
      if (live.some(([start, length]) => address < start + length && start < address + size)) return false;
      live.push([address, size]);
    }
    for (const block of live) allocator.free(...block);
    return allocator.allocate(2 ** 30, 2 ** 30) === 0;
  });
});

test.runIf(wasmEnabled())('a synchronous loop reuses dead blocks and leaves live ones whole', () => {
  const kept = full(MILLION, 1);
  const view = full([1000, 1000], 2).T;
  const { data } = full(MILLION, 3);
  const tiny = full(2, 4);
  // More in all than the heap holds, so the last is in it only if earlier ones were found dead.
  for (let i = 0; i < 400; i++) kept.copy();
  for (let i = 0; i < 100; i++) full(MILLION, -1);
  expect(inHeap(empty(MILLION))).toBe(true);
  expect([kept.item(-1), view.item(0), data[MILLION - 1], tiny.item(1)]).toEqual([1, 2, 3, 4]);
  expect(globalThis.gc).toBeUndefined();
});

test('a synchronous loop that reads data does not pile up the buffers', () => {
  const before = process.memoryUsage().arrayBuffers;
  for (let i = 0; i < 150; i++) expect(empty(MILLION).data).toHaveLength(MILLION);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(600 * MILLION);
});

test('zeros are zeros in a reused block', () => {
  scope(() => void full(MILLION, 7));
  expect(zeros(MILLION).data.every((value) => value === 0)).toBe(true);
});

test('data shows the array alone, and stays in step with it and its views', () => {
  const a = arange(1000, { dtype: 'i4' });
  const view = a.reshape(10, 100).T;
  const { data } = a;
  data[1] = -5;
  expect([data.buffer.byteLength, view.item(1, 0)]).toEqual([4000, -5]);
  view.fill(8);
  expect(data[999]).toBe(8);
});

test('a scope releases only what it made and did not return', () => {
  const outside = full(1000, 1);
  let escaped = [];
  const { inner } = scope(() => {
    escaped = [outside.T, full(1000, 2)];
    return { inner: [scope(() => full(1000, 3)).T] };
  });
  expect([escaped[0].item(0), inner[0].item(0)]).toEqual([1, 3]);
  expect(() => escaped[1].item(0)).toThrow('released');
});

test('disposing of a view ends that view, and of an owner all of them', () => {
  const a = zeros(1000);
  const [first, second] = [a.T, a.T];
  first[DISPOSE]();
  expect(() => first.item(0)).toThrow('released');
  expect(second.item(0)).toBe(0);
  a[DISPOSE]();
  expect(() => second.item(0)).toThrow('released');
});
