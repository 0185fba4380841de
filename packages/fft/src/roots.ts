/** Writes `exp(2 pi i k / n)` at `out[at]`. The angle is folded into the first octant in integers, so it loses nothing. */
export function writeRoot(out: Float64Array, at: number, k: number, n: number): void {
  const quadrant = Math.floor((4 * k) / n);
  const rest = 4 * k - quadrant * n;
  const angle = (Math.PI / 2) * (Math.min(rest, n - rest) / n);
  const near = Math.cos(angle);
  const far = 2 * rest === n ? near : 3 * Math.min(rest, n - rest) === n ? 0.5 : Math.sin(angle);
  const swapped = 2 * rest > n !== (quadrant % 2 === 1);
  const [cos, sin] = swapped ? [far, near] : [near, far];
  out[at] = quadrant === 1 || quadrant === 2 ? 0 - cos : cos;
  out[at + 1] = quadrant >= 2 ? 0 - sin : sin;
}

/** The first `count` of the `n`th roots of unity, interleaved. */
export function rootsOfUnity(n: number, count = n): Float64Array {
  const roots = new Float64Array(2 * count);
  const quarter = n % 4 === 0 ? n / 4 : n;
  for (let k = 0; k < count; k++) {
    if (k < quarter) writeRoot(roots, 2 * k, k, n);
    else {
      roots[2 * k] = 0 - roots[2 * (k - quarter) + 1];
      roots[2 * k + 1] = roots[2 * (k - quarter)];
    }
  }
  return roots;
}
