export { byLane, type VectorExpression } from './loops/expression.js';
export type { FunctionBuilder, Jump } from './wasm/function.js';
export { type Build, type Callee, compileKernel, engineSupports, type Kernel } from './wasm/module.js';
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
