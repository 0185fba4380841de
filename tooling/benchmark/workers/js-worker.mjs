// Times one workload in one JavaScript library, in a process of its own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORKLOADS } from '../workloads.mjs';
import { digest, steadyMilliseconds } from './measure.mjs';

const { name, library, folder, timings, liveObjects } = JSON.parse(process.argv[2]);
const workload = WORKLOADS.find((candidate) => candidate.name === name);
const np = await import(library === 'ndlight' ? 'ndlight' : 'numpy-ts');
globalThis.ballast = Array.from({ length: liveObjects }, (_, id) => ({ id, tags: null }));

function load(input, size) {
  const stem = join(folder, `${input}-${size}`);
  const { dtype, shape } = JSON.parse(readFileSync(`${stem}.json`, 'utf8'));
  const { buffer } = new Uint8Array(readFileSync(`${stem}.bin`));
  if (dtype === 'complex128') {
    // numpy-ts cannot read complex numbers from a buffer.
    const parts = new Float64Array(buffer);
    const numbers = Array.from({ length: parts.length / 2 }, (_, i) => new np.Complex(parts[2 * i], parts[2 * i + 1]));
    return np.array(numbers).reshape(...shape);
  }
  return np
    .frombuffer(buffer, dtype)
    .reshape(...shape)
    .copy();
}

function runner(inputs) {
  if (library === 'ndlight') return () => workload.ndlight(np, inputs);
  const body = workload.numpyTs ?? workload.ndlight;
  const plain = (array) => array;
  if (library === 'numpyTs') return () => body(np, inputs, plain);
  const temporaries = [];
  const track = (array) => {
    temporaries.push(array);
    return array;
  };
  return (keepResult) => {
    const result = body(np, inputs, keepResult ? plain : track);
    if (keepResult) return result;
    while (temporaries.length) temporaries.pop().dispose();
    return result.dispose?.();
  };
}

function measure([size, seconds]) {
  const inputs = Object.fromEntries(workload.inputs.map((input) => [input, load(input, size)]));
  const run = runner({ ...inputs, size, rng: np.random.default_rng(1) });
  const result = run(true);
  const checked = digest(typeof result === 'object' ? np.ravel(np.copy(result)).data : [result]);
  // Without disposal numpy-ts never reuses memory, so it has no steady size to wait for.
  return { digest: checked, ms: steadyMilliseconds(run, seconds, library === 'numpyTs' ? seconds : 3) };
}

const rows = timings.map((timing) => {
  try {
    return measure(timing);
  } catch (error) {
    if (library === 'ndlight') throw error;
    return { failure: error.message };
  }
});
console.log(JSON.stringify({ rows }));
