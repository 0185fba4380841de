import type { NDArray } from '@ndlight/buffer/internal';
import { ValueError } from '@ndlight/dtype/internal';
import { type Zippable, zipSync } from 'fflate/browser';
import { joinBytes } from '../bytes/bytes.js';
import { npyParts } from '../npy/codec.js';

/** Past these, an archive needs zip64 records, which fflate does not write. The size leaves room for headers. */
const MAX_MEMBERS = 0xffff;
const MAX_SIZE = 4e9;

/** An extra field, which readers skip, aligns each stored member, so that it can be loaded without a copy. */
const PADDING_FIELD = 0x6e64;
const ALIGNMENT = 16;
const LOCAL_HEADER = 30;
const EXTRA_HEADER = 4;

/** The bytes of an `.npz` archive. They depend on the arrays alone: members carry the zip format's earliest date. */
export function npzBytes(arrays: readonly (readonly [string, NDArray])[], compressed: boolean): Uint8Array {
  const size = arrays.reduce((total, [, array]) => total + array.nbytes, 0);
  if (arrays.length > MAX_MEMBERS || size > MAX_SIZE) {
    const limit = `at most ${MAX_MEMBERS} arrays and ${MAX_SIZE} bytes can be written to an .npz archive`;
    throw new ValueError(`${limit}, not ${arrays.length} and ${size}: save the arrays as .npy files`);
  }
  const members: Zippable = {};
  let offset = 0;
  for (const [name, array] of arrays) {
    const content = joinBytes(npyParts(array));
    const filename = `${name}.npy`;
    offset += LOCAL_HEADER + new TextEncoder().encode(filename).length + EXTRA_HEADER;
    const padding = new Uint8Array(-offset & (ALIGNMENT - 1));
    offset += padding.length + content.length;
    members[filename] = compressed ? content : [content, { extra: { [PADDING_FIELD]: padding } }];
  }
  return zipSync(members, { level: compressed ? 6 : 0, mtime: new Date(1980, 0, 1) });
}
