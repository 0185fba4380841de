import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { array, NDArray, recarray, zeros } from '@ndlight/buffer';
import { get, set } from '@ndlight/indexing';
import { sort } from '@ndlight/sort';
import { expectSame, seededArray } from '@ndlight/testing';
import { equal, not_equal } from '@ndlight/ufunc';
import { expect, onTestFinished, test } from 'vitest';
import { rec } from '../src/index.js';

const people = () =>
  rec.array(
    [
      [2, 'Alan', [0.5, 1], [3, 4]],
      [1, 'Ada', [2, 3], [5, 6]],
    ],
    [
      [['Number', 'id'], '>i2'],
      ['name', 'U4'],
      ['scores', 'f4', [2]],
      [
        'at',
        [
          ['x', 'u1'],
          ['y', '>f8'],
        ],
      ],
    ],
  );

test('nested, sub-array and titled fields are properties', () => {
  const records = people();
  expect(records.at).toBeInstanceOf(recarray);
  expect(records.at.y.tolist()).toEqual([4, 6]);
  expect(records.scores.shape).toEqual([2, 2]);
  expect(records.scores).not.toBeInstanceOf(recarray);
  expectSame(Reflect.get(records, 'Number'), records.id);
});

test('overlapping fields share their bytes', () => {
  const word = rec.array(zeros(1, { names: ['whole', 'high'], formats: ['>u2', 'u1'], offsets: [0, 0] }));
  word.high.fill(1);
  expect(word.whole.tolist()).toEqual([256]);
});

test('a record writes through to its array', () => {
  const records = people();
  const second = get(records, 1);
  second.name = 'Eve';
  second.at.y = -1;
  expect([records.name.tolist(), records.at.y.tolist()]).toEqual([
    ['Alan', 'Eve'],
    [4, -1],
  ]);
  set(records, 'id', 9);
  expect(second.id).toBe(9);
});

test('views and copies of a record array are record arrays', () => {
  expect(get(people(), '::-1').id.tolist()).toEqual([1, 2]);
  expect(get(people(), [1]).name.tolist()).toEqual(['Ada']);
  expect(people().copy().at.x.tolist()).toEqual([3, 5]);
});

test('a list of records makes a record array', () => {
  expect(rec.toobjects(rec.fromrecords([...people()]))).toEqual(rec.toobjects(people()));
});

test('records compare field by field, whatever their byte order', () => {
  const [ours, theirs] = [people(), people()];
  get(theirs, 1).at.x = 0;
  expect(equal(ours, theirs.astype(theirs.dtype.newbyteorder('<'))).tolist()).toEqual([true, false]);
  expect(not_equal(get(ours, ':', null), ours).tolist()).toEqual([
    [false, true],
    [true, false],
  ]);
  const unequal = array([[NaN, 'a']], 'f8, O');
  expect(equal(unequal, unequal).tolist()).toEqual([false]);
});

test('records sort by their fields', () => {
  expect(get(sort(people()), 'name').tolist()).toEqual(['Ada', 'Alan']);
  expect(get(sort(people(), { order: 'at' }), 'id').tolist()).toEqual([2, 1]);
});

test.each(['shape', 'constructor', '__proto__', 'toString', 'data', '$storage'])(
  'a field named %s breaks nothing, and is reached by get',
  (name) => {
    const records = rec.fromarrays([[7, 8]], { names: [name] });
    expect(records).toBeInstanceOf(recarray);
    expect(records.shape).toEqual([2]);
    expect(get(records, name).tolist()).toEqual([7, 8]);
    expect(get(get(records, 1), name)).toBe(8);
    const objects = rec.toobjects(records);
    expect(Object.entries(objects[0])).toEqual([[name, 7]]);
    expect(Object.getPrototypeOf(objects[0])).toBe(Object.prototype);
    expectSame(rec.fromobjects(objects), records);
  },
);

test('bytes are viewed, and a file is copied', () => {
  const bytes = Uint8Array.of(9, 1, 0, 2, 3, 0, 4, 5);
  const layout = { formats: 'u1, >u2', names: 'id, level', offset: 1 } as const;
  const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'log'), bytes);
  const all = [rec.fromstring(bytes, layout), rec.fromfile(bytes, layout), rec.fromfile(join(folder, 'log'), layout)];
  bytes[3] = 7;
  expect(all.map(({ level }) => level.tolist())).toEqual([
    [7, 4],
    [2, 4],
    [2, 4],
  ]);
  expect(() => rec.fromfile(bytes, { ...layout, shape: 3 })).toThrow(/needs 9 bytes, but only 7/);
});

test('plain objects convert both ways, with the dtype inferred', () => {
  const objects = [
    { id: 1n, name: 'Oslo', wet: true, day: new Date(-5), at: { x: 1.5 }, rain: [1, 2] },
    { id: 2n, name: 'Lima!', wet: false, day: new Date(0), at: { x: -1 }, rain: [3, 4] },
  ];
  const records = rec.fromobjects(objects);
  const fields = [
    ['id', 'i8'],
    ['name', 'U5'],
    ['wet', '?'],
    ['day', 'M8[ms]'],
    ['at', [['x', 'f8']]],
    ['rain', 'f8', [2]],
  ] as const;
  expect(records.dtype.equals(fields)).toBe(true);
  expect(rec.toobjects(records)).toEqual(objects);
  expectSame(rec.array(objects), records);
});

test('gaps in objects become NaN or NaT, and otherwise keep the values as objects', () => {
  const records = rec.fromobjects([{ n: 1, day: new Date(0), tag: 'a', mixed: 1 }, { mixed: 'b' }]);
  expect(
    records.dtype.equals([
      ['n', 'f8'],
      ['day', 'M8[ms]'],
      ['tag', 'O'],
      ['mixed', 'O'],
    ]),
  ).toBe(true);
  expect(rec.toobjects(records)[1]).toEqual({ n: NaN, day: null, tag: null, mixed: 'b' });
});

test('records of any dtype survive a trip through objects', () => {
  const records = seededArray(
    [
      ['a', '>u8'],
      ['b', 'c8'],
      [
        'c',
        [
          ['d', 'M8[ns]'],
          ['e', 'S3', [2]],
        ],
      ],
      ['f', 'g'],
      ['g', 'M8[D]'],
    ],
    [9],
    1,
    true,
  );
  expectSame(rec.fromobjects(rec.toobjects(records), records.dtype), records);
});

test('bad objects are refused by cause', () => {
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  expect(() => rec.fromobjects([loop])).toThrow(/contain themselves/);
  expect(() => rec.fromobjects([{ a: 1 }, [2]])).toThrow(/item 1 must be a plain object/);
  expect(() => rec.fromobjects([{ b: 1 }], [['a', 'f8']])).toThrow(/no field of name b/);
  expect(() => rec.toobjects(new NDArray([1]))).toThrow(/must be structured/);
});
