/** Says how a checksum differs from NumPy's, or returns undefined. */
function difference(expected, actual) {
  if (expected.length !== actual.length) return `${actual.length} results for ${expected.length}`;
  for (const [i, want] of expected.entries()) {
    const got = actual[i];
    const say = (key) => `result ${i} has ${key} ${got[key]}, NumPy ${want[key]}`;
    for (const key of ['type', 'hash', 'special']) if (got[key] !== want[key]) return say(key);
    for (const key of want.hash ? [] : ['norm', 'projection']) {
      if (!(Math.abs(got[key] - want[key]) <= want.tolerance * want.norm)) return say(key);
    }
  }
}

/** Why a library's reply does not count, or undefined if it agrees with NumPy's. */
export function failureOf(numpy, reply) {
  if (numpy.error) return `NumPy threw: ${numpy.error}`;
  if (reply.error) return reply.error;
  return reply.checksums.map((checksum) => difference(numpy.checksums[0], checksum)).find(Boolean);
}
