"""Single calls, as name: (set-up, call). calls.mjs is the same, line for line."""
import io

import numpy as np

K, M = 10_000, 1_000_000


def one(dtype, *shape):
    return lambda d: [d.of(dtype, *shape)]


def two(dtype, *shape):
    return lambda d: [d.of(dtype, *shape), d.of(dtype, *shape)]


def holes(dtype, *shape):
    return lambda d: [d.holes(dtype, *shape)]


def generator(d):
    return [d.rng]


def assign(a, index, value):
    a[index] = value
    return a


def npy(a):
    file = io.BytesIO()
    np.save(file, a)
    return file.getvalue()


WORKLOADS = {
    # Ufuncs
    'add f8 100': (two('f8', 100), lambda a, b: a + b),
    'multiply scalar f4 10k': (one('f4', K), lambda a: a * 1.5),
    'add i8 10k': (two('i8', K), lambda a, b: a + b),
    'add u1 1M': (two('u1', M), lambda a, b: a + b),
    'multiply i2 by f4 1M': (lambda d: [d.of('i2', M), d.of('f4', M)], lambda a, b: a * b),
    'floor_divide i4 1M': (one('i4', M), lambda a: a // 7),
    'multiply c16 10k': (two('c16', K), lambda a, b: a * b),
    'add f2 10k': (two('f2', K), lambda a, b: a + b),
    'less f8 10k': (two('f8', K), lambda a, b: a < b),
    'and bool 1M': (two('bool', M), lambda a, b: a & b),
    'log f4 1M': (one('f4', M), lambda a: np.log(a)),
    'tanh f8 10k': (one('f8', K), lambda a: np.tanh(a)),
    'power f8 10k': (two('f8', K), lambda a, b: a ** b),
    'clip f4 10k': (one('f4', K), lambda a: np.clip(a, 0.2, 0.8)),
    'add strided f8 10k': (two('f8', 2 * K), lambda a, b: a[::2] + b[::2]),
    'subtract row f8 Nx3': (lambda d: [d.of('f8', 100_000, 3), d.of('f8', 3)], lambda a, b: a - b),
    'add in place f8 10k': (two('f8', K), lambda a, b: np.add(a, b, out=a)),
    # Reductions
    'sum f8 100': (one('f8', 100), lambda a: a.sum()),
    'sum i4 1M': (one('i4', M), lambda a: a.sum()),
    'max u1 1M': (one('u1', M), lambda a: a.max()),
    'sum axis 1 f8 Nx3': (one('f8', 100_000, 3), lambda a: a.sum(axis=1)),
    'min axis 0 f4 Nx3': (one('f4', 100_000, 3), lambda a: a.min(axis=0)),
    'std axis 0 f4 1M': (one('f4', 1000, 1000), lambda a: a.std(axis=0)),
    'argmax axis 1 f4 10k': (one('f4', 100, 100), lambda a: a.argmax(axis=1)),
    'count_nonzero bool 1M': (one('bool', M), lambda a: np.count_nonzero(a)),
    'cumsum i8 10k': (one('i8', K), lambda a: a.cumsum()),
    # NaN family
    'nanmean axis 0 f8 1M': (holes('f8', 1000, 1000), lambda a: np.nanmean(a, axis=0)),
    'nanmax axis 1 f4 1M': (holes('f4', 1000, 1000), lambda a: np.nanmax(a, axis=1)),
    'nanstd axis 1 f8 10k': (holes('f8', 100, 100), lambda a: np.nanstd(a, axis=1)),
    'nanmedian axis 0 f8 10k': (holes('f8', 100, 100), lambda a: np.nanmedian(a, axis=0)),
    # Indexing and assignment
    'slice view 2d': (one('f8', 10, 10), lambda a: a[1:-1, ::2]),
    'element f8 2d': (one('f8', 10, 10), lambda a: a[3, 4]),
    'gather rows f4 Nx3': (lambda d: [d.of('f4', K, 3), d.below(K, K)], lambda a, i: a[i]),
    'gather pairs i4 10k': (lambda d: [d.of('i4', 100, 100), d.below(100, K), d.below(100, K)], lambda a, i, j: a[i, j]),
    'mask i2 1M': (lambda d: [d.of('i2', M), d.of('bool', M)], lambda a, m: a[m]),
    'nonzero bool 1M': (one('bool', 1000, 1000), lambda a: np.nonzero(a)),
    'where f4 10k': (lambda d: [d.of('bool', K), d.of('f4', K)], lambda m, a: np.where(m, a, 0)),
    'assign mask f8 1M': (lambda d: [d.of('f8', M), d.of('bool', M)], lambda a, m: assign(a, m, 0)),
    'assign column f8 100': (lambda d: [d.of('f8', 100, 100), d.of('f8', 100)], lambda a, b: assign(a, (slice(None), 5), b)),
    # Shapes
    'reshape 100': (one('f8', 100), lambda a: a.reshape(10, 10)),
    'concatenate f8 100': (two('f8', 100), lambda a, b: np.concatenate([a, b])),
    'column_stack f4 10k': (two('f4', K), lambda a, b: np.column_stack([a, b, a])),
    'transposed copy f4 1M': (one('f4', 1000, 1000), lambda a: a.T.copy()),
    'repeat i4 10k': (one('i4', K), lambda a: np.repeat(a, 4)),
    'pad constant f8 10k': (one('f8', 100, 100), lambda a: np.pad(a, 2)),
    # Creation, and the border with the host language
    'zeros 100': (lambda d: [], lambda: np.zeros(100)),
    'arange 1M': (lambda d: [], lambda: np.arange(M)),
    'linspace 10k': (lambda d: [], lambda: np.linspace(0, 1, K)),
    'array from list 10k': (lambda d: [d.of('f8', K).tolist()], lambda values: np.array(values)),
    'array from list 3x3': (lambda d: [d.of('f8', 3, 3).tolist()], lambda values: np.array(values)),
    'tolist f8 Nx3': (one('f8', K, 3), lambda a: a.tolist()),
    'own buffer scale 1M': (lambda d: [d.buffer(M)], lambda x: (np.asarray(x) * 2.5).data),
    'own buffer dot 10k': (lambda d: [d.buffer(K), d.buffer(K)], lambda x, y: np.dot(np.asarray(x), np.asarray(y))),
    # Casts
    'cast u1 to f4 1M': (one('u1', M), lambda a: a.astype('f4')),
    'cast f8 to i8 10k': (lambda d: [d.of('f8', K) * 1000], lambda a: a.astype('i8')),
    'cast f4 to f2 10k': (one('f4', K), lambda a: a.astype('f2')),
    # Sorting and sets
    'sort i4 1M': (lambda d: [d.below(10 ** 9, M).astype('i4')], lambda a: np.sort(a)),
    'sort axis 1 f8 10k': (one('f8', 100, 100), lambda a: np.sort(a, axis=1)),
    'argsort f8 10k': (one('f8', K), lambda a: np.argsort(a)),
    'searchsorted f8 10k': (lambda d: [np.sort(d.of('f8', K)), d.of('f8', K)], lambda a, b: np.searchsorted(a, b)),
    'unique counts i8 10k': (lambda d: [d.below(1000, K)], lambda a: np.unique(a, return_counts=True)),
    'isin i4 10k': (lambda d: [d.below(M, K).astype('i4'), d.below(M, K).astype('i4')], lambda a, b: np.isin(a, b)),
    # Statistics
    'median f8 1M': (one('f8', M), lambda a: np.median(a)),
    'bincount i8 1M': (one('i8', M), lambda a: np.bincount(a)),
    'interp f8 10k': (lambda d: [d.of('f8', K), np.linspace(0, 1, 100), d.of('f8', 100)], lambda x, xp, fp: np.interp(x, xp, fp)),
    # Linear algebra and FFT
    'matmul f8 4x4': (two('f8', 4, 4), lambda a, b: a @ b),
    'matmul f4 256x256': (two('f4', 256, 256), lambda a, b: a @ b),
    'einsum rows f8 10k': (two('f8', 100, 100), lambda a, b: np.einsum('ij,ij->i', a, b)),
    'solve f8 200x200': (lambda d: [d.spd(200), d.of('f8', 200)], lambda a, b: np.linalg.solve(a, b)),
    'svd values f8 100x100': (one('f8', 100, 100), lambda a: np.linalg.svd(a, compute_uv=False)),
    'rfft f8 10k': (one('f8', K), lambda a: np.fft.rfft(a)),
    'fft2 c16 256x256': (one('c16', 256, 256), lambda a: np.fft.fft2(a)),
    # Random numbers
    'random f8 10k': (generator, lambda rng: rng.random(K)),
    'permutation 10k': (generator, lambda rng: rng.permutation(K)),
    # Strings, dates, records and files
    'equal U 10k': (lambda d: [d.words(K), d.words(K)], lambda a, b: a == b),
    'find U 10k': (lambda d: [d.words(K)], lambda a: np.strings.find(a, 'e')),
    'subtract M8 10k': (lambda d: [d.dates('s', K), d.dates('s', K)], lambda a, b: a - b),
    'cast M8 to months 10k': (lambda d: [d.dates('s', K)], lambda a: a.astype('M8[M]')),
    'mask records 10k': (lambda d: [d.records(K), d.of('bool', K)], lambda a, m: a[m]),
    'load npy and sum f8 1M': (lambda d: [npy(d.of('f8', M))], lambda data: np.load(io.BytesIO(data)).sum()),
}
