import { type DTypeLike, toDType } from '../parse/spec.js';
import { type AbstractType, descendsFrom, isHierarchyType } from '../scalar-type.js';
import { query } from './query.js';

const toType = (spec: unknown): AbstractType => (isHierarchyType(spec) ? spec : toDType(spec).type);

/**
 * Whether the first type is the second or lies below it in the type hierarchy.
 *
 * @example
 * ```ts
 * np.issubdtype('u2', np.integer); // => true
 * np.issubdtype(np.float32, np.float64); // => false
 * ```
 */
export const issubdtype: (arg1: DTypeLike | AbstractType, arg2: DTypeLike | AbstractType) => boolean = query(
  'issubdtype',
  ['arg1', 'arg2'],
  (type: unknown, ancestor: unknown) => descendsFrom(toType(type), toType(ancestor)),
);
