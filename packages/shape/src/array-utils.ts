import {
  define,
  type Int,
  type Ints,
  normalizeAxes,
  normalizeAxis,
  toInteger,
  toIntegers,
} from '@ndlight/buffer/internal';

/** `axis` counted from the front. One that `ndim` dimensions do not have is an `AxisError`. */
export const normalize_axis_index = define(
  'normalize_axis_index',
  ['axis', 'ndim', '=', 'msg_prefix'],
  (axis: Int, ndim: Int, msg_prefix: string | null = null): number =>
    normalizeAxis(axis, toInteger(ndim, 'ndim'), msg_prefix ?? undefined),
);

/** One axis or several, as a list counted from the front. A repeated one is a `ValueError`, unless it is allowed. */
export const normalize_axis_tuple = define(
  'normalize_axis_tuple',
  ['axis', 'ndim', '=', 'argname', 'allow_duplicate'],
  (axis: Ints, ndim: Int, argname: string | null = null, allow_duplicate: boolean = false): number[] => {
    const axes = toIntegers(axis, 'axis').map((each) => normalize_axis_index(each, ndim, argname));
    return allow_duplicate ? axes : normalizeAxes(axes, toInteger(ndim, 'ndim'), argname ?? undefined);
  },
);
