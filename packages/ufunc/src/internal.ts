export { defineRunning } from './aggregates/cumulative.js';
export { fitsOnePass, squaredDeviation, squaredMagnitudes } from './aggregates/deviation.js';
export {
  defineMean,
  defineSpread,
  divideInPlace,
  leastOf,
  lostDegrees,
  type MeanKeywords,
  meanArray,
  rootInPlace,
  type VarianceKeywords,
  varArray,
} from './aggregates/moments.js';
export { definePosition, type Finder, findMaximum, findMinimum } from './aggregates/positions.js';
export { defineExtreme, defineTotal } from './aggregates/totals.js';
export { callRow } from './driver/call.js';
export { toMask, WeakScalar } from './driver/operands.js';
export { toOutputs } from './driver/outputs.js';
export * from './index.js';
export { reducedShape } from './reduce/arrangement.js';
export { mapTerm } from './reduce/fold-array.js';
export { locate } from './reduce/locate.js';
export { reduceRow, withTerm } from './reduce/reduce.js';
export type { Term } from './reduce/reduction.js';
export type { Row } from './row.js';
export { compareObjects } from './table/rules/objects.js';
export { textLengths } from './table/rules/text.js';
export type { BinaryMethod, UnaryMethod } from './typing.js';
export { isUfunc, presentOutputs } from './ufunc.js';
