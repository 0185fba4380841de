import { checksum } from './checksum.mjs';
import { Inputs } from './inputs.mjs';

const now = () => performance.now() / 1e3;

/** Browsers have no figure for memory. */
const peakMB = () => (globalThis.process?.resourceUsage().maxRSS ?? 0) / 1024;

/** The mean time of a run over one phase. Runs are batched so that reading the clock costs nothing. */
function meanTime(run, args, { seconds, runs, limit }) {
  const start = now();
  let [count, spent, batch] = [0, 0, 1];
  while ((spent < seconds || count < runs) && spent < limit) {
    for (let i = 0; i < batch; i++) meanTime.result = run(...args);
    count += batch;
    spent = now() - start;
    if (spent < seconds / 50) batch *= 2;
  }
  meanTime.result = undefined;
  return spent / count;
}

/** A window in which peak memory grew paid for first touching it, so it counts as more warm-up. */
async function warmTime(run, args, { warmUp, window, growth }) {
  const deadline = now() + growth.limit;
  meanTime(run, args, warmUp);
  // A page starts its workers only once it yields.
  if (globalThis.document) await new Promise((resume) => setTimeout(resume, 50));
  for (;;) {
    const before = peakMB();
    const seconds = meanTime(run, args, window);
    if (peakMB() - before < growth.megabytes || now() > deadline) return seconds;
  }
}

/**
 * Times one workload in a library: warm, or without `phases` its first run. ndlight, `np`, makes the inputs and the
 * checksums for every library, outside the timing.
 */
export async function measure(np, library, workloads, { name, phases }) {
  const [setUp, work] = workloads[name];
  const run = library.prepare(work);
  const inputs = () => setUp(new Inputs(np)).map(library.adopt);
  const args = inputs();
  const start = now();
  const first = run(...args);
  let seconds = now() - start;
  const checksums = [await checksum(np, library.toNdlight(first))];
  if (phases) {
    const { release } = library;
    seconds = await warmTime(release ? (...given) => release(run(...given), given) : run, args, phases);
    // Warm code may take other paths.
    if (!release) checksums.push(await checksum(np, run(...inputs())));
  }
  library.release?.(args, []);
  return { seconds, checksums, peakMB: peakMB() };
}
