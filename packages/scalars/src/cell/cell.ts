import type { DType } from '@ndlight/dtype';
import type { TimeUnit } from '@ndlight/dtype/internal';
import type { Complex } from '../complex.js';
import type { Extended, ExtendedComplex } from '../float/extended.js';

/**
 * One element's exact value: a `number` for floats to 64 bits and integers to 32, a `bigint` for wider integers and
 * times, a `string` for `U` and (one character per byte) `S`, and bytes for `V`.
 */
export type Cell = boolean | number | bigint | Complex | Extended | ExtendedComplex | string | Uint8Array;

/** A real number as any numeric dtype holds it. */
export type Real = number | bigint | Extended;

/** The unit of a datetime64 or timedelta64 dtype. */
export const unitOf = (dtype: DType): TimeUnit => dtype.timeUnit as TimeUnit;
