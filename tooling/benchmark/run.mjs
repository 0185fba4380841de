// Times NumPy, ndlight and numpy-ts in one run, and checks that they agree. README.md has the method and the options.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { formatMeans, formatRow, HEADER } from './report.mjs';
import { SIZES, WORKLOADS } from './workloads.mjs';

const { values: options } = parseArgs({
  options: { only: { type: 'string' }, sizes: { type: 'string' }, quick: { type: 'boolean' } },
});
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ndlight-benchmark-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function runWorker(command, script, job, env = process.env) {
  const settings = { env, encoding: 'utf8', stdio: 'pipe' };
  return JSON.parse(execFileSync(command, [here(script), JSON.stringify({ ...job, folder })], settings));
}

/** `npx` puts Node's own folder first on the path, and with it perhaps a system Python that has no NumPy. */
function findPython() {
  const candidates = process.env.PATH.split(delimiter).map((directory) => join(directory, 'python3'));
  const found = candidates.find((path) => spawnSync(path, ['-c', 'import numpy']).status === 0);
  if (!found) throw new Error('the benchmark needs a python3 on the path that has NumPy');
  return found;
}

const python = findPython();

/** OpenBLAS gets one thread, and its own choice of kernel. */
function timeNumPy({ inputs, setup, numpy }, timings) {
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...inherited } = process.env;
  const env = { ...inherited, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  return runWorker(python, 'workers/numpy_worker.py', { inputs, setup, numpy, timings }, env);
}

function nodeOfVersion(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  return execSync(`npx -y node@${major} -p process.execPath`, { encoding: 'utf8', cwd: tmpdir() }).trim();
}

function plannedRuns() {
  if (options.quick)
    return [{ label: `Node ${process.versions.node}`, node: process.execPath, ours: true, brief: !options.sizes }];
  return [
    { label: 'Node 20', node: nodeOfVersion(20) },
    { label: 'Node 24', node: nodeOfVersion(24), brief: true, targets: { 'matmul, 512 by 512': 0.22 } },
    { label: 'Node 20, two million live objects', node: nodeOfVersion(20), liveObjects: 2e6, brief: true, ours: true },
  ];
}

const isHeadline = (workload, size) => size in (workload.headline ?? {});

function timingsOf(workload, brief, window) {
  const wanted = options.sizes?.split(',').map(Number);
  return (workload.sizes ?? SIZES)
    .filter((size) => (wanted ? wanted.includes(size) : !brief || workload.sizes || isHeadline(workload, size)))
    .map((size) => [size, size >= 65536 || isHeadline(workload, size) ? window : 0.1]);
}

/** A wrong result of ours ends the run; one of numpy-ts is reported, and its time still counts. */
function checkAgreement(library, row, [count, sum], [expectedCount, expectedSum]) {
  if (count === expectedCount && Math.abs(sum - expectedSum) <= 1e-6 * Math.abs(expectedSum)) return;
  const message = `${library} differs from NumPy on ${row.workload} of ${row.size}: ${count} values with checksum ${sum}, not ${expectedCount} with ${expectedSum}`;
  if (library === 'ndlight') throw new Error(message);
  console.warn(message);
}

let numpyVersion;

/** NumPy is timed again in each run, just before the others, so that a drifting machine affects them alike. */
function measure(workload, { node, ours, brief, liveObjects = 0, targets }) {
  const timings = timingsOf(workload, brief, liveObjects ? 0.8 : 0.3);
  if (timings.length === 0) return [];
  const numpy = timeNumPy(workload, timings);
  numpyVersion = numpy.version;
  const rows = timings.map(([size], i) => ({
    workload: workload.name,
    size,
    headline: isHeadline(workload, size),
    target: liveObjects ? null : (targets?.[workload.name] ?? workload.headline?.[size] ?? null),
    numpy: numpy.rows[i].ms,
    ndlight: null,
    numpyTs: null,
    numpyTsDisposed: null,
  }));
  for (const library of ours || workload.numpyTs === null ? ['ndlight'] : ['ndlight', 'numpyTs', 'numpyTsDisposed']) {
    const timed = runWorker(node, 'workers/js-worker.mjs', { name: workload.name, library, timings, liveObjects });
    for (const [i, { digest, ms, failure }] of timed.rows.entries()) {
      if (failure) {
        console.warn(`${library} fails on ${workload.name} of ${rows[i].size}: ${failure}`);
        continue;
      }
      checkAgreement(library, rows[i], digest, numpy.rows[i].digest);
      rows[i][library] = ms;
    }
  }
  rows.sort((a, b) => a.size - b.size);
  for (const row of rows) console.log(formatRow(row));
  return rows;
}

const chosen = WORKLOADS.filter(({ name }) => new RegExp(options.only ?? '').test(name));
const runs = [];
for (const run of plannedRuns()) {
  console.log(`\n${run.label}: NumPy's time over each library's\n${HEADER}`);
  const rows = chosen.flatMap((workload) => measure(workload, run));
  console.log(formatMeans(rows));
  runs.push({ label: run.label, rows });
  if (Object.keys(options).length === 0) save();
}

function save() {
  const numpyTs = JSON.parse(readFileSync(here('package.json'), 'utf8')).devDependencies['numpy-ts'];
  const results = { machine: `${cpus().length} cores of ${cpus()[0].model}`, numpy: numpyVersion, numpyTs, runs };
  const rounded = (_, value) => (typeof value === 'number' && value % 1 ? Number(value.toPrecision(4)) : value);
  const rowToALine = JSON.stringify(results, rounded).replaceAll(/\{"(workload|label)"/g, '\n$&');
  writeFileSync(here('results.json'), `${rowToALine}\n`);
}
