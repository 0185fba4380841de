/* Rules for the width of a histogram's bins. A width of 0 means that the rule has nothing to go on. */
import { type NDArray, warn } from '@ndlight/buffer/internal';
import { quantile } from '@ndlight/quantiles';
import { divide, multiply, sqrt as root, subtract } from '@ndlight/ufunc';
import { meanArray, varArray } from '@ndlight/ufunc/internal';
import { doublesOf, numberOf } from '../arrays.js';

/** The data, with its range (largest minus smallest) and a way to count it into any number of bins. */
export interface Sample {
  readonly values: NDArray;
  readonly size: number;
  readonly spread: number;
  countInto(bins: number): NDArray;
}

const deviationOf = (values: NDArray): number => numberOf(root.array(varArray(values)));

const sqrt = ({ size, spread }: Sample): number => spread / Math.sqrt(size);

const sturges = ({ size, spread }: Sample): number => spread / (Math.log2(size) + 1);

/** Freedman and Diaconis: from the interquartile range. */
function fd({ values, size }: Sample): number {
  const [first, third] = doublesOf(quantile(values, [0.25, 0.75]) as NDArray);
  return 2 * (third - first) * size ** (-1 / 3);
}

/** Sturges' rule, with more bins for skewed data. */
function doane({ values, size, spread }: Sample): number {
  const deviation = deviationOf(values);
  if (size <= 2 || !(deviation > 0)) return 0;
  const scores = divide.array(subtract.array(values, meanArray(values)), deviation);
  const skewness = numberOf(meanArray(multiply.array(multiply.array(scores, scores), scores)));
  const standardError = Math.sqrt((6 * (size - 2)) / ((size + 1) * (size + 3)));
  return spread / (1 + Math.log2(size) + Math.log2(1 + Math.abs(skewness) / standardError));
}

/** The width with the least leave-one-out estimate of the integrated squared error. */
function stone({ size, spread, countInto }: Sample): number {
  if (size <= 1 || spread === 0) return 0;
  const most = Math.max(100, Math.floor(Math.sqrt(size)));
  const risks = Array.from({ length: most }, (_, i) => {
    const concentration = doublesOf(countInto(i + 1)).reduce((sum, count) => sum + (count / size) ** 2, 0);
    return (2 - (size + 1) * concentration) / (spread / (i + 1));
  });
  const best = 1 + risks.reduce((least, risk, i) => (risk < risks[least] ? i : least), 0);
  if (best === most) warn('The number of bins estimated may be suboptimal.');
  return spread / best;
}

export const ESTIMATORS = {
  auto: (sample) => Math.min(Math.max(fd(sample), sqrt(sample) / 2), sturges(sample)),
  doane,
  fd,
  rice: ({ size, spread }) => spread / (2 * size ** (1 / 3)),
  scott: ({ values, size }) => ((24 * Math.sqrt(Math.PI)) / size) ** (1 / 3) * deviationOf(values),
  sqrt,
  stone,
  sturges,
} satisfies Record<string, (sample: Sample) => number>;

/** The name of a rule that chooses the number of bins from the data. */
export type BinEstimator = keyof typeof ESTIMATORS;
