// Single calls, as name: [set-up, call]. calls.py is the same, line for line.
const K = 10_000,
  M = 1_000_000;

const one =
  (dtype, ...shape) =>
  (d) => [d.of(dtype, ...shape)];
const two =
  (dtype, ...shape) =>
  (d) => [d.of(dtype, ...shape), d.of(dtype, ...shape)];
const holes =
  (dtype, ...shape) =>
  (d) => [d.holes(dtype, ...shape)];
const generator = (d) => [d.rng];

export default (np) => ({
  // Ufuncs
  'add f8 100': [two('f8', 100), (a, b) => a.add(b)],
  'multiply scalar f4 10k': [one('f4', K), (a) => a.multiply(1.5)],
  'add i8 10k': [two('i8', K), (a, b) => a.add(b)],
  'add u1 1M': [two('u1', M), (a, b) => a.add(b)],
  'multiply i2 by f4 1M': [(d) => [d.of('i2', M), d.of('f4', M)], (a, b) => a.multiply(b)],
  'floor_divide i4 1M': [one('i4', M), (a) => a.floor_divide(7)],
  'multiply c16 10k': [two('c16', K), (a, b) => a.multiply(b)],
  'add f2 10k': [two('f2', K), (a, b) => a.add(b)],
  'less f8 10k': [two('f8', K), (a, b) => a.less(b)],
  'and bool 1M': [two('bool', M), (a, b) => a.bitwise_and(b)],
  'log f4 1M': [one('f4', M), (a) => np.log(a)],
  'tanh f8 10k': [one('f8', K), (a) => np.tanh(a)],
  'power f8 10k': [two('f8', K), (a, b) => a.power(b)],
  'clip f4 10k': [one('f4', K), (a) => np.clip(a, 0.2, 0.8)],
  'add strided f8 10k': [two('f8', 2 * K), (a, b) => a.get('::2').add(b.get('::2'))],
  'subtract row f8 Nx3': [(d) => [d.of('f8', 100_000, 3), d.of('f8', 3)], (a, b) => a.subtract(b)],
  'add in place f8 10k': [two('f8', K), (a, b) => np.add(a, b, { out: a })],
  // Reductions
  'sum f8 100': [one('f8', 100), (a) => a.sum()],
  'sum i4 1M': [one('i4', M), (a) => a.sum()],
  'max u1 1M': [one('u1', M), (a) => a.max()],
  'sum axis 1 f8 Nx3': [one('f8', 100_000, 3), (a) => a.sum({ axis: 1 })],
  'min axis 0 f4 Nx3': [one('f4', 100_000, 3), (a) => a.min({ axis: 0 })],
  'std axis 0 f4 1M': [one('f4', 1000, 1000), (a) => a.std({ axis: 0 })],
  'argmax axis 1 f4 10k': [one('f4', 100, 100), (a) => a.argmax({ axis: 1 })],
  'count_nonzero bool 1M': [one('bool', M), (a) => np.count_nonzero(a)],
  'cumsum i8 10k': [one('i8', K), (a) => a.cumsum()],
  // NaN family
  'nanmean axis 0 f8 1M': [holes('f8', 1000, 1000), (a) => np.nanmean(a, { axis: 0 })],
  'nanmax axis 1 f4 1M': [holes('f4', 1000, 1000), (a) => np.nanmax(a, { axis: 1 })],
  'nanstd axis 1 f8 10k': [holes('f8', 100, 100), (a) => np.nanstd(a, { axis: 1 })],
  'nanmedian axis 0 f8 10k': [holes('f8', 100, 100), (a) => np.nanmedian(a, { axis: 0 })],
  // Indexing and assignment
  'slice view 2d': [one('f8', 10, 10), (a) => a.get('1:-1, ::2')],
  'element f8 2d': [one('f8', 10, 10), (a) => a.get(3, 4)],
  'gather rows f4 Nx3': [(d) => [d.of('f4', K, 3), d.below(K, K)], (a, i) => a.get(i)],
  'gather pairs i4 10k': [(d) => [d.of('i4', 100, 100), d.below(100, K), d.below(100, K)], (a, i, j) => a.get(i, j)],
  'mask i2 1M': [(d) => [d.of('i2', M), d.of('bool', M)], (a, m) => a.get(m)],
  'nonzero bool 1M': [one('bool', 1000, 1000), (a) => np.nonzero(a)],
  'where f4 10k': [(d) => [d.of('bool', K), d.of('f4', K)], (m, a) => np.where(m, a, 0)],
  'assign mask f8 1M': [
    (d) => [d.of('f8', M), d.of('bool', M)],
    (a, m) => {
      a.set(m, 0);
      return a;
    },
  ],
  'assign column f8 100': [
    (d) => [d.of('f8', 100, 100), d.of('f8', 100)],
    (a, b) => {
      a.set(':', 5, b);
      return a;
    },
  ],
  // Shapes
  'reshape 100': [one('f8', 100), (a) => a.reshape(10, 10)],
  'concatenate f8 100': [two('f8', 100), (a, b) => np.concatenate([a, b])],
  'column_stack f4 10k': [two('f4', K), (a, b) => np.column_stack([a, b, a])],
  'transposed copy f4 1M': [one('f4', 1000, 1000), (a) => a.T.copy()],
  'repeat i4 10k': [one('i4', K), (a) => np.repeat(a, 4)],
  'pad constant f8 10k': [one('f8', 100, 100), (a) => np.pad(a, 2)],
  // Creation, and the border with the host language
  'zeros 100': [() => [], () => np.zeros(100)],
  'arange 1M': [() => [], () => np.arange(M)],
  'linspace 10k': [() => [], () => np.linspace(0, 1, K)],
  'array from list 10k': [(d) => [d.of('f8', K).tolist()], (values) => np.array(values)],
  'array from list 3x3': [(d) => [d.of('f8', 3, 3).tolist()], (values) => np.array(values)],
  'tolist f8 Nx3': [one('f8', K, 3), (a) => a.tolist()],
  'own buffer scale 1M': [(d) => [d.buffer(M)], (x) => np.asarray(x).multiply(2.5).data],
  'own buffer dot 10k': [(d) => [d.buffer(K), d.buffer(K)], (x, y) => np.dot(np.asarray(x), np.asarray(y))],
  // Casts
  'cast u1 to f4 1M': [one('u1', M), (a) => a.astype('f4')],
  'cast f8 to i8 10k': [(d) => [d.of('f8', K).multiply(1000)], (a) => a.astype('i8')],
  'cast f4 to f2 10k': [one('f4', K), (a) => a.astype('f2')],
  // Sorting and sets
  'sort i4 1M': [(d) => [d.below(10 ** 9, M).astype('i4')], (a) => np.sort(a)],
  'sort axis 1 f8 10k': [one('f8', 100, 100), (a) => np.sort(a, { axis: 1 })],
  'argsort f8 10k': [one('f8', K), (a) => np.argsort(a)],
  'searchsorted f8 10k': [(d) => [np.sort(d.of('f8', K)), d.of('f8', K)], (a, b) => np.searchsorted(a, b)],
  'unique counts i8 10k': [(d) => [d.below(1000, K)], (a) => np.unique(a, { return_counts: true })],
  'isin i4 10k': [(d) => [d.below(M, K).astype('i4'), d.below(M, K).astype('i4')], (a, b) => np.isin(a, b)],
  // Statistics
  'median f8 1M': [one('f8', M), (a) => np.median(a)],
  'bincount i8 1M': [one('i8', M), (a) => np.bincount(a)],
  'interp f8 10k': [
    (d) => [d.of('f8', K), np.linspace(0, 1, 100), d.of('f8', 100)],
    (x, xp, fp) => np.interp(x, xp, fp),
  ],
  // Linear algebra and FFT
  'matmul f8 4x4': [two('f8', 4, 4), (a, b) => a.matmul(b)],
  'matmul f4 256x256': [two('f4', 256, 256), (a, b) => a.matmul(b)],
  'einsum rows f8 10k': [two('f8', 100, 100), (a, b) => np.einsum('ij,ij->i', a, b)],
  'solve f8 200x200': [(d) => [d.spd(200), d.of('f8', 200)], (a, b) => np.linalg.solve(a, b)],
  'svd values f8 100x100': [one('f8', 100, 100), (a) => np.linalg.svd(a, { compute_uv: false })],
  'rfft f8 10k': [one('f8', K), (a) => np.fft.rfft(a)],
  'fft2 c16 256x256': [one('c16', 256, 256), (a) => np.fft.fft2(a)],
  // Random numbers
  'random f8 10k': [generator, (rng) => rng.random(K)],
  'permutation 10k': [generator, (rng) => rng.permutation(K)],
  // Strings, dates, records and files
  'equal U 10k': [(d) => [d.words(K), d.words(K)], (a, b) => a.equal(b)],
  'find U 10k': [(d) => [d.words(K)], (a) => np.strings.find(a, 'e')],
  'subtract M8 10k': [(d) => [d.dates('s', K), d.dates('s', K)], (a, b) => a.subtract(b)],
  'cast M8 to months 10k': [(d) => [d.dates('s', K)], (a) => a.astype('M8[M]')],
  'mask records 10k': [(d) => [d.records(K), d.of('bool', K)], (a, m) => a.get(m)],
  'load npy and sum f8 1M': [(d) => [np.save(null, d.of('f8', M))], (data) => np.load(data).sum()],
});
