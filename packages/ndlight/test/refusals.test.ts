import { afterEach, expect, test, vi } from 'vitest';

// Some engines grant a heap at start-up and refuse to compile later, or refuse only the larger kernels.

/** Jobs long enough for each kernel, whose results do not depend on the order of a sum. */
function exactJobs(np) {
  const rng = np.random.default_rng(1);
  const whole = (shape, dtype) => rng.integers(0, 5, shape).astype(dtype);
  const [floats, bits] = [rng.normal(0, 1, 9000), whole([9001], 'u1')];
  const legacy = new np.random.RandomState(2);
  return [
    ...['i2', 'i8', 'f4', 'f8', 'c16'].flatMap((dtype) => {
      const [a, v] = [whole([20, 20], dtype), whole([20], dtype)];
      const stack = whole([50, 3, 3], dtype);
      return [np.matmul(a, a), np.matmul(a, v), np.matmul(v, a), np.matmul(stack, stack)].map((x) => np.add(x, 0));
    }),
    np.convolve(floats, floats.get(':9')),
    ...[floats, floats.astype('f4'), floats.reshape(-1, 9)].flatMap((a) => [
      np.sort(a),
      np.argsort(a),
      np.median(a, -1),
    ]),
    np.searchsorted(np.sort(floats), floats),
    np.isin(floats, floats.get('::7')),
    np.histogram(floats, 30)[0],
    np.packbits(bits),
    np.unpackbits(bits),
    np.repeat(bits, bits),
    np.fft.rfft(floats),
    np.fft.fft(floats.get(':4099')),
    rng.random(5000),
    rng.random(5000, 'float32'),
    rng.exponential(2, 5000),
    legacy.normal(0, 1, 5001),
    legacy.exponential(2, 5000),
    ...['Philox', 'SFC64', 'PCG64DXSM'].map((name) => new np.random[name](3).random_raw(5000)),
  ].map((result) => np.asarray(result).tobytes());
}

function expectFactorisations(np) {
  const { linalg, matmul } = np;
  const a = np.random.default_rng(4).normal(0, 1, [40, 40]);
  const [{ Q, R }, { U, S, Vh }, { eigenvalues, eigenvectors }] = [linalg.qr(a), linalg.svd(a), linalg.eig(a)];
  expect(np.allclose(matmul(a, linalg.inv(a)), np.eye(40))).toBe(true);
  expect(np.allclose(matmul(Q, R), a)).toBe(true);
  expect(np.allclose(matmul(np.multiply(U, S), Vh), a)).toBe(true);
  expect(np.allclose(matmul(a, eigenvectors), np.multiply(eigenvectors, eigenvalues))).toBe(true);
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetModules();
});

test.each([1, 2])('routines are right when the engine refuses one kernel in %i', async (period) => {
  // A refusal is remembered, so this takes a copy of the library to itself.
  vi.resetModules();
  const np = await import('../src/index.js');
  const { withBackend } = await import('@ndlight/buffer/internal');
  withBackend('wasm', () => np.zeros(1e5));
  const { Module } = WebAssembly;
  let asked = 0;
  vi.spyOn(WebAssembly, 'Module').mockImplementation(
    class {
      constructor(bytes) {
        if (asked++ % period === 0) throw new WebAssembly.CompileError('code generation is disallowed');
        // biome-ignore lint/correctness/noConstructorReturn: only a real module can be instantiated
        return new Module(bytes);
      }
    },
  );
  const actual = withBackend('wasm', () => exactJobs(np));
  withBackend('wasm', () => expectFactorisations(np));
  expect(asked).toBeGreaterThan(40);
  const expected = withBackend('js', () => exactJobs(np));
  expect([...actual.keys()].filter((job) => Buffer.compare(actual[job], expected[job]) !== 0)).toEqual([]);
});
