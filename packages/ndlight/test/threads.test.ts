import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { freshLibrary } from './support/instance.js';
import { programs, trace } from './support/programs.js';

const alone = await freshLibrary({ NDLIGHT_THREADS: '1' });
// Under stress even small jobs are shared.
const shared = await freshLibrary({ NDLIGHT_THREADS: '3', NDLIGHT_STRESS: '1' });
const finish = vi.spyOn(shared.Pool.prototype, 'finish');

const callsByWorkers = () => finish.mock.calls.reduce((sum, [claimed]) => sum + claimed, 0);

/** Runs `work` until a worker has done some of it, and returns that run's result. */
function withHelp(work) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; ) {
    finish.mockClear();
    const result = work();
    if (callsByWorkers() > 0) return result;
  }
  throw new Error('no worker took part');
}

const JOBS = {
  'a ufunc': (np, a) => np.exp(a),
  'a fused loop on views': (_, a) => a.get('1:, ::2').multiply(a.get(':-1, 1::2')).add(1).divide(3),
  'a loop in place': (np, a) => np.add(a, 1, { out: a }),
  'a loop that meets errors': (np, a) => np.log(a),
  'a cast': (_, a) => a.astype('f4'),
  'a copy': (_, a) => a.copy(),
  'a transposed copy': (_, a) => a.T.copy(),
  'a fill': (np) => np.full(1e6, 3),
  'a gather': (np, a) => a.ravel().get(np.arange(a.size - 1, -1, -3)),
  'a gather of rows': (np, a) => a.get(np.arange(599, -1, -1)),
  'a sum': (np, a) => np.array(a.sum()),
  'a sum of a fused loop': (np, a) => np.array(a.multiply(a).add(0.1).sum()),
  'sums of rows': (_, a) => a.sum({ axis: 1 }),
  'sums of columns': (_, a) => a.sum({ axis: 0 }),
  'the greatest of each column': (_, a) => a.max({ axis: 0 }),
  'an integer sum': (np, a) => np.array(a.view('i4').sum()),
  'a variance that skips NaN': (np, a) => np.nanvar(a, { axis: 1 }),
  'a matrix product': (_, a) => a.get(':201').matmul(a.get(':150').T),
  'a wide product in float32': (_, a) => a.get(':, :70').T.astype('f4').matmul(a.astype('f4')),
  'a product that overflows': (_, a) => a.multiply(1e200).matmul(a.get(':9').T.multiply(1e200)),
  'a stack of products': (_, a) => a.reshape(100, 60, 100).matmul(a.reshape(100, 100, 60)),
  'a complex product': (_, a) => a.view('c16').matmul(a.view('c16').get(':20').T),
  'a matrix by a vector': (_, a) => a.reshape(-1, 30).matmul(a.get('0, :30')),
  'a transposed matrix by a vector': (_, a) => a.reshape(-1, 30).T.matmul(a.ravel().get(':20000')),
  'a vector by a matrix': (_, a) => a.get(':, 0').matmul(a),
  'a long dot product': (np, a) => np.array(np.dot(a.ravel().get('1:'), a.ravel().get(':-1'))),
  'a Gram matrix': (_, a) => a.reshape(-1, 30).T.matmul(a.reshape(-1, 30)),
  'a solution': (np, a) => np.linalg.solve(a.get(':300, :300'), a.get(':300, 300:400')),
  eigenvectors: (np, a) => np.linalg.eigh(a.get(':47, :47')).eigenvectors,
  'transforms of rows': (np, a) => np.fft.rfft(a, { n: 512 }),
  'inverse transforms of a prime length': (np, a) => np.fft.irfft(a.view('c16'), { n: 211 }),
  'a transform in two dimensions': (np, a) => np.fft.fft2(a),
  'sorts of short rows': (np, a) => np.sort(np.sqrt(a).reshape(-1, 100)),
  'sorts of long rows': (np, a) => np.sort(a.reshape(200, -1)),
  'a sort of one row': (np, a) => np.sort(a, { axis: null }),
  'a sort of one row of words': (np, a) => np.sort(a.astype('f4'), { axis: null }),
  'the order of each row': (np, a) => np.argsort(a),
  'a partition of each row': (np, a) => np.partition(a, [10, 500]),
  'the order that partitions each row': (np, a) => np.argpartition(a, 500),
};

test.for(Object.keys(JOBS))('%s has the same bits and errors on three threads as on one', (name) => {
  const run = ({ np }) => {
    const errors = new Set();
    const a = np.random.default_rng(5).standard_normal([600, 1000]);
    const result = np.errstate({ all: 'ignore' }, () => JOBS[name](np, a.copy()).tobytes());
    np.errstate({ all: 'call', under: 'ignore', call: (kind) => errors.add(kind) }, () => JOBS[name](np, a));
    return { errors, result: Buffer.from(result).toString('base64') };
  };
  const [expected, actual] = [run(alone), withHelp(() => run(shared))];
  expect(actual.errors).toEqual(expected.errors);
  expect(actual.result === expected.result).toBe(true);
});

test('a random program cannot tell how many threads ran it', { timeout: 300_000 }, async () => {
  finish.mockClear();
  await fc.assert(
    fc.asyncProperty(programs, async (program) => {
      expect(await trace(shared, program, [9, 1100])).toEqual(await trace(alone, program, [9, 1100]));
    }),
    { seed: 14, numRuns: 40 },
  );
  expect(callsByWorkers()).toBeGreaterThan(0);
});

test('the last write wins in a view that repeats its elements', () => {
  const { np } = shared;
  const a = np.zeros(1000);
  const repeating = np.lib.stride_tricks.as_strided(a, { shape: [500, 1000], strides: [0, 8] });
  withHelp(() => np.exp(np.ones(1e5)).item(0));
  repeating.set('...', np.arange(500).astype('f8').get(':', null));
  expect([a.min(), a.max()]).toEqual([499, 499]);
});

test('the number of threads counts the caller, and can be changed', () => {
  const { np } = shared;
  expect([alone.np.get_num_threads(), np.get_num_threads()]).toEqual([1, 3]);
  np.set_num_threads(1);
  finish.mockClear();
  np.exp(np.ones(1e6)).item(0);
  expect([np.get_num_threads(), finish.mock.calls.length]).toEqual([1, 0]);
  np.set_num_threads(3);
  expect(() => np.set_num_threads(0)).toThrow('at least 1');
  expect(() => np.set_num_threads(1.5)).toThrow('must be an integer');
});

test('a bad NDLIGHT_THREADS is named and ignored', async () => {
  const { np, warnings } = await freshLibrary({ NDLIGHT_THREADS: 'many' });
  expect(np.get_num_threads()).toBeGreaterThanOrEqual(1);
  expect([...warnings].join()).toContain("'many'");
});
