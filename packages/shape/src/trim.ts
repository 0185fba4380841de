import {
  type ArrayInput,
  castTo,
  contiguous,
  define,
  elementsOf,
  type Ints,
  type NDArray,
  normalizeAxes,
  sliceAxis,
  type Typed,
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
 * nothing but zeros becomes empty.
 *
 * @example
 * ```ts
 * np.trim_zeros(np.int8([0, 1, 0, 2, 0])); // => array([1, 0, 2], dtype=int8)
 * ```
 */
export const trim_zeros = define(
  'trim_zeros',
  ['filt', '=', 'trim', 'axis'],
  (filt: ArrayInput, trim: string = 'fb', axis: Ints | null = null): Typed<'same'> => {
    if (!/^(f|b|fb|bf)$/i.test(trim)) throw new ValueError(`trim must be 'f', 'b' or 'fb', not ${pythonRepr(trim)}`);
    let view = toArray(filt);
    const mask = castTo(view, builtin.bool);
    for (const along of axis === null ? view.$shape.keys() : normalizeAxes(axis, view.ndim)) {
      const [start, stop] = occupiedRange(mask, along);
      if (stop === 0) view = sliceAxis(view, along, 0, 0);
      else view = sliceAxis(view, along, /f/i.test(trim) ? start : 0, /b/i.test(trim) ? stop : view.$shape[along]);
    }
    return view;
  },
);
