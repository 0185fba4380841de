import { type ArrayInput, define, toArray } from '@ndlight/buffer/internal';
import { isPlainObject, ValueError } from '@ndlight/dtype/internal';
import { type Destination, type Written, withExtension, writeTo } from './bytes/destination.js';
import { npyParts } from './npy/codec.js';
import { npzParts } from './npz/write.js';

/** Arrays by position, which are stored as `arr_0`, `arr_1`, …, and then perhaps an object of named ones. */
export type ArchiveContent = ArrayInput[] | [...ArrayInput[], Record<string, ArrayInput>];

/**
 * Writes an array as a `.npy` file, byte for byte as NumPy does, adding that extension if the path lacks it. Returns
 * the bytes when `file` is `null`. A failure leaves an older file whole. Object arrays are refused.
 *
 * @example
 * ```ts
 * np.save(null, np.zeros(4)).length; // => 160
 * ```
 */
export const save = define('save', ['file', 'arr', '=', 'allow_pickle'], (file: Destination, arr: ArrayInput) =>
  writeTo(withExtension(file, '.npy'), npyParts(toArray(arr))),
) as <To extends Destination>(file: To, arr: ArrayInput, options?: { allow_pickle?: false }) => Written<To>;

/** NumPy's one keyword here is a flag. It has no effect, since object arrays are refused. */
const isArrayEntry = ([name, value]: [string, unknown]): boolean =>
  name !== 'allow_pickle' || typeof value !== 'boolean';

function nameArrays(content: ArchiveContent): [string, ArrayInput][] {
  const last = content.at(-1);
  const named = isPlainObject(last) ? Object.entries(last).filter(isArrayEntry) : undefined;
  const positional = (named ? content.slice(0, -1) : content).map((array, i) => [`arr_${i}`, array] as const);
  const taken = new Set<string>(positional.map(([name]) => name));
  const clash = named?.find(([name]) => taken.has(name));
  if (clash) throw new ValueError(`the name '${clash[0]}' is taken by an array given by position`);
  return [...positional, ...(named ?? [])] as [string, ArrayInput][];
}

// The names of the arrays are not keywords, so they are taken out before the call is bound.
const saveArchive = define(
  'savez',
  ['file', 'arrays', 'compressed'],
  (file: Destination, arrays: [string, ArrayInput][], compressed: boolean) => {
    const members = arrays.map(([name, array]) => [name, toArray(array)] as const);
    return writeTo(withExtension(file, '.npz'), npzParts(members, compressed));
  },
);

/**
 * Writes arrays as an uncompressed `.npz` archive, adding that extension if the path lacks it. Returns the bytes when
 * `file` is `null`.
 *
 * @example
 * ```ts
 * const bytes = np.savez(null, { time: np.arange(2), volts: [0.5, 1.5] });
 * np.load(bytes); // => { time: array([0, 1]), volts: array([0.5, 1.5]) }
 * ```
 */
export function savez<To extends Destination>(file: To, ...arrays: ArchiveContent): Written<To> {
  return saveArchive(file, nameArrays(arrays), false) as Written<To>;
}

/** Like {@link savez}, with each array deflated. */
export function savez_compressed<To extends Destination>(file: To, ...arrays: ArchiveContent): Written<To> {
  return saveArchive(file, nameArrays(arrays), true) as Written<To>;
}
