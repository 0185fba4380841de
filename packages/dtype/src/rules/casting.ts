import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { isUnsized } from '../layout/layout.js';
import { MAX_ITEMSIZE } from '../limits.js';
import { adaptDType } from './adapt.js';
import { castSafety } from './safety.js';
import { textLength } from './text-length.js';

/** From the strictest to the loosest, so that a rule's position is the worst `castSafety` that it allows. */
const RULES = ['no', 'equiv', 'safe', 'same_kind', 'unsafe'] as const;

/** How much a cast may change: nothing, the byte order, no value, only precision within a kind, or anything. */
export type Casting = (typeof RULES)[number];

/** Checks that `value` names a casting rule. */
export function checkCasting(value: unknown): Casting {
  if (RULES.includes(value as Casting)) return value as Casting;
  const Failure = typeof value === 'string' ? ValueError : TypeError;
  throw new Failure(`casting must be one of ${RULES.map(pythonRepr).join(', ')} (got ${pythonRepr(value)})`);
}

/** Whether `casting` allows a cast from one dtype to another. An `S`, `U` or `V` of open length fits its source. */
export function canCast(from: DType, to: DType, casting: Casting = 'safe'): boolean {
  if (to.kind === 'U' && isUnsized(to) && 4 * textLength(from) > MAX_ITEMSIZE) return false;
  const target = isUnsized(to) ? adaptDType(from, to) : to;
  return castSafety(from, to.kind === 'U' && to.isnative ? target.native : target) <= RULES.indexOf(casting);
}
