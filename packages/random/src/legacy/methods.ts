// What is both a method of `RandomState` and a module function.
export * from '../distributions/common.js';
export * from './samplers.js';
export { get_state, seed, set_state } from './state.js';
