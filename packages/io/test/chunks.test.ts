import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { arange, asfortranarray, concatenate, type NDArray } from '@ndlight/buffer';
import { expectSame, seededArray } from '@ndlight/testing';
import { expect, test, vi } from 'vitest';
import { load_chunks, save } from '../src/index.js';
import { temporaryFolder } from './support.js';

async function collect(chunks: AsyncIterable<NDArray>): Promise<NDArray[]> {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

/** A stream of pieces of seven bytes, which end neither with the header nor with a row. */
function streamOf(bytes: Uint8Array, cancel?: () => void): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    pull: (controller) => (at < bytes.length ? controller.enqueue(bytes.slice(at, (at += 7))) : controller.close()),
    cancel,
  });
}

function fileOf(bytes: Uint8Array): string {
  const path = join(temporaryFolder(), 'data');
  writeFileSync(path, bytes);
  return path;
}

const SEEKABLE = { path: fileOf, bytes: (bytes) => bytes, blob: (bytes) => new Blob([bytes]) };
const SOURCES = { ...SEEKABLE, 'web stream': streamOf, 'Node stream': (bytes) => createReadStream(fileOf(bytes)) };
const table = seededArray('f4', [10, 3]);

test.each(Object.entries(SOURCES))('a %s yields the rows of a .npy file, or of a raw one', async (_kind, open) => {
  const chunks = await collect(load_chunks(open(save(null, table)), { rows: 4 }));
  expect(chunks.map(({ shape }) => shape[0])).toEqual([4, 4, 2]);
  expectSame(concatenate(chunks), table);

  const raw = Uint8Array.of(9, 1, 0, 2, 3, 0, 4, 5, 0, 6);
  const records = await collect(load_chunks(open(raw), { dtype: 'u1, >u2', offset: 1, rows: 2 }));
  expect(records.map((chunk) => [...chunk.tobytes()])).toEqual([
    [1, 0, 2, 3, 0, 4],
    [5, 0, 6],
  ]);
});

test.each(Object.entries(SOURCES))('a %s that is cut is refused', async (_kind, open) => {
  await expect(collect(load_chunks(open(save(null, table).slice(0, -1))))).rejects.toThrow(/cut short/);
  await expect(collect(load_chunks(open(new Uint8Array(9)), { dtype: 'f4' }))).rejects.toThrow(/1 bytes into a row/);
});

test.each(Object.entries(SEEKABLE))('a %s yields the rows of a Fortran-ordered file', async (_kind, open) => {
  const cube = seededArray('i2', [5, 2, 3]);
  expectSame(concatenate(await collect(load_chunks(open(save(null, asfortranarray(cube))), { rows: 2 }))), cube);
});

test('a stream of a Fortran-ordered file is refused', async () => {
  await expect(collect(load_chunks(streamOf(save(null, table.T))))).rejects.toThrow(/Fortran/);
});

test('count limits the rows, and progress follows them', async () => {
  const onprogress = vi.fn();
  await collect(load_chunks(save(null, arange(9)), { rows: 3, count: 5, onprogress }));
  expect(onprogress.mock.calls.flat()).toEqual([
    { rows: 3, total_rows: 5, bytes: 24, total_bytes: 40 },
    { rows: 5, total_rows: 5, bytes: 40, total_bytes: 40 },
  ]);
});

test('leaving the loop cancels the stream', async () => {
  const cancel = vi.fn();
  for await (const _ of load_chunks(streamOf(save(null, table), cancel), { rows: 1 })) break;
  expect(cancel).toHaveBeenCalledOnce();
});

test('a signal stops the reading, even of a stream that has stalled', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const stalled = collect(load_chunks(new ReadableStream(), { signal }));
  const chunks = load_chunks(save(null, table), { rows: 1, signal });
  await chunks.next();
  controller.abort(new Error('enough'));
  await expect(stalled).rejects.toThrow('enough');
  await expect(chunks.next()).rejects.toThrow('enough');
});

test('an unknown keyword is refused at the call', () => {
  expect(() => load_chunks(new Uint8Array(0), { size: 1 })).toThrow(/size/);
});
