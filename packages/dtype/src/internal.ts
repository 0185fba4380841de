export * from './index.js';
export { bindArguments, isPlainObject, type ParameterNames, parseSignature, type Signature } from './keywords.js';
