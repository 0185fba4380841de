import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { findPython } from './engines.mjs';
import { RUNS } from './plan.mjs';
import { pathOf } from './sides.mjs';

const readJson = (file) => JSON.parse(readFileSync(pathOf(file), 'utf8'));
const rounded = (_, value) => (typeof value === 'number' && value % 1 ? Number(value.toPrecision(4)) : value);

function setting() {
  const { devDependencies } = readJson('package.json');
  const numpy = execFileSync(findPython(), ['-c', 'import numpy; print(numpy.__version__)'], {
    encoding: 'utf8',
  }).trim();
  const versions = `NumPy ${numpy}, numpy-ts ${devDependencies['numpy-ts']}, jax-js ${devDependencies['@jax-js/jax']}`;
  return `${cpus().length} cores of ${cpus()[0].model}; ${versions}`;
}

/** Puts one part's figures in results.json. The other parts stay, unless they are of another machine or other versions. */
export function savePart(part, figures) {
  const [stored, now] = [readJson('results.json'), setting()];
  const results = stored.setting === now ? stored : { setting: now, runs: [], largeFile: null, textFiles: [] };
  if (part in RUNS) {
    const runOf = (id) => (id === part ? { id, ...figures } : results.runs.find((run) => run.id === id));
    results.runs = Object.keys(RUNS).flatMap((id) => runOf(id) ?? []);
  } else Object.assign(results, figures);
  const rowToALine = JSON.stringify(results, rounded).replaceAll(/\{"(id|name)"/g, '\n$&');
  writeFileSync(pathOf('results.json'), `${rowToALine}\n`);
}
