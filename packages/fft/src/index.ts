export * from './frequencies.js';
export * from './many-axes.js';
export * from './one-axis.js';
export type { Norm } from './transform.js';
