export * as rec from './rec/index.js';
export * as recfunctions from './recfunctions/index.js';
