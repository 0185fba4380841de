export type { SortKind } from './arguments.js';
export type { FieldOrder } from './order/columns.js';
export { argpartition, partition } from './partition.js';
export { searchsorted } from './searchsorted.js';
export { intersect1d, setdiff1d, setxor1d, union1d } from './sets/algebra.js';
export { isin } from './sets/isin.js';
export { unique, unique_all, unique_counts, unique_inverse, unique_values } from './sets/unique.js';
export { argsort, lexsort, sort, sort_complex } from './sort.js';
