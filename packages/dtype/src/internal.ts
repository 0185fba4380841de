export { builtin, toDType } from './dtype.js';
export { pythonRepr } from './format.js';
export * from './index.js';
export { bindArguments, isPlainObject, type ParameterNames, parseSignature, type Signature } from './keywords.js';
export { isUnsized } from './layout/layout.js';
export { type Leaf, leafFields } from './leaves.js';
export { MAX_DIMS } from './limits.js';
export { findField, hasGaps, isStructured, objectOffsets } from './queries/structure.js';
export { adaptDType } from './rules/adapt.js';
export { canCast, checkCasting } from './rules/casting.js';
export { promoteAll, promoteTypes, promoteWeak, type WeakKind, weakDefault } from './rules/promotion.js';
export { textLength } from './rules/text-length.js';
export { isHierarchyType, setScalarConstructor } from './scalar-type.js';
export { commonTimeUnit, GENERIC_UNIT, TIME_UNITS } from './time-unit.js';
export {
  complexDType,
  flexibleDType,
  numericDType,
  packedDType,
  realDType,
  recordDType,
  structuredDType,
  subarrayDType,
  timeDType,
} from './variants.js';
