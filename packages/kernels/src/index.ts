export { canConvert } from './loops/convert.js';
export type { ElementType } from './loops/elements.js';
export { reportingTo } from './loops/errors.js';
export { byLane, type VectorExpression } from './loops/expression.js';
export { extremeShortcut } from './loops/extreme.js';
export { canFold, type Fold, foldColumns, foldRows, type Shortcut } from './loops/fold.js';
export { locateLoop } from './loops/locate.js';
export { groupSize, type MapProgram, mapLoop, type Spacing, type Vigilance } from './loops/map.js';
export type { Operation } from './loops/operation.js';
export { scanLoop } from './loops/scan.js';
export { scatterLoop } from './loops/scatter.js';
export type { FunctionBuilder, Jump } from './wasm/function.js';
export {
  type Build,
  type Callee,
  compileKernel,
  engineSupports,
  type Kernel,
  type ModuleBuilder,
  moduleOf,
  RefusedKernel,
} from './wasm/module.js';
export {
  bitsOf,
  isFloat,
  isVector,
  type LaneType,
  laneOf,
  lanesOf,
  maskOf,
  type ScalarType,
  scalarOf,
  type ValueType,
  type VectorType,
  vectorOf,
} from './wasm/types.js';
export { type Operand, Value, type Variable } from './wasm/value.js';
