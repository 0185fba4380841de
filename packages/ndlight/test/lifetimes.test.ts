import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { freshLibrary } from './support/instance.js';

// Under stress every array has a block of its own, and a freed one is poisoned.
const { np } = await freshLibrary({ NDLIGHT_STRESS: '1', NDLIGHT_THREADS: '1' });
const usual = (await freshLibrary({})).np;

const ones = () => np.ones(100);
const heapOf = (array) => array.$storage.block.heap;

function churn() {
  for (let i = 0; i < 200; i++) np.full(2000, -1);
}

function expectAlive(array, total = 100) {
  churn();
  expect(array.sum()).toBe(total);
}

describe('the nursery', () => {
  const touchedBy = (work) => {
    const { allocator } = heapOf(usual.ones(1000));
    const before = allocator.untouched;
    work();
    return (allocator.untouched - before) / 2 ** 20;
  };

  test('reuses dead blocks within a few megabytes', () => {
    expect(touchedBy(() => Array.from({ length: 20_000 }, () => usual.ones(10_000).size))).toBeLessThan(40);
  });

  test("reuses the garbage of users' callbacks", () => {
    const row = () => usual.ones(100_000).max();
    expect(touchedBy(() => usual.apply_along_axis(row, 1, usual.ones([1500, 2])))).toBeLessThan(60);
  });

  test('finds arrays that die old', () => {
    const window = [];
    const slide = () => {
      for (let i = 0; i < 3000; i++) window[i % 40] = usual.full(100_000, i);
    };
    expect(touchedBy(slide)).toBeLessThan(900);
    expect(window.map((array) => array.max())).toEqual(window.map((_, i) => 2960 + i));
  });

  test("leaves users' WeakRefs their targets until the job ends", () => {
    const reference = new WeakRef({});
    churn();
    expect(reference.deref()).toBeDefined();
  });

  test("lists every live array, whatever inspect's defaults are", () => {
    const defaults = { ...inspect.defaultOptions };
    inspect.defaultOptions = { maxArrayLength: 1, depth: -1, customInspect: false, colors: true };
    try {
      const kept = Array.from({ length: 500 }, (_, i) => np.full(100, i));
      churn();
      expect(kept.map((array) => array.item(99))).toEqual([...kept.keys()]);
    } finally {
      inspect.defaultOptions = defaults;
    }
  });

  test('frees nothing on the word of a census that ran out of stack', () => {
    const kept = Array.from({ length: 50 }, ones);
    let tries = 0;
    const dive = () => {
      try {
        dive();
      } catch (error) {
        if (tries++ > 600) return;
        np.full(40_000, -1);
        throw error;
      }
    };
    dive();
    for (const array of kept) expect(array.sum()).toBe(100);
  });
});

describe("an array made by users' code that the library calls stays alive", () => {
  class Vector {
    constructor(readonly v) {}
    add(other) {
      return new Vector(np.add(this.v, other.v));
    }
    multiply(other) {
      return new Vector(np.multiply(this.v, other.v));
    }
  }
  const vectors = (length) =>
    np.array(
      Array.from({ length }, () => new Vector(ones())),
      'O',
    );

  test('in the methods of objects', () => {
    expectAlive(np.cumsum(vectors(3)).get(2).v, 300);
    expectAlive(np.matmul(vectors(4).reshape(2, 2), vectors(4).reshape(2, 2)).get(1, 1).v, 200);
  });

  const HOOKS = {
    'a getter': (hook) => np.rec.fromobjects([Object.defineProperty({}, 'x', { get: hook, enumerable: true })]),
    'a toString': (hook) => np.array([{ toString: () => String(hook()) }], 'O').astype('U9'),
    'a generator': (hook) =>
      np.loadtxt(
        (function* () {
          yield `${hook()} 1`;
        })(),
      ),
    'a proxy of a list': (hook) =>
      np.sum(new Proxy([1, 2], { get: (list, key) => (key === '0' ? hook() : list[key]) })),
    'an error handler': (hook) => np.errstate({ all: 'call', call: hook }, () => np.std(np.full(50, 1e308))),
  };

  test.for(Object.keys(HOOKS))('in %s', (name) => {
    const made = [];
    HOOKS[name](() => made.push(ones()));
    expectAlive(made[0]);
  });

  test('and reading data in a callback loses no write', () => {
    const out = np.zeros(4);
    np.frompyfunc((x) => x + out.data.length, 1, 1)([1, 2, 3, 4], { out, casting: 'unsafe' });
    const target = np.zeros(2);
    np.frompyfunc((x) => x + target.data.length, 1, 1).at(target, [0, 0, 1]);
    const single = np.zeros(2, 'U3');
    single.set(0, { toString: () => `${single.data.length}` });
    expect([out.tolist(), target.tolist(), single.tolist()]).toEqual([
      [5, 6, 7, 8],
      [4, 2],
      ['6', ''],
    ]);
  });
});

describe('a scope does not release what it returns', () => {
  const key = Symbol('key');
  const WRAPPERS = {
    'a private field': [
      (a) =>
        new (class {
          #a = a;
          read() {
            return this.#a;
          }
        })(),
      (held) => held.read(),
    ],
    'a closure': [(a) => () => a, (held) => held()],
    'a getter': [
      (a) => ({
        get a() {
          return a;
        },
      }),
      (held) => held.a,
    ],
    'a symbol key': [(a) => ({ [key]: a }), (held) => held[key]],
    'a property of a list': [(a) => Object.assign([], { a }), (held) => held.a],
    'a property of an array': [(a) => Object.assign(ones(), { a }), (held) => held.a],
    'a promise in a list': [(a) => [Promise.resolve(a)], (held) => held[0]],
    'an iterator': [(a) => [a].values(), (held) => held.next().value],
    'a proxy': [(a) => new Proxy({}, { get: (_, name) => (name === 'a' ? a : undefined) }), (held) => held.a],
  };

  test.for(Object.keys(WRAPPERS))('through %s', async (name) => {
    const [wrap, unwrap] = WRAPPERS[name];
    expectAlive(await unwrap(np.scope(() => wrap(ones().add(0)))));
  });

  test('but the scope around it may', () => {
    let stray = ones();
    np.scope(() => {
      stray = np.scope(() => {
        const a = ones();
        return () => a;
      })();
    });
    expect(() => stray.sum()).toThrow('released');
  });
});

test('using does not release an array that a call only handed back', () => {
  const a = ones();
  np.asarray(a)[Symbol.dispose]();
  np.add(a, 0, { out: a })[Symbol.dispose]();
  expectAlive(a);
});

test('two handles on one shared buffer are known to overlap', () => {
  const shared = new SharedArrayBuffer(160_000);
  const [a, b] = [shared, structuredClone(shared)].map((buffer) => np.frombuffer(buffer));
  a.set(':', np.arange(20_000));
  a.set('::-1', b);
  np.add(b.get(':-1'), 0, { out: a.get('1:') });
  expect([a.get(0), a.get(1), a.get(-1)]).toEqual([19_999, 19_999, 1]);
});

test('a resizable buffer may lose the bytes beyond an array', () => {
  const buffer = new ArrayBuffer(1600, { maxByteLength: 1600 });
  const a = np.asarray(new Float64Array(buffer, 0, 100).fill(1));
  buffer.resize(800);
  expectAlive(a);
  buffer.resize(8);
  expect(() => a.sum()).toThrow('detached or shrunk');
});

describe('a heap that cannot be swept', async () => {
  const { np } = await freshLibrary({ NDLIGHT_GC: '0' });
  const isInHeap = (array) => array.$storage.memory.isHeap;
  const congest = () => {
    while (isInHeap(np.empty(1 << 22)));
  };

  test('takes in an array that is in constant use, with its views and its waiting readers', () => {
    congest();
    const grid = np.zeros([100, 100]);
    const row = grid.get(3);
    expect(isInHeap(grid)).toBe(false);
    const earlier = [];
    for (let i = 0; i < 40; i++) {
      earlier.push(grid.multiply(2));
      np.add(grid, 1, { out: grid });
    }
    expect(isInHeap(grid)).toBe(true);
    expect([row.min(), row.max()]).toEqual([40, 40]);
    expect(earlier.map((array) => array.sum())).toEqual(earlier.map((_, i) => 20_000 * i));
  });

  test('leaves an array where it is once its data has been read', () => {
    congest();
    const grid = np.zeros(10_000);
    const { data } = grid;
    for (let i = 0; i < 40; i++) np.add(grid, 1, { out: grid });
    expect(data[0]).toBe(40);
  });
});
