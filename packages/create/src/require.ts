import { type ArrayInput, array, asarray, cellsOf, define, type Order, type Typed } from '@ndlight/buffer/internal';
import { type DTypeLike, KeyError, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { isfinite, logical_and } from '@ndlight/ufunc';

/** `asarray`, but NaN or an infinity in the result is a `ValueError`. */
export const asarray_chkfinite = define(
  'asarray_chkfinite',
  ['a', '=', 'dtype', 'order'],
  (a: ArrayInput, dtype?: DTypeLike, order?: Order | null): Typed<'same'> => {
    const result = asarray(a, { dtype, order });
    if (
      'fc'.includes(result.dtype.kind) &&
      !cellsOf(logical_and.reduceArray(isfinite.array(result), { axis: null }))[0]
    ) {
      throw new ValueError('array must not contain infs or NaNs');
    }
    return result;
  },
);

/** A requirement is one of these words, or its first letter. */
const REQUIREMENTS = [
  'C_CONTIGUOUS',
  'CONTIGUOUS',
  'F_CONTIGUOUS',
  'FORTRAN',
  'ALIGNED',
  'WRITEABLE',
  'OWNDATA',
  'ENSUREARRAY',
];

function toLetter(requirement: string): string {
  const word = String(requirement).toUpperCase();
  if (REQUIREMENTS.some((known) => known === word || known[0] === word)) return word[0];
  throw new KeyError(`${pythonRepr(requirement)} is not one of ${REQUIREMENTS.join(', ')}, or a first letter of those`);
}

/**
 * The input as an array that meets `requirements`, copied only if it does not: `'C'` or `'F'` order, `'A'`ligned,
 * `'W'`riteable, `'O'`wning its data, or `'E'`, a plain array and not a record array.
 */
export const requireArray = define(
  'require',
  ['a', '=', 'dtype', 'requirements'],
  (a: ArrayInput, dtype?: DTypeLike, requirements: string | readonly string[] | null = null): Typed<'same'> => {
    const wanted = new Set(Array.from(requirements ?? [], toLetter));
    if (wanted.has('C') && wanted.has('F')) throw new ValueError("Cannot specify both 'C' and 'F' order");
    const order = wanted.has('C') ? 'C' : wanted.has('F') ? 'F' : 'A';
    const result = array(a, { dtype, order, copy: null, subok: !wanted.has('E') });
    const { aligned, writeable, owndata } = result.flags;
    const falls = (wanted.has('A') && !aligned) || (wanted.has('W') && !writeable) || (wanted.has('O') && !owndata);
    return falls ? result.copy(order) : result;
  },
);
