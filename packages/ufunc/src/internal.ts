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
export { applyRow } from './driver/call.js';
export { Computation } from './driver/computation.js';
export { computationFor, plainPlan, requireCast, specialise } from './driver/loop-choice.js';
export { toMask, toOperand, WeakScalar } from './driver/operands.js';
export { commonShape, resultLayout, resultShape, shieldFrom, toOutputs } from './driver/outputs.js';
export { runOnce } from './driver/pass.js';
export { prepareCall } from './driver/prepare.js';
export type { Step } from './driver/program.js';
export { convertsInLoop, MAX_INPUTS } from './driver/vector-types.js';
export * from './index.js';
export { reducedShape } from './reduce/arrangement.js';
export { mapTerm } from './reduce/fold-array.js';
export { locate } from './reduce/locate.js';
export { reduceRow, withTerm } from './reduce/reduce.js';
export type { Term } from './reduce/reduction.js';
export type { Loop, Row } from './row.js';
export { compareObjects } from './table/rules/objects.js';
export type { BinaryMethod, UnaryMethod } from './typing.js';
export { isUfunc, presentOutputs } from './ufunc.js';
