import type { NDArray } from '@ndlight/buffer/internal';
import { median } from '@ndlight/quantiles';
import { max, mean, min, rint } from '@ndlight/ufunc';

type Statistic = (a: NDArray, axis: number) => NDArray;

/** An average of integers is rounded to the nearest, where assigning it would truncate. */
const rounded =
  (average: Statistic): Statistic =>
  (a, axis) =>
    'iu'.includes(a.dtype.kind) ? rint.array(average(a, axis)) : average(a, axis);

/** The statistics that can fill a margin. Each keeps `axis`, with length 1. */
export const STATISTICS = {
  maximum: (a, axis) => max(a, { axis, keepdims: true }),
  minimum: (a, axis) => min(a, { axis, keepdims: true }),
  mean: rounded((a, axis) => mean(a, { axis, keepdims: true })),
  median: rounded((a, axis) => median(a, { axis, keepdims: true })),
} satisfies Record<string, Statistic>;
