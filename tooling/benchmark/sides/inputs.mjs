/** Seeded inputs, the same on both sides. */
export class Inputs {
  constructor(np) {
    this.np = np;
    this.rng = this.np.random.default_rng(2024);
  }

  /** Floats in [0, 1), complex numbers with such parts, integers in [1, 100) or fair booleans. */
  of(dtype, ...shape) {
    const { kind } = this.np.dtype(dtype);
    if (kind === 'b') return this.rng.random(shape).less(0.5);
    if (kind === 'f') return this.rng.random(shape).astype(dtype);
    if (kind === 'c')
      return this.rng
        .random([...shape, 2])
        .view('c16')
        .reshape(shape)
        .astype(dtype);
    return this.rng.integers(1, 100, shape).astype(dtype);
  }

  /** Floats of which a tenth are NaN. */
  holes(dtype, ...shape) {
    const a = this.of(dtype, ...shape);
    a.set(this.rng.random(shape).less(0.1), NaN);
    return a;
  }

  /** int64 in [0, limit). */
  below(limit, ...shape) {
    return this.rng.integers(0, limit, shape);
  }

  /** U12 words of 3 to 12 letters, drawn from a vocabulary of 2000. */
  words(n) {
    const letters = this.rng.integers(97, 123, [2000, 12]).astype('u4');
    letters.set(this.np.arange(12).greater_equal(this.rng.integers(3, 13, [2000, 1])), 0);
    return letters.view('U12').ravel().get(this.below(2000, n));
  }

  /** Moments within thirty years of 1990. */
  dates(unit, n) {
    return this.below(946_080_000, n).add(631_152_000).astype('M8[s]').astype(`M8[${unit}]`);
  }

  /** Packed records of 17 bytes. */
  records(n) {
    const fields = [
      ['id', 'i4'],
      ['x', 'f8'],
      ['y', 'f4'],
      ['flag', 'u1'],
    ];
    const table = this.np.zeros(n, fields);
    for (const [field, dtype] of fields) table.set(field, this.of(dtype, n));
    return table;
  }

  /** A symmetric positive definite matrix. */
  spd(n) {
    const a = this.of('f8', n, n);
    return a.add(a.T).add(this.np.eye(n).multiply(n));
  }

  /** A buffer of doubles that the library did not allocate. */
  buffer(n) {
    return new Float64Array(this.of('f8', n).data);
  }
}
