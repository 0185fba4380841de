// The methods that `Generator` has beside the common ones.
export { choice } from './choice.js';

export { integers } from './integers.js';
export { multivariate_normal } from './multivariate-normal.js';
export { permutation, permuted, shuffle } from './shuffle.js';
export * from './standard.js';
export { multivariate_hypergeometric } from './vectors.js';
