/* The definitions of a sample quantile: the nine of Hyndman and Fan (1996), and four that round the linear one. */

/** Where quantile `q` lies among `n` sorted values, counting from 0. `round` rounds to the precision of `q`. */
type Locate = (n: number, q: number, round: (x: number) => number) => number;

/** A method is `discrete` if it always picks one of the values, and so keeps their dtype. */
export interface Method {
  readonly locate: Locate;
  readonly discrete?: boolean;
  /** Whether integer levels fall on whole ranks by integer arithmetic, so that integers stay integers. */
  readonly whole?: boolean;
}

const linear: Locate = (n, q, round) => round((n - 1) * q);
const cumulative: Locate = (n, q, round) => round(n * q) - 1;

/** The rule that puts the `k`th value at probability `(k - alpha) / (n + 1 - alpha - beta)`. */
const plotting = (alpha: number, beta: number): Method => ({
  whole: Number.isInteger(alpha),
  locate: (n, q, round) => round(round(n * q) + round(alpha + round(q * (1 - alpha - beta)))) - 1,
});

const picking = (base: Locate, pick: (position: number) => number): Method => ({
  locate: (n, q, round) => pick(base(n, q, round)),
  discrete: true,
});

const roundHalfEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

export const METHODS = {
  inverted_cdf: picking(cumulative, Math.ceil),
  averaged_inverted_cdf: {
    whole: true,
    locate(n, q, round) {
      const position = cumulative(n, q, round);
      return Number.isInteger(position) ? position + 0.5 : Math.ceil(position);
    },
  },
  closest_observation: picking(cumulative, (position) => roundHalfEven(position + 1) - 1),
  interpolated_inverted_cdf: plotting(0, 1),
  hazen: plotting(0.5, 0.5),
  weibull: plotting(0, 0),
  linear: { locate: linear },
  median_unbiased: plotting(1 / 3, 1 / 3),
  normal_unbiased: plotting(3 / 8, 3 / 8),
  lower: picking(linear, Math.floor),
  higher: picking(linear, Math.ceil),
  midpoint: {
    locate(n, q, round) {
      const position = linear(n, q, round);
      return (Math.floor(position) + Math.ceil(position)) / 2;
    },
  },
  nearest: picking(linear, roundHalfEven),
} satisfies Record<string, Method>;

/** How a quantile that falls between two values is estimated. */
export type QuantileMethod = keyof typeof METHODS;
