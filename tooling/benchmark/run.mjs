// Times ndlight and other libraries beside NumPy, and checks that they agree. README.md has the method and the options.
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import * as np from 'ndlight';
import { failureOf } from './src/agreement.mjs';
import { MEASURES, RUNS } from './src/plan.mjs';
import { savePart } from './src/results.mjs';
import { numpySide, pathOf, sideFor } from './src/sides.mjs';

const text = { type: 'string' };
const { values: options } = parseArgs({
  options: { parts: text, measures: text, only: text, save: { type: 'boolean' } },
});
const isPartial = Boolean(options.measures || options.only);

const runScript = (file) => JSON.parse(execFileSync(process.execPath, [pathOf(file)], { encoding: 'utf8' }));
const FILE_PARTS = {
  'large-file': () => ({ largeFile: runScript('large-file.mjs') }),
  'text-file': () => ({ textFiles: runScript('text-file.mjs') }),
};

function chosen(option, all, fallback = all) {
  const names = options[option]?.split(',') ?? fallback;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return names;
  console.error(`--${option} takes some of ${all.join(', ')}; not '${unknown}'`);
  process.exit(2);
}

const allParts = [...Object.keys(RUNS), ...Object.keys(FILE_PARTS)];
const parts = chosen('parts', allParts, isPartial ? Object.keys(RUNS) : allParts);
const measures = chosen('measures', Object.keys(MEASURES));

async function repliesOf(side, names, { phases, isCold }, restarts = isCold) {
  const replies = [];
  for (const name of names) {
    replies.push(await side.ask({ name, phases }));
    if (restarts) await side.stop();
  }
  await side.stop();
  return replies;
}

const peakOf = (replies) => Math.round(Math.max(0, ...replies.map((reply) => reply.peakMB ?? 0))) || null;
const numpyReplies = new Map();

/** One run's table for one measure, or null if no workload was chosen. NumPy is timed once for all runs. */
async function tableOf(run, measure) {
  const all = Object.keys((await import(`./suites/${measure.suite}.mjs`)).default(np));
  const names = all.filter((name) => new RegExp(options.only ?? '').test(name));
  if (names.length === 0) return null;
  if (!numpyReplies.has(measure)) numpyReplies.set(measure, await repliesOf(numpySide(measure), names, measure));
  const theirs = numpyReplies.get(measure);
  const ours = await repliesOf(sideFor(run, measure), names, measure, run.restarts);
  const rows = names.map((name, i) => {
    const failure = failureOf(theirs[i], ours[i]);
    if (failure) console.error(`${run.label}, ${name}: ${failure}`);
    if (failure && !run.library) process.exitCode = 1;
    return { name, numpy: theirs[i].seconds * 1e3, ms: failure ? null : ours[i].seconds * 1e3 };
  });
  // Another library's process holds ndlight too.
  return { numpyPeakMB: peakOf(theirs), peakMB: run.library ? null : peakOf(ours), rows };
}

function print(title, { rows, peakMB, numpyPeakMB }) {
  const line = (name, ...cells) => console.log(name.padEnd(48), ...cells.map((cell) => cell.padStart(10)));
  const timed = rows.filter((row) => row.ms !== null);
  line(title, 'NumPy ms', 'ms', 'ratio');
  for (const { name, numpy, ms } of timed) line(name, ...[numpy, ms, numpy / ms].map((value) => value.toPrecision(3)));
  const mean = Math.exp(timed.reduce((sum, row) => sum + Math.log(row.numpy / row.ms), 0) / timed.length);
  const memory = peakMB ? `; peak memory ${peakMB} MB, NumPy ${numpyPeakMB} MB` : '';
  console.log(`geometric mean ${mean.toPrecision(3)} over ${timed.length} of ${rows.length}${memory}\n`);
}

async function figuresOf(run) {
  const tables = {};
  for (const name of run.measures.filter((measure) => measures.includes(measure))) {
    const table = await tableOf(run, MEASURES[name]);
    if (table) print(`${run.label}: ${name}`, (tables[name] = table));
  }
  return { label: run.label, isPartial, tables };
}

for (const part of parts) {
  const figures = part in RUNS ? await figuresOf(RUNS[part]) : FILE_PARTS[part]();
  if (part in FILE_PARTS) console.log(figures);
  if (!isPartial || options.save) savePart(part, figures);
}
