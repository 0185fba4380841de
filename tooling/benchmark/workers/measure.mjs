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

/** The mean time of a call once the loop has stopped getting faster, which takes engines and memory pools a while. */
export function steadyMilliseconds(run, seconds) {
  let previous = Number.POSITIVE_INFINITY;
  for (let rounds = 0; rounds < 10; rounds++) {
    const current = meanMilliseconds(run, seconds / 2);
    if (current > 0.97 * previous || current > 1000 * seconds) break;
    previous = current;
  }
  return meanMilliseconds(run, seconds);
}

/** The count of a result's numbers, and a sum of them that depends on their order. */
export function digest(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(Number(values[i])) * ((i % 7) + 1);
  return [values.length, sum];
}
