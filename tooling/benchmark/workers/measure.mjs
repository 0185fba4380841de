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

/** The engine's own heap faults about this often in a round, however long the loop has run. */
const FEW_FAULTS = 1500;

/** The mean time of a call once the loop has stopped touching new pages. */
export function steadyMilliseconds(run, seconds, longestWarmUp) {
  const deadline = performance.now() + 1000 * longestWarmUp;
  let faults;
  do {
    faults = process.resourceUsage().minorPageFault;
    meanMilliseconds(run, seconds / 2);
  } while (performance.now() < deadline && process.resourceUsage().minorPageFault - faults > FEW_FAULTS);
  return meanMilliseconds(run, seconds);
}

/** The count of a result's numbers, and a sum of them that depends on their order. */
export function digest(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(Number(values[i])) * ((i % 7) + 1);
  return [values.length, sum];
}
