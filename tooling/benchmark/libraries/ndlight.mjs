/**
 * How a library is driven: `api` is what the suites call, `adopt` and `toNdlight` convert inputs and results, and
 * `prepare` makes a workload ready to time. A library whose arrays are freed by hand also has `release`.
 */
export default function ndlight(np) {
  /** Reads from each large array, so that no work which the library put off crosses the edge of a timing. */
  function settled(value) {
    if (value instanceof np.NDArray) {
      if (value.size > 256) value.item(0);
    } else if (Array.isArray(value) && value.length <= 64) value.forEach(settled);
    return value;
  }
  return {
    api: np,
    adopt: settled,
    toNdlight: (result) => result,
    prepare:
      (work) =>
      (...args) =>
        settled(work(...args)),
  };
}
