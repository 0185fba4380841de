"""Times one workload in NumPy, by the same rules as measure.mjs."""

import json
import sys
import time
from resource import RUSAGE_SELF, getrusage

import numpy as np
from inputs import share


def mean_milliseconds(run, seconds):
    calls, batch, started = 0, 1, time.perf_counter()
    while (elapsed := time.perf_counter() - started) < seconds or calls == 0:
        for _ in range(batch):
            run()
        calls += batch
        if elapsed < seconds / 50:
            batch *= 2
    return 1000 * elapsed / calls


def steady_milliseconds(run, seconds):
    deadline, peak = time.perf_counter() + 3, 0
    while time.perf_counter() < deadline and (size := getrusage(RUSAGE_SELF).ru_maxrss) > 1.02 * peak:
        peak = size
        mean_milliseconds(run, seconds / 2)
    return mean_milliseconds(run, seconds)


def digest(result):
    values = np.ravel(result)
    values = (values.view('f8') if values.dtype.kind == 'c' else values).astype('f8')
    return [values.size, float(np.sum(np.abs(values) * (np.arange(values.size) % 7 + 1)))]


job = json.loads(sys.argv[1])
rows = []
for size, seconds in job['timings']:
    scope = {name: share(name, size, job['folder']) for name in job['inputs']}
    scope.update(np=np, size=size, rng=np.random.default_rng(1))
    exec(job.get('setup', ''), scope)
    run = eval(f"lambda: {job['numpy']}", scope)
    checked = digest(run())
    rows.append({'digest': checked, 'ms': steady_milliseconds(run, seconds)})
print(json.dumps({'version': np.__version__, 'rows': rows}))
