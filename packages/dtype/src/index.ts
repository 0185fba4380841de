export { DType } from './dtype.js';
export * from './errors.js';
export * from './hierarchy.js';
export type { Field, Kind } from './layout/layout.js';
export type { DTypeLike } from './parse/spec.js';
export { isdtype, issubdtype } from './queries/classify.js';
export {
  can_cast,
  promote_types,
  result_type,
} from './queries/common-types.js';
export { datetime_data } from './queries/datetime-data.js';
export { type FloatInfo, finfo, type IntegerInfo, iinfo } from './queries/machine-limits.js';
export { dtype } from './queries/make-dtype.js';
export type { Casting } from './rules/casting.js';
export type { AbstractType, ScalarCall, ScalarType } from './scalar-type.js';
export type { TimeUnit, TimeUnitName } from './time-unit.js';
export { sctypeDict, typecodes } from './type-names.js';
export type { NumericTag, Promote, TagOf, TypeTag } from './type-tag.js';
