"""`numpy_side.py SUITE` times one workload for each JSON line it reads. It mirrors the JavaScript beside it."""
import array
import hashlib
import json
import resource
import runpy
import sys
from time import perf_counter as now

import numpy as np
import numpy.fft  # NumPy loads these on first use, which would otherwise count as run time
import numpy.random
import numpy.strings

workloads = runpy.run_path(sys.argv[1])['WORKLOADS']

# How far the sums of a result may differ, relative to its norm, by the size of its floats.
TOLERANCE = {2: 2e-3, 4: 1e-4, 8: 1e-9}


class Inputs:
    """Seeded inputs, the same on both sides."""

    def __init__(self):
        self.rng = np.random.default_rng(2024)

    def of(self, dtype, *shape):
        """Floats in [0, 1), complex numbers with such parts, integers in [1, 100) or fair booleans."""
        kind = np.dtype(dtype).kind
        if kind == 'b':
            return self.rng.random(shape) < 0.5
        if kind == 'f':
            return self.rng.random(shape).astype(dtype)
        if kind == 'c':
            return self.rng.random((*shape, 2)).view('c16').reshape(shape).astype(dtype)
        return self.rng.integers(1, 100, shape).astype(dtype)

    def holes(self, dtype, *shape):
        """Floats of which a tenth are NaN."""
        a = self.of(dtype, *shape)
        a[self.rng.random(shape) < 0.1] = np.nan
        return a

    def below(self, limit, *shape):
        """int64 in [0, limit)."""
        return self.rng.integers(0, limit, shape)

    def words(self, n):
        """U12 words of 3 to 12 letters, drawn from a vocabulary of 2000."""
        letters = self.rng.integers(97, 123, (2000, 12)).astype('u4')
        letters[np.arange(12) >= self.rng.integers(3, 13, (2000, 1))] = 0
        return letters.view('U12').ravel()[self.below(2000, n)]

    def dates(self, unit, n):
        """Moments within thirty years of 1990."""
        return (self.below(946_080_000, n) + 631_152_000).astype('M8[s]').astype(f'M8[{unit}]')

    def records(self, n):
        """Packed records of 17 bytes."""
        fields = [('id', 'i4'), ('x', 'f8'), ('y', 'f4'), ('flag', 'u1')]
        table = np.zeros(n, fields)
        for field, dtype in fields:
            table[field] = self.of(dtype, n)
        return table

    def spd(self, n):
        """A symmetric positive definite matrix."""
        a = self.of('f8', n, n)
        return a + a.T + np.eye(n) * n

    def buffer(self, n):
        """A buffer of doubles that the library did not allocate."""
        return array.array('d', self.of('f8', n).tobytes())


def digest(data):
    return hashlib.sha1(data).hexdigest()[:12]


def sums(a):
    """Sums that notice any value or position changing, but not rounding. NaNs and infinities are summed apart."""
    tolerance = TOLERANCE[a.real.itemsize if a.dtype.kind in 'fc' else 8]
    x = a.astype('c16' if a.dtype.kind == 'c' else 'f8').ravel().view('f8')
    weight = (np.arange(x.size) * 7919 + 1234) % 10007 + 1
    special = int((weight * (np.isnan(x) + 2 * np.isposinf(x) + 3 * np.isneginf(x))).sum())
    x = np.where(np.isfinite(x), x, 0)
    return {'norm': np.sqrt((x * x).sum()), 'projection': (x * (weight / 5004 - 1)).sum(), 'special': special,
            'tolerance': tolerance}


def checksum(value):
    """One entry for each array, list or scalar in a result."""
    if isinstance(value, (np.ndarray, np.datetime64, np.timedelta64)):
        a = np.asarray(value)
        label = f"{a.dtype.str}[{','.join(map(str, a.shape))}]"
        return [{'type': label, **(sums(a) if a.dtype.kind in 'fc' else {'hash': digest(a.tobytes())})}]
    if isinstance(value, (tuple, list)) and any(isinstance(item, np.ndarray) for item in value):
        return [entry for item in value for entry in checksum(item)]
    if isinstance(value, bytes):
        return [{'type': 'bytes', 'hash': digest(value)}]
    a = np.asarray(value).ravel()
    if a.dtype.kind == 'U':
        return [{'type': 'text', 'hash': digest('\n'.join(a).encode())}]
    return [{'type': f"plain[{a.size * (2 if a.dtype.kind == 'c' else 1)}]", **sums(a)}]


def mean_time(run, args, seconds, runs, limit):
    """The mean time of a run over one phase. Runs are batched so that reading the clock costs nothing."""
    start = now()
    count, spent, batch = 0, 0, 1
    while (spent < seconds or count < runs) and spent < limit:
        for _ in range(batch):
            run(*args)
        count += batch
        spent = now() - start
        if spent < seconds / 50:
            batch *= 2
    return spent / count


def peak_mb():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2 ** 20 if sys.platform == 'darwin' else 1024)


def warm_time(run, args, phases):
    """A window in which peak memory grew paid for first touching it, so it counts as more warm-up."""
    deadline = now() + phases['growth']['limit']
    mean_time(run, args, **phases['warmUp'])
    while True:
        before = peak_mb()
        seconds = mean_time(run, args, **phases['window'])
        if peak_mb() - before < phases['growth']['megabytes'] or now() > deadline:
            return seconds


def measure(name, phases):
    set_up, run = workloads[name]
    args = set_up(Inputs())
    start = now()
    first = run(*args)
    seconds = now() - start
    checksums = [checksum(first)]
    if phases:
        seconds = warm_time(run, args, phases)
    return {'seconds': seconds, 'checksums': checksums, 'peakMB': peak_mb()}


for line in sys.stdin:
    try:
        reply = measure(**json.loads(line))
    except Exception as error:
        reply = {'error': repr(error)}
    print(json.dumps(reply), flush=True)
