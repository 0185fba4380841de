import { type ArrayInput, define, fieldView, type NDArray, toArray } from '@ndlight/buffer/internal';
import { KeyError } from '@ndlight/dtype/internal';
import { takeArray } from '@ndlight/indexing/internal';
import { walkFields } from './describe.js';
import { forEachGroup, toPositions } from './groups.js';

function keyColumn(array: NDArray, key: string): NDArray {
  const found = walkFields(array.dtype).findLast(({ field }) => field.name === key);
  if (!found) throw new KeyError(`there is no field named '${key}' in ${array.dtype}`);
  return [...found.parents, found.field].reduce((view, field) => fieldView(view, field), array);
}

/** The signatures of {@link find_duplicates}. */
export interface FindDuplicates {
  (a: ArrayInput, options: { key?: string | null; return_index: true }): [NDArray, NDArray<'int64'>];
  (a: ArrayInput, key: string | null, options: { return_index: true }): [NDArray, NDArray<'int64'>];
  (a: ArrayInput, key?: string | null | { key?: string | null; return_index?: false }): NDArray;
}

/**
 * The elements that equal another, in sorted order: as a whole, or in the field `key`, which may be nested. With
 * `return_index`, also their positions in the flattened array.
 *
 * @example
 * ```ts
 * const a = np.array([[2, 0], [1, 1], [2, 2]], 'u1, u1');
 * String(np.lib.recfunctions.find_duplicates(a, 'f0')); // => '[(2, 0) (2, 2)]'
 * ```
 */
export const find_duplicates = define(
  'find_duplicates',
  ['a', '=', 'key', 'ignoremask', 'return_index'],
  (a: ArrayInput, key: string | null = null, _ignoremask = true, return_index = false): NDArray | NDArray[] => {
    const array = toArray(a).ravel();
    const repeated: number[] = [];
    forEachGroup(key ? keyColumn(array, key) : array, (positions) => {
      if (positions.length > 1) for (const position of positions) repeated.push(position);
    });
    const index = toPositions(repeated);
    const duplicates = takeArray(array, index, 0);
    return return_index ? [duplicates, index] : duplicates;
  },
) as FindDuplicates;
