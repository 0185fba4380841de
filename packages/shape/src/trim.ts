import {
  type ArrayInput,
  castTo,
  contiguous,
  define,
  elementsOf,
  type Ints,
  type NDArray,
  normalizeAxes,
  type Scalar,
  sliceAxis,
  type TagOfInput,
  toArray,
} from '@ndlight/buffer/internal';
import { builtin, pythonRepr, ValueError } from '@ndlight/dtype/internal';
import { logical_or } from '@ndlight/ufunc';

/** The range of `axis` outside which `mask` is all false. */
function occupiedRange(mask: NDArray, axis: number): [start: number, stop: number] {
  const others = [...mask.$shape.keys()].filter((other) => other !== axis);
  const occupied = elementsOf(contiguous(logical_or.reduceArray(mask, { axis: others }))) as Uint8Array;
  return [occupied.findIndex(Boolean), occupied.findLastIndex(Boolean) + 1];
}

/**
 * A view without the zeros at the front (`'f'`), the back (`'b'`) or both ends of `axis`, or of every axis. An axis of
 * nothing but zeros becomes empty. A flat list gives a list.
 *
 * @example
 * ```ts
 * np.trim_zeros(np.int8([0, 1, 0, 2, 0])); // => array([1, 0, 2], dtype=int8)
 * ```
 */
export const trim_zeros = define(
  'trim_zeros',
  ['filt', '=', 'trim', 'axis'],
  (filt: ArrayInput, trim: string = 'fb', axis: Ints | null = null): NDArray | unknown[] => {
    if (!/^(f|b|fb|bf)$/i.test(trim)) throw new ValueError(`trim must be 'f', 'b' or 'fb', not ${pythonRepr(trim)}`);
    let view = toArray(filt);
    const mask = castTo(view, builtin.bool);
    let first = 0;
    for (const along of axis === null ? view.$shape.keys() : normalizeAxes(axis, view.ndim)) {
      const [start, stop] = occupiedRange(mask, along);
      first = stop && /f/i.test(trim) ? start : 0;
      view = sliceAxis(view, along, first, !stop || /b/i.test(trim) ? stop : null);
    }
    return Array.isArray(filt) && view.ndim === 1 ? filt.slice(first, first + view.size) : view;
  },
) as <A extends ArrayInput>(
  filt: A,
  trim?: string | { trim?: string; axis?: Ints | null },
  axis?: Ints | null | { axis?: Ints | null },
) => A extends readonly Scalar[] ? A[number][] : NDArray<TagOfInput<A>>;
