import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { dtype, findField, flexibleDType, timeDType } from '../src/internal.js';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');
setFlagsFromString('--no-expose-gc');

async function collect() {
  await new Promise((resolve) => setTimeout(resolve));
  gc();
}

test('an unstructured dtype is one object while it is in use, and is then let go', async () => {
  const makers = [(n) => flexibleDType('U', n), (n) => timeDType('m', { unit: 's', count: n })];
  const kept = makers.map((make) => make(54321));
  const dropped = makers.map((make) => new WeakRef(make(54322)));
  await collect();
  expect(dropped.map((ref) => ref.deref())).toEqual([undefined, undefined]);

  // Made before the old ones are finalized, which must not take the new ones with them.
  const remade = makers.map((make) => make(54322));
  await collect();
  await collect();
  makers.forEach((make, i) => {
    expect(make(54321)).toBe(kept[i]);
    expect(make(54322)).toBe(remade[i]);
  });
});

test('findField knows names and titles, and nothing else', () => {
  const dt = dtype([
    [['title', 'a'], 'i4'],
    ['__proto__', 'f8'],
  ]);
  const offsets = ['a', 'title', '__proto__', 'constructor'].map((name) => findField(dt, name)?.offset);
  expect(offsets).toEqual([0, 0, 4, undefined]);
  expect(findField(dtype('f8'), 'a')).toBeUndefined();
});

test('nothing done to `names` or `fields` changes a dtype, narrow or wide', () => {
  for (const count of [2, 5000]) {
    const dt = dtype('u1,'.repeat(count));
    dt.names.reverse();
    Reflect.set(dt.fields.f1, 1, 99);
    Reflect.deleteProperty(dt.fields, 'f0');
    expect(dt.names.map((name) => dt.fields[name][1])).toEqual(Array.from({ length: count }, (_, i) => i));
  }
});
