// `node.mjs SUITE LIBRARY LIVE_OBJECTS` times one workload for each JSON line it reads.
import { createInterface } from 'node:readline';
import * as np from 'ndlight';
import { measure } from './measure.mjs';

const [suite, libraryName, liveObjects] = process.argv.slice(2);
const library = (await import(`../libraries/${libraryName}.mjs`)).default(np);
const workloads = (await import(`../suites/${suite}.mjs`)).default(library.api);
globalThis.ballast = Array.from({ length: Number(liveObjects) }, (_, id) => ({ id, tags: null }));

for await (const line of createInterface(process.stdin)) {
  const reply = await measure(np, library, workloads, JSON.parse(line)).catch((error) => ({ error: String(error) }));
  console.log(JSON.stringify(reply));
}
