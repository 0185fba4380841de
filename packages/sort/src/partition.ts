import { type ArrayInput, define, type Int, type NDArray, type Typed, toArray } from '@ndlight/buffer/internal';
import { type Arrange, arrangeCopy, arrangeInPlace, indicesAlong } from './along-axis.js';
import { toRanks } from './arguments.js';
import { columnsOf, type FieldOrder, orderedFields } from './order/columns.js';
import { orderLanes, sortLanes } from './order/lanes.js';

const PARTITION_PARAMETERS = ['a', 'kth', '=', 'axis', 'kind', 'order'] as const;

const partitioner =
  (kth: ArrayInput, kind: string, order: FieldOrder): Arrange =>
  (lanes) =>
    sortLanes(lanes, { ranks: toRanks(kth, kind, lanes), fields: orderedFields(lanes.dtype, order) });

/**
 * A copy of `a` in which each position in `kth` holds what it would after `sort`, with nothing larger before it and
 * nothing smaller after it. The order between those positions is not specified.
 *
 * @example
 * ```ts
 * np.partition([7, 1, 5, 3], 1).get(1); // => 3
 * ```
 */
export const partition = define(
  'partition',
  PARTITION_PARAMETERS,
  (
    a: ArrayInput,
    kth: ArrayInput,
    axis: Int | null = -1,
    kind: 'introselect' = 'introselect',
    order: FieldOrder = null,
  ): Typed<'same'> => arrangeCopy(toArray(a), axis, partitioner(kth, kind, order)),
);

/** Rearranges `a` in place as {@link partition} does. */
export const partitionInPlace = define(
  'partition',
  PARTITION_PARAMETERS,
  (a: NDArray, kth: ArrayInput, axis: Int = -1, kind: 'introselect' = 'introselect', order: FieldOrder = null): void =>
    arrangeInPlace(a, axis, partitioner(kth, kind, order)),
);

/** The indices that would {@link partition} `a`. */
export const argpartition = define(
  'argpartition',
  PARTITION_PARAMETERS,
  (
    a: ArrayInput,
    kth: ArrayInput,
    axis: Int | null = -1,
    kind: 'introselect' = 'introselect',
    order: FieldOrder = null,
  ): Typed<'int64'> =>
    indicesAlong(toArray(a), axis, (lanes) => {
      const fields = orderedFields(lanes.dtype, order);
      return orderLanes(lanes.shape, columnsOf(lanes, fields), toRanks(kth, kind, lanes));
    }),
);
