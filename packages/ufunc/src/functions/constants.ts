/** π, the ratio of a circle's circumference to its diameter. */
export const pi: number = Math.PI;
/** Euler's number, the base of natural logarithms. */
export const e: number = Math.E;
/** The Euler–Mascheroni constant γ. */
export const euler_gamma: number = 0.5772156649015329;
/** Positive infinity. */
export const inf: number = Infinity;
/** The float that is not a number. */
export const nan: number = NaN;
