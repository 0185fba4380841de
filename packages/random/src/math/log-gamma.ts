import { log } from './elementary.js';

const HALF_LOG_TAU = 0.9189385332046728;
/** B(2k) / (2k (2k - 1)), the coefficients of Stirling's series, highest first. */
const STIRLING = [
  -174611 / 125400,
  43867 / 244188,
  -3617 / 122400,
  1 / 156,
  -691 / 360360,
  1 / 1188,
  -1 / 1680,
  1 / 1260,
  -1 / 360,
  1 / 12,
];

/** `log(gamma(x))` for positive `x`, by Stirling's series at an argument raised to about 7. */
export function logGamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  const raised = x < 7 ? Math.trunc(7 - x) : 0;
  let z = x + raised;
  const inverseSquare = (1 / z) * (1 / z);
  let series = 0;
  for (let k = 0; k < STIRLING.length; k++) series = series * inverseSquare + STIRLING[k];
  let result = series / z + HALF_LOG_TAU + (z - 0.5) * log(z) - z;
  for (let k = 0; k < raised; k++) result -= log(--z);
  return result;
}

const smallLogFactorials = new Float64Array(126);

/** `log(k!)`, from a table or two terms of Stirling's series. */
export function logFactorial(k: number): number {
  if (k >= smallLogFactorials.length) {
    return (k + 0.5) * log(k) - k + (HALF_LOG_TAU + (1 / k) * (1 / 12 - 1 / (360 * k * k)));
  }
  if (smallLogFactorials[2] === 0) {
    for (let i = 2, product = 2; i < smallLogFactorials.length; product *= ++i) smallLogFactorials[i] = log(product);
  }
  return smallLogFactorials[k];
}
