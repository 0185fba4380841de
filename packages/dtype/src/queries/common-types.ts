import { type DType, toDType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import type { DTypeLike } from '../parse/spec.js';
import { type Casting, canCast, checkCasting } from '../rules/casting.js';
import { promoteAll, promoteTypes, promoteWeak, type WeakKind, weakDefault } from '../rules/promotion.js';
import type { Promote, TagOf } from '../type-tag.js';
import { type HasDType, query } from './query.js';
import { arrayDType, type WeakScalar, weakKindOf } from './values.js';

type Typed = HasDType | ArrayBufferView;

/**
 * Whether a cast from one dtype (or an array's) to another is allowed by `casting`, which is `'safe'` by default.
 * Plain numbers are refused, because the answer never depends on a value.
 *
 * @example
 * ```ts
 * np.can_cast('i4', 'f8'); // => true
 * np.can_cast('f8', 'f4', { casting: 'same_kind' }); // => true
 * ```
 */
export const can_cast: (from_: DTypeLike | Typed, to: DTypeLike, casting?: Casting | { casting?: Casting }) => boolean =
  query('can_cast', ['from_', 'to', '=', 'casting'], (from: unknown, to: unknown, casting = 'safe') => {
    if (from === null || to === null || weakKindOf(from)) {
      throw new TypeError(`can_cast() needs two dtypes, not ${pythonRepr(from)} and ${pythonRepr(to)}`);
    }
    return canCast(arrayDType(from) ?? toDType(from), toDType(to), checkCasting(casting));
  });

/**
 * The smallest dtype, in native byte order, to which both dtypes cast safely. Throws a `TypeError` if there is none.
 *
 * @example
 * ```ts
 * np.promote_types('i8', 'f4'); // => dtype('float64')
 * ```
 */
export const promote_types: <const A extends DTypeLike, const B extends DTypeLike>(
  type1: A,
  type2: B,
) => DType<Promote<TagOf<A>, TagOf<B>>> = query('promote_types', ['type1', 'type2'], (a: unknown, b: unknown) =>
  promoteTypes(toDType(a), toDType(b)),
);

/**
 * The dtype of arithmetic on these arrays, dtypes and plain scalars. A plain scalar can raise the kind but not the
 * precision, and a whole number counts as an integer.
 *
 * @example
 * ```ts
 * np.result_type('i1', 3); // => dtype('int8')
 * np.result_type('i1', 'f4', 1.5); // => dtype('float32')
 * ```
 */
export function result_type(...arrays_and_dtypes: (DTypeLike | Typed | WeakScalar)[]): DType {
  if (arrays_and_dtypes.length === 0) throw new ValueError('at least one array or dtype is required');
  const strong: DType[] = [];
  const weak: WeakKind[] = [];
  for (const item of arrays_and_dtypes) {
    const kind = weakKindOf(item);
    if (kind) weak.push(kind);
    else strong.push(arrayDType(item) ?? toDType(item));
  }
  return weak.reduce(promoteWeak, promoteAll(strong.length ? strong : weak.map(weakDefault)));
}
