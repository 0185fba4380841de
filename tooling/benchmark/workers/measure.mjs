/** The mean time of a call in a synchronous loop, so that collections and page faults are all paid for. */
function meanMilliseconds(run, seconds) {
  const started = performance.now();
  let [calls, batch, elapsed] = [0, 1, 0];
  while (elapsed < 1000 * seconds || calls === 0) {
    for (let i = 0; i < batch; i++) run();
    calls += batch;
    elapsed = performance.now() - started;
    if (elapsed < 20 * seconds) batch *= 2;
  }
  return elapsed / calls;
}

/** The mean time of a call once the process has stopped growing, so that the first touch of its memory is left out. */
export function steadyMilliseconds(run, seconds) {
  const deadline = performance.now() + 4000 * seconds;
  for (let peak = 0; performance.now() < deadline && process.resourceUsage().maxRSS > 1.02 * peak; ) {
    peak = process.resourceUsage().maxRSS;
    meanMilliseconds(run, seconds / 2);
  }
  return meanMilliseconds(run, seconds);
}

/** The count of a result's numbers, and a sum of them that depends on their order. */
export function digest(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(Number(values[i])) * ((i % 7) + 1);
  return [values.length, sum];
}
