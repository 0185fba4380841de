import { firstCell, keep, NDArray, sameShape, weakKind } from '@ndlight/buffer/internal';
import type { DType } from '@ndlight/dtype/internal';
import type { Fused } from './fuse.js';

/** What a run depended on in an array: its dtype, its shape, and the first value that was the same array. */
class Form {
  constructor(
    readonly dtype: DType,
    readonly shape: readonly number[],
    readonly first: number,
  ) {}
}

/** Gives the loop of an earlier run with new arrays, if the values are enough like those of that run. */
export type Replay = (values: readonly unknown[]) => Fused | undefined;

/** A replay of a run that was one loop, unless the choice of that loop or its errors depended on more than it checks. */
export function record(values: readonly unknown[], { computation, arrays, shape }: Fused): Replay | undefined {
  if (!values.every((value) => (value instanceof NDArray ? value.size > 1 : weakKind(value)))) return undefined;
  // A constant that is not finite may have overflowed in its cast, which every run must signal.
  const isSafe = (array: NDArray): boolean =>
    values.includes(array) || (array.dtype.kind !== 'c' && Number.isFinite(Number(firstCell(array))));
  if (!arrays.every(isSafe)) return undefined;
  const expected = values.map((value) =>
    value instanceof NDArray ? new Form(value.dtype, value.$shape, values.indexOf(value)) : value,
  );
  const sources = arrays.map((array) => (values.includes(array) ? values.indexOf(array) : keep(array)));
  return replayOf(expected, sources, { computation, arrays: [], shape });
}

/** Apart from {@link record}, so that the closure holds none of the caller's arrays. */
function replayOf(expected: readonly unknown[], sources: readonly (NDArray | number)[], loop: Fused): Replay {
  return (values) => {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const form = expected[index];
      const isAlike =
        form instanceof Form && value instanceof NDArray
          ? value.dtype === form.dtype && value === values[form.first] && sameShape(value.$shape, form.shape)
          : Object.is(value, form);
      if (!isAlike) return undefined;
    }
    const arrays = sources.map((source) => (typeof source === 'number' ? (values[source] as NDArray) : source));
    return { computation: loop.computation, arrays, shape: loop.shape };
  };
}
