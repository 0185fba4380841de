export { RUNNING, runningTotals } from './aggregates/cumulative.js';
export { fitsOnePass, squaredDeviation, squaredMagnitudes } from './aggregates/deviation.js';
export {
  divideInPlace,
  leastOf,
  lostDegrees,
  MEAN,
  type MeanKeywords,
  meanArray,
  publicMean,
  publicSpread,
  rootInPlace,
  SPREAD,
  type VarianceKeywords,
  varArray,
} from './aggregates/moments.js';
export { type Finder, findMaximum, findMinimum, POSITION, publicPosition } from './aggregates/positions.js';
export { EXTREME, publicExtreme, publicTotal, TOTAL } from './aggregates/totals.js';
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
export type { BinaryMethod, UnaryMethod } from './typing.js';
export { isUfunc, presentOutputs } from './ufunc.js';
