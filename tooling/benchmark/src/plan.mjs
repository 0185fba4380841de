// A phase lasts for at least `seconds` and `runs`, but is cut short after `limit` seconds. A window in which peak
// memory grew by `megabytes` is taken again, until `limit` seconds have passed.
const phases = (seconds, runs) => ({
  warmUp: { seconds: seconds / 3, runs: 2, limit: 0.5 },
  window: { seconds, runs, limit: 0.7 },
  growth: { megabytes: 8, limit: 2 },
});

/** The ways of timing a suite. */
export const MEASURES = {
  warm: { suite: 'programs', phases: phases(0.3, 5) },
  cold: { suite: 'programs', phases: null, isCold: true },
  calls: { suite: 'calls', phases: phases(0.15, 5) },
  kernels: { suite: 'kernels', phases: phases(0.3, 5) },
};

const onNode = (node, threads) => ({
  label: `Node ${node}, ${threads === 1 ? 'one thread' : 'two threads'}`,
  node,
  env: { NDLIGHT_THREADS: `${threads}` },
  measures: Object.keys(MEASURES),
});

function varied(change, { env, liveObjects }) {
  const plain = onNode(20, 1);
  return {
    ...plain,
    label: `${plain.label}, ${change}`,
    env: { ...plain.env, ...env },
    liveObjects,
    measures: ['warm'],
  };
}

/** Each library and setting that is held against NumPy, by the name that `--parts` takes. */
export const RUNS = {
  'node20-2': onNode(20, 2),
  'node20-1': onNode(20, 1),
  'node24-2': onNode(24, 2),
  'node24-1': onNode(24, 1),
  'no-fusion': varied('NDLIGHT_FUSE=0', { env: { NDLIGHT_FUSE: '0' } }),
  'no-gc': varied('NDLIGHT_GC=0', { env: { NDLIGHT_GC: '0' } }),
  'live-objects': varied('two million live objects', { liveObjects: 2e6 }),
  chromium: { label: 'Chromium', isolated: false, measures: ['warm'] },
  'chromium-isolated': { label: 'Chromium, cross-origin isolated', isolated: true, measures: ['warm'] },
  // Once its heap is full it stays slow, so each workload has a process of its own.
  'numpy-ts': {
    label: 'numpy-ts, Node 24',
    restarts: true,
    node: 24,
    library: 'numpy-ts',
    measures: ['warm', 'calls', 'kernels'],
  },
  'jax-js': { label: 'jax-js, Node 24', node: 24, library: 'jax-js', measures: ['kernels'] },
};
