import type { NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { zipSync } from 'fflate/browser';
import { joinBytes } from '../bytes/bytes.js';
import { npyParts } from '../npy/codec.js';

/** Past these, an archive needs zip64 records, which fflate does not write. The size leaves room for headers. */
const MAX_MEMBERS = 0xffff;
const MAX_SIZE = 4e9;

/** The bytes of an `.npz` archive. They depend on the arrays alone: members carry the zip format's earliest date. */
export function npzBytes(arrays: readonly (readonly [string, NDArray])[], compressed: boolean): Uint8Array {
  const size = arrays.reduce((total, [, array]) => total + array.nbytes, 0);
  if (arrays.length > MAX_MEMBERS || size > MAX_SIZE) {
    const limit = `at most ${MAX_MEMBERS} arrays and ${MAX_SIZE} bytes can be written to an .npz archive`;
    throw new ValueError(`${limit}, not ${arrays.length} and ${size}: save the arrays as .npy files`);
  }
  const members = Object.fromEntries(arrays.map(([name, array]) => [`${name}.npy`, joinBytes(npyParts(array))]));
  return zipSync(members, { level: compressed ? 6 : 0, mtime: new Date(1980, 0, 1) });
}
