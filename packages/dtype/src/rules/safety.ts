import type { DType } from '../dtype.js';
import type { Field } from '../layout/layout.js';
import { isCalendarUnit, sameTick, type TimeUnit, unitDivides } from '../time-unit.js';
import { textLength } from './text-length.js';

// The safety of a cast is the position of the strictest casting rule that allows it.
const NO = 0;
const EQUIV = 1;
const SAFE = 2;
const SAME_KIND = 3;
const UNSAFE = 4;
const IMPOSSIBLE = 5;

/** The numeric kinds, each of which can stand for the values of those before it. */
export const NUMERIC_KINDS = 'buifc';

/** Whether the numeric dtype `to` holds every value of the numeric dtype `from`; `float64` counts as holding `int64`. */
export function holdsNumbers(from: DType, to: DType): boolean {
  if (from.kind === 'b') return true;
  if (NUMERIC_KINDS.indexOf(from.kind) > NUMERIC_KINDS.indexOf(to.kind)) return false;
  if (from.kind === to.kind) return to.itemsize >= from.itemsize;
  if (to.kind === 'i') return to.itemsize > from.itemsize;
  const precision = to.kind === 'c' ? to.itemsize / 2 : to.itemsize;
  return precision >= (from.kind === 'f' ? from.itemsize : Math.min(from.itemsize * 2, 8));
}

const orderSafety = (from: DType, to: DType): number => (from.byteorder === to.byteorder ? NO : EQUIV);

function numericSafety(from: DType, to: DType): number {
  if (from.char === to.char) return orderSafety(from, to);
  if (holdsNumbers(from, to)) return SAFE;
  return NUMERIC_KINDS.indexOf(from.kind) <= NUMERIC_KINDS.indexOf(to.kind) ? SAME_KIND : UNSAFE;
}

function timeSafety(from: DType, to: DType, toUnit: TimeUnit): number {
  const { kind, timeUnit } = from;
  if (to.kind === 'm' && 'bui'.includes(kind)) return from.char === 'L' ? SAME_KIND : SAFE;
  if (kind !== to.kind || !timeUnit) return UNSAFE;
  if (sameTick(timeUnit, toUnit)) return orderSafety(from, to);
  if (timeUnit.unit === 'generic') return SAFE;
  if (toUnit.unit === 'generic') return UNSAFE;
  if (kind === 'm' && isCalendarUnit(timeUnit) !== isCalendarUnit(toUnit)) return UNSAFE;
  return unitDivides(timeUnit, toUnit) ? SAFE : SAME_KIND;
}

function textSafety(from: DType, to: DType): number {
  if (from.timeUnit || (from.kind === 'U' && to.kind === 'S')) return UNSAFE;
  if (from.kind === to.kind && from.itemsize === to.itemsize) return orderSafety(from, to);
  return textLength(to) >= textLength(from) ? SAFE : SAME_KIND;
}

function fieldsSafety(from: readonly Field[], to: readonly Field[]): number {
  if (from.length !== to.length) return IMPOSSIBLE;
  return from.reduce((worst, a, i) => {
    const b = to[i];
    const placement = a.name !== b.name || a.title !== b.title ? SAFE : a.offset !== b.offset ? EQUIV : NO;
    return Math.max(worst, placement, castSafety(a.dtype, b.dtype));
  }, NO);
}

function voidSafety(from: DType, to: DType): number {
  if (from.kind === 'V' && to.kind === 'V' && from.fieldList && to.fieldList) {
    return Math.max(fieldsSafety(from.fieldList, to.fieldList), from.itemsize === to.itemsize ? NO : EQUIV);
  }
  if (from.kind === 'V' && from.fieldList) {
    return from.fieldList.length === 1 ? Math.max(UNSAFE, castSafety(from.fieldList[0].dtype, to)) : IMPOSSIBLE;
  }
  if (to.kind === 'V' && to.fieldList) return UNSAFE;
  if (from.subdtype || to.subdtype) {
    const reshape = String(from.shape) === String(to.shape) ? NO : from.kind === 'V' ? UNSAFE : SAFE;
    return Math.max(reshape, castSafety(from.base, to.base));
  }
  if (to.kind !== 'V') return UNSAFE;
  if (from.itemsize > to.itemsize) return from.kind === 'V' ? SAME_KIND : UNSAFE;
  return from.kind === 'V' && from.itemsize === to.itemsize ? NO : SAFE;
}

/** How safe a cast is, from 0 for one that changes nothing to 5 for one that no rule allows. */
export function castSafety(from: DType, to: DType): number {
  if (from === to) return NO;
  if (to.kind === 'O') return from.kind === 'O' ? NO : SAFE;
  if (from.kind === 'O') return UNSAFE;
  if (from.kind === 'V' || to.kind === 'V') return voidSafety(from, to);
  if (to.timeUnit) return timeSafety(from, to, to.timeUnit);
  if (to.kind === 'S' || to.kind === 'U') return textSafety(from, to);
  return NUMERIC_KINDS.includes(from.kind) ? numericSafety(from, to) : UNSAFE;
}

/** Whether two dtypes are equal, as Python's `==` has it. */
export function sameLayout(a: DType, b: DType): boolean {
  return castSafety(a, b) === NO;
}
