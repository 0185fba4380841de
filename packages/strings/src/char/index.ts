// NumPy's older namespace. It has what `strings` has, but for the functions of its own that are named here.
export * from '../index.js';
export { compare_chararrays, equal, greater, greater_equal, less, less_equal, not_equal } from './compare.js';
export { join, partition, rpartition, rsplit, split, splitlines } from './pieces.js';
