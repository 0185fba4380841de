import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { freshLibrary } from './support/instance.js';
import { programs, trace } from './support/programs.js';

const RUNS = Number(process.env.FUSION_RUNS ?? 150);
const plain = await freshLibrary({ NDLIGHT_FUSE: '0' });
const usual = await freshLibrary({});
const stressed = await freshLibrary({ NDLIGHT_STRESS: '1' });

const isPutOff = (array) => array.$storage.deferred !== null;

describe('a random program cannot tell that its calls were fused', () => {
  const agrees = (library, shape, numRuns) =>
    fc.assert(
      fc.asyncProperty(programs, async (program) => {
        expect(await trace(library, program, shape)).toEqual(await trace(plain, program, shape));
      }),
      { seed: 13, numRuns },
    );

  test('into kernels of their own', { timeout: 600_000 }, () => agrees(stressed, [5, 37], RUNS));
  test('or run a block at a time', { timeout: 600_000 }, () => agrees(usual, [33, 150], RUNS));
});

test('only large calls on memory that users cannot reach, under mild error settings, are put off', () => {
  const { np } = usual;
  const large = np.ones(5001);
  expect(isPutOff(large.add(1))).toBe(true);
  expect(isPutOff(np.ones(10).add(1))).toBe(false);
  expect(isPutOff(np.add(new Float64Array(5001), 1))).toBe(false);
  expect(isPutOff(np.errstate({ over: 'raise' }, () => large.add(1)))).toBe(false);
  expect(isPutOff(np.arange(5001).power(np.arange(5001)))).toBe(false);
  expect(isPutOff(plain.np.ones(5001).add(1))).toBe(false);
});

test('a result that nothing reads still warns by the end of the task, as its call would have', async () => {
  const { np, warnings } = usual;
  warnings.clear();
  np.ones(5002).divide(0);
  np.errstate({ invalid: 'ignore' }, () => np.sqrt(np.full(5002, -1)));
  await null;
  expect([...warnings]).toEqual(['divide by zero encountered in divide']);
});

test('long chains take bounded memory', () => {
  const { np } = usual;
  const before = process.memoryUsage.rss();
  let [x, y] = [np.zeros(4096), np.ones(4096, 'i8')];
  for (let i = 0; i < 100_000; i++) x = x.add(1);
  for (let i = 0; i < 10_000; i++) y = i % 50 ? y.add(y) : y.less(0).add(1);
  expect([x.min(), x.max(), y.item(7)]).toEqual([100_000, 100_000, 2n ** 49n]);
  expect(process.memoryUsage.rss() - before).toBeLessThan(400e6);
});

test('a large input that is overwritten is kept for a result that is still alive', () => {
  const { np } = usual;
  const [a, b] = [np.ones(1e6), np.zeros(1e6)];
  const doubled = a.multiply(2);
  b.set(':', doubled.add(1));
  a.fill(5);
  expect([b.item(-1), doubled.min(), doubled.max()]).toEqual([3, 2, 2]);
});

/** Every function and method that users can reach, as a function of its arguments. */
function callables(np) {
  const found = new Map();
  const collect = (owner, prefix, depth) => {
    for (const [name, value] of Object.entries(owner)) {
      if (typeof value === 'function') found.set(prefix + name, value);
      for (const method of ['at', 'reduce', 'accumulate', 'reduceat', 'outer'])
        if (typeof value === 'function' && value[method]) found.set(`${prefix}${name}.${method}`, value[method]);
      if (value?.[Symbol.toStringTag] === 'Module' && depth < 2) collect(value, `${prefix}${name}.`, depth + 1);
    }
  };
  collect(np, 'np.', 0);
  for (const name of Object.getOwnPropertyNames(np.NDArray.prototype)) {
    const { value, set } = Object.getOwnPropertyDescriptor(np.NDArray.prototype, name);
    if (name !== 'constructor' && (set ?? value)) found.set(`a.${name}`, (a, ...args) => (set ?? value).apply(a, args));
  }
  const rng = np.random.default_rng(0);
  for (const name of Object.getOwnPropertyNames(np.random.Generator.prototype))
    if (typeof rng[name] === 'function') found.set(`rng.${name}`, (...args) => rng[name](...args));
  found.set('flat.set', (a, ...args) => a.flat.set(...args));
  return found;
}

test('nothing writes to an array without passing the gate', { timeout: 600_000 }, () => {
  const { np } = stressed;
  const b = np.array([
    [1, 2],
    [3, 5],
  ]);
  const [mask, index] = [
    b.greater(2),
    np.array(
      [
        [0, 1],
        [1, 0],
      ],
      'i8',
    ),
  ];
  const calls = (a) => [
    [a],
    [a, b],
    [a, 7],
    [a, true],
    [a, 0, 7],
    [a, mask, 7],
    [a, index, 7, 0],
    [a, [0], 7],
    [a, 7, 'f8'],
    [a, { copy: false }],
    [a, { overwrite_input: true }],
    [a, 0.5, { overwrite_input: true }],
    [a, { out: a }],
    [{ out: a }],
    [b, { out: a }],
    [b, b, { out: a }],
    [b, 0, 1, { out: a }],
    [[b], { out: a }],
    [b, index.get(0), { axis: 0, out: a }],
    [np.stack([b, b]), { axis: 0, out: a }],
    [np.stack([b, b]), 0.5, { axis: 0, out: a }],
    ['ij->ij', b, { out: a }],
  ];
  const writers = [];
  const start = () =>
    np.array([
      [9, 8],
      [NaN, 6],
    ]);
  const original = String(start());
  for (const [name, call] of callables(np)) {
    if (/seterr|printoptions|save|tofile|load|fromfile|genfromtxt|set_num_threads/.test(name)) continue;
    for (let which = 0; which < calls(b).length; which++) {
      const a = start();
      const reader = np.positive(a);
      const bytes = a.tobytes();
      try {
        call(...calls(a)[which]);
      } catch {
        // Most of these calls make no sense.
      }
      if (String(a.tobytes()) === String(bytes)) continue;
      writers.push(name);
      expect(String(reader), name).toBe(original);
    }
  }
  const known = [
    'np.add',
    'np.add.at',
    'np.put',
    'np.copyto',
    'np.fill_diagonal',
    'np.nan_to_num',
    'np.matmul',
    'np.sum',
  ];
  expect(writers).toEqual(
    expect.arrayContaining([...known, 'a.sort', 'a.byteswap', 'a.real', 'rng.random', 'rng.shuffle']),
  );
});
