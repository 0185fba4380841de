// Times loadtxt on a million rows by five columns, beside NumPy's. After a build:
//   node tooling/benchmark/text-file.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as np from 'ndlight';
import { findPython } from './src/engines.mjs';

const REPEATS = 3;
const FILES = [
  { fmt: '%.18e', dtype: 'f8' },
  { fmt: '%.4f', dtype: 'f8' },
  { fmt: '%d', dtype: 'i8' },
  { fmt: '%d', dtype: 'U8, i4, f4, f8, f8' },
];

// NumPy writes the file, prints its best time to read it, and saves what it read.
const PYTHON = `
import sys, time, timeit, numpy as np
path, fmt, dtype = sys.argv[1:]
np.savetxt(path, np.random.default_rng(1).normal(0, 1000, (10**6, 5)), fmt, ",")
read = lambda: np.loadtxt(path, dtype, delimiter=",")
print(min(timeit.repeat(read, timer=time.thread_time, number=1, repeat=${REPEATS})))
np.save(path, read())
`;

function cpuSeconds(action) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

const folder = mkdtempSync(join(tmpdir(), 'ndlight-'));
try {
  const path = join(folder, 'table.csv');
  const rows = [];
  for (const { fmt, dtype } of FILES) {
    const theirs = Number(execFileSync(findPython(), ['-c', PYTHON, path, fmt, dtype]));
    const read = () => np.loadtxt(path, dtype, { delimiter: ',' });
    const ours = Math.min(...Array.from({ length: REPEATS }, () => cpuSeconds(read)));
    if (!np.array_equal(read(), np.load(`${path}.npy`))) throw new Error(`the values differ from NumPy's for ${fmt}`);
    rows.push({ name: `${fmt} as ${dtype}`, numpy: theirs * 1e3, ms: ours * 1e3 });
  }
  console.log(JSON.stringify(rows));
} finally {
  rmSync(folder, { recursive: true });
}
