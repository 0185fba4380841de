// The samplers that `Generator` and `RandomState` have with the same parameters.
export * from './continuous.js';
export * from './discrete.js';
export * from './gamma.js';
export { bytes } from './integers.js';
export { dirichlet, multinomial } from './vectors.js';
