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
export { prepareCall, runPrepared } from './driver/call.js';
export { Computation, type Step } from './driver/computation.js';
export { scalarArray, toMask, toOperand, WeakScalar } from './driver/operands.js';
export { allocateResult, commonShape, resultShape, shieldFrom, toOutputs } from './driver/outputs.js';
export { cached, computationFor, plainPlan, requireCast, specialise } from './driver/plan.js';
export { MAX_INPUTS } from './driver/vector-loop.js';
export { convertsInLoop } from './driver/vector-types.js';
export * from './public.js';
export { reducedShape } from './reduce/arrangement.js';
export { mapTerm } from './reduce/fold-array.js';
export type { Term } from './reduce/folder.js';
export { locate } from './reduce/locate.js';
export { reduceRow, withTerm } from './reduce/reduce.js';
export type { Loop, Row } from './row.js';
export { addRow } from './table/arithmetic.js';
export { compareObjects } from './table/rules/objects.js';
export type { BinaryMethod, UnaryMethod } from './typing.js';
export { isUfunc, presentOutputs } from './ufunc.js';
