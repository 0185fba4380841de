import { builtin, type DType } from '../dtype.js';
import type { Field } from '../layout/layout.js';
import { commonTimeUnit, GENERIC_UNIT } from '../time-unit.js';
import { complexDType, flexibleDType, packedDType, recordDType, subarrayDType, timeDType } from '../variants.js';
import { holdsNumbers, NUMERIC_KINDS } from './safety.js';
import { textLength } from './text-length.js';

/** The kind of a plain JavaScript scalar, which takes its precision from the array beside it. */
export type WeakKind = 'b' | 'i' | 'f' | 'c';

const isNumeric = (dtype: DType): boolean => NUMERIC_KINDS.includes(dtype.kind);
const isText = (dtype: DType): boolean => dtype.kind === 'S' || dtype.kind === 'U';

/** Numeric promotions found so far, by the two character codes. */
const numericResults = new Map<number, DType>();

function noCommonType(a: DType, b: DType | string, reason?: string): TypeError {
  return new TypeError(`The dtypes ${a} and ${b} have no common dtype${reason ? `: ${reason}` : ''}`);
}

function promoteNumbers(a: DType, b: DType): DType {
  const key = (a.char.charCodeAt(0) << 7) | b.char.charCodeAt(0);
  let result = numericResults.get(key);
  if (!result) {
    result = Object.values<DType>(builtin).find((to) => holdsNumbers(a, to) && holdsNumbers(b, to)) as DType;
    numericResults.set(key, result);
  }
  return result;
}

function promoteTimes(a: DType, b: DType): DType {
  const kind = a.kind === 'M' || b.kind === 'M' ? 'M' : 'm';
  const fits = (dtype: DType): boolean =>
    !!dtype.timeUnit || (kind === 'm' && holdsNumbers(dtype, builtin.int64) && isNumeric(dtype));
  if (!fits(a) || !fits(b)) throw noCommonType(a, b);
  const strict = kind === 'm';
  return timeDType(kind, commonTimeUnit(a.timeUnit ?? GENERIC_UNIT, b.timeUnit ?? GENERIC_UNIT, strict, strict));
}

function promoteStructs(a: DType, b: DType, left: readonly Field[], right: readonly Field[]): DType {
  const sameLabels = (field: Field, i: number): boolean =>
    field.name === right[i].name && field.title === right[i].title;
  if (left.length !== right.length) throw noCommonType(a, b, `they have ${left.length} and ${right.length} fields`);
  if (!left.every(sameLabels)) throw noCommonType(a, b, 'their fields differ in name, title or order');
  const members = left.map((field, i) => ({ ...field, dtype: promoteTypes(field.dtype, right[i].dtype) }));
  const result = packedDType(members, a.isalignedstruct || b.isalignedstruct);
  return a.type === b.type && a.type !== result.type ? recordDType(result) : result;
}

function promoteVoids(a: DType, b: DType): DType {
  if (a.kind !== b.kind) throw noCommonType(a, b, 'structures and raw bytes mix only with their like');
  if (a.fieldList && b.fieldList) return promoteStructs(a, b, a.fieldList, b.fieldList);
  if (a.subdtype && String(a.shape) === String(b.shape)) return subarrayDType(promoteTypes(a.base, b.base), a.shape);
  if (a.key !== b.key) throw noCommonType(a, b, 'raw bytes and sub-arrays must have the same size and shape');
  return a;
}

/** The smallest native dtype to which both `a` and `b` cast safely. Throws a `TypeError` when there is none. */
export function promoteTypes(a: DType, b: DType): DType {
  if (a === b && a.kind !== 'V') return a.native;
  if (isNumeric(a) && isNumeric(b)) return promoteNumbers(a, b);
  if (a.kind === 'O' || b.kind === 'O') return builtin.object;
  if (a.kind === 'V' || b.kind === 'V') return promoteVoids(a, b);
  if (!isText(a) && !isText(b)) return promoteTimes(a, b);
  if (a.timeUnit || b.timeUnit) throw noCommonType(a, b);
  return flexibleDType(a.kind === 'U' || b.kind === 'U' ? 'U' : 'S', Math.max(textLength(a), textLength(b)));
}

const WEAK_DEFAULTS = { b: builtin.bool, i: builtin.int64, f: builtin.float64, c: builtin.complex128 };

/** The dtype that a plain scalar has on its own. */
export function weakDefault(weak: WeakKind): DType {
  return WEAK_DEFAULTS[weak];
}

/** Promotes `dtype` with a plain scalar, which can raise its kind but never its precision (NEP 50). */
export function promoteWeak(dtype: DType, weak: WeakKind): DType {
  const { kind } = dtype;
  if (weak === 'b') return promoteTypes(dtype, builtin.bool);
  if (kind === 'O' || (kind === 'm' && weak === 'i')) return dtype.native;
  if (!isNumeric(dtype)) throw noCommonType(dtype, `a plain ${weakDefault(weak).name.replace(/\d+/, '')}`);
  if (NUMERIC_KINDS.indexOf(kind === 'u' ? 'i' : kind) >= NUMERIC_KINDS.indexOf(weak))
    return promoteNumbers(dtype, dtype);
  return weak === 'c' ? complexDType(dtype) : weakDefault(weak);
}

/** Promotes any number of dtypes, at least one. The order does not matter. */
export function promoteAll(dtypes: readonly DType[]): DType {
  // Pairs are not associative (int8 with uint8 is int16, which float16 cannot hold), so the highest kind leads.
  const rank = (dtype: DType): number => 'buifcmMSUVO'.indexOf(dtype.kind);
  const lead = dtypes.reduce((best, dtype) => (rank(dtype) > rank(best) ? dtype : best));
  return dtypes.reduce((result, dtype) => promoteTypes(result, dtype), lead);
}
