/** The sign of the exponent: -1 for the forward transform, 1 for the inverse. */
export type Sign = -1 | 1;

/** Complex numbers in rows and lanes, anywhere in a buffer. Positions and steps count doubles. */
export interface Grid {
  readonly data: Float64Array;
  readonly start: number;
  readonly rowStep: number;
  readonly laneStep: number;
  /** From a real part to its imaginary part; 0 if there are only real parts. */
  readonly partStep: number;
}

/**
 * The loops that every transform is made of, in Wasm or in JavaScript, with the same results to the bit.
 * A tile holds `lanes` signals side by side: it has a row for each sample, of interleaved complex numbers.
 * Tables hold `cos` and `sin` of positive angles, and are conjugated by a negative `sign`.
 */
export interface Kernels {
  /** Copies and scales; only the real parts, if either grid has no others. */
  copy(from: Grid, to: Grid, rows: number, lanes: number, scale: number): void;
  /** Zeros every `step`th double of a tile, from `start` up to `end`. */
  clear(tile: Float64Array, start: number, end: number, step: number): void;
  /**
   * One Stockham pass, which leaves no reordering to do. Row `p + k * groups` of `from` is input `k` of butterfly `p`,
   * whose output `j` goes to row `radix * p + j` of `to`, times entry `(radix - 1) * p + j - 1` of `twiddles`.
   */
  pass(
    radix: number,
    from: Float64Array,
    to: Float64Array,
    twiddles: Float64Array,
    groups: number,
    lanes: number,
    sign: Sign,
  ): void;
  /** Multiplies each row of a tile by its entry of `factors`. */
  multiply(tile: Float64Array, factors: Float64Array, rows: number, lanes: number, sign: Sign): void;
  /**
   * Converts, over rows 0 to `half`, between the spectrum of a real signal and that of the half as long complex one
   * that pairs its samples. `turn` is -1 towards the real signal's spectrum, which comes out doubled, and 1 away from it.
   */
  untangle(tile: Float64Array, roots: Float64Array, half: number, lanes: number, sign: Sign, turn: Sign): void;
}
