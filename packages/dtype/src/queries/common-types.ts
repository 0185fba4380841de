import { builtin, type DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import { type DTypeLike, toDType } from '../parse/spec.js';
import { type Casting, canCast, checkCasting } from '../rules/casting.js';
import { promoteAll, promoteTypes, promoteWeak, type WeakKind, weakDefault } from '../rules/promotion.js';
import type { ScalarType } from '../scalar-type.js';
import type { Promote, TagOf } from '../type-tag.js';
import { numericDType } from '../variants.js';
import { type HasDType, hasDType, query } from './query.js';
import { arrayDType, type ComplexLike, valueDType, type WeakScalar, weakKindOf } from './values.js';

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

/** The magnitudes below which NumPy deems a value to fit floats of 2, 4 and 8 bytes. */
const FLOAT_RANGES = [65000, 3.4e38, 1.7e308];

function smallestInteger(value: bigint): DType {
  const fits = (size: number): boolean => (value < 0n ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) === value;
  return numericDType(value < 0n ? 'i' : 'u', [1, 2, 4, 8].find(fits) ?? 0) ?? builtin.object;
}

function smallestInexact(value: number | ComplexLike, widest: DType): DType {
  const isReal = typeof value === 'number';
  if (isReal && !Number.isFinite(value) && widest.itemsize < 16) return builtin.float16;
  const magnitude = isReal ? Math.abs(value) : Math.max(Math.abs(value.re), Math.abs(value.im));
  const range = FLOAT_RANGES.findIndex((limit) => magnitude < limit);
  const size = isReal ? 2 << range : Math.max(4 << range, 8);
  return range < 0 || size > widest.itemsize ? widest : (numericDType(widest.kind, size) as DType);
}

/**
 * The smallest dtype of a scalar's kind that holds its magnitude; for an array with dimensions, its own dtype.
 * A whole number counts as an integer.
 *
 * @example
 * ```ts
 * np.min_scalar_type(-260); // => dtype('int16')
 * np.min_scalar_type(3.1); // => dtype('float16')
 * ```
 */
export function min_scalar_type(a: unknown): DType {
  const weak = weakKindOf(a);
  const dtype = weak ? weakDefault(weak) : valueDType(a);
  const array = hasDType(a) ? (a as HasDType & { ndim: number; astype(dtype: DType): { item(): unknown } }) : null;
  if ((!weak && array?.ndim !== 0) || !'iufc'.includes(dtype.kind)) return dtype;
  const isInteger = 'iu'.includes(dtype.kind);
  const plain = isInteger ? dtype : weakDefault(dtype.kind as WeakKind);
  const value = array ? array.astype(plain).item() : a;
  return isInteger ? smallestInteger(BigInt(value as number)) : smallestInexact(value as number, dtype.native);
}

/** The float or complex scalar type that can stand for all these arrays. Integers count as `float64`. */
export function common_type(...arrays: Typed[]): ScalarType {
  const dtypes = arrays.map((array) => {
    const dtype = arrayDType(array);
    if (!dtype || !'iufcm'.includes(dtype.kind)) {
      throw new TypeError(`can't get common type for non-numeric array: ${dtype ?? pythonRepr(array)}`);
    }
    return 'fc'.includes(dtype.kind) ? dtype : builtin.float64;
  });
  return promoteAll([builtin.float16, ...dtypes]).type;
}

/** The code in `typeset` of the smallest type that holds those of `typechars` that are in it, or else `default`. */
export const mintypecode: (
  typechars: string | readonly unknown[],
  typeset?: string | { typeset?: string; default?: string },
  fallback?: string,
) => string = query(
  'mintypecode',
  ['typechars', '=', 'typeset', 'default'],
  (typechars: Iterable<unknown>, typeset = 'GDFgdf', fallback = 'd') => {
    const codes = Array.from(typechars, (item) => (typeof item === 'string' ? item : valueDType(item).char));
    const present = [...'GDFgdfQqLlIiHhBb?'].filter(
      (code) => codes.includes(code) && (typeset as string).includes(code),
    );
    return present.includes('F') && present.includes('d') ? 'D' : (present[0] ?? fallback);
  },
);
