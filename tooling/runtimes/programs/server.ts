import process from 'node:process';
import * as np from 'ndlight';

// This makes 2.4 GB of garbage.
const ones = np.ones(1_000_000);
let peakBytes = 0;
for (let step = 0; step < 300; step++) {
  np.add(ones, step);
  peakBytes = Math.max(peakBytes, process.memoryUsage().rss);
}

const modeAfterWaiting = (divide: 'raise' | 'ignore') =>
  np.errstate({ divide }, async () => {
    await new Promise((resume) => setTimeout(resume));
    return np.geterr().divide;
  });
const modes = await Promise.all([modeAfterWaiting('raise'), modeAfterWaiting('ignore')]);

console.log(JSON.stringify({ peakBytes, modes }));
