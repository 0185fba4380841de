import { arccos, arcsin, arctanh, log, log2, log10, logn, power, sqrt } from './emath.js';

// An object, since a bundler cannot drop a module namespace from a built package.
/** Functions that give a complex result where the ordinary ones give NaN. */
export const emath = { arccos, arcsin, arctanh, log, log2, log10, logn, power, sqrt } as const;
