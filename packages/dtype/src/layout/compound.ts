import type { DType } from '../dtype.js';
import { ValueError } from '../errors.js';
import { pythonRepr } from '../format.js';
import * as types from '../hierarchy.js';
import { MAX_DIMS } from '../limits.js';
import type { Field, Layout, Member } from './layout.js';
import { packFields, widestAlignment } from './packing.js';

/** A sub-array of `base`; with an empty shape, `base` itself. */
export function subarrayLayout(base: DType, shape: readonly number[]): Layout {
  if (shape.length === 0) return base;
  if (shape.length > MAX_DIMS) throw new ValueError(`a sub-array has ${shape.length} dimensions, above ${MAX_DIMS}`);
  const itemsize = shape.reduce((size, length) => size * length, base.itemsize) || 0;
  const { alignment, isalignedstruct } = base;
  const subdtype = Object.freeze([base, Object.freeze([...shape])] as const);
  return { type: types.void, kind: 'V', itemsize, alignment, byteorder: '|', subdtype, isalignedstruct };
}

function checkFields(fields: readonly Field[], itemsize: number): void {
  const seen = new Set<string>();
  for (const field of fields) {
    const { name, dtype, offset, title } = field;
    for (const key of title == null ? [name] : [name, title]) {
      if (seen.has(key)) throw new ValueError(`field name or title ${pythonRepr(key)} occurs more than once`);
      seen.add(key);
    }
    const end = offset + dtype.itemsize;
    if (end > itemsize)
      throw new ValueError(`field ${pythonRepr(name)} needs ${end} bytes, but itemsize is ${itemsize}`);
  }
  let reach = 0;
  let objectReach = 0;
  for (const { name, dtype, offset } of fields.toSorted((a, b) => a.offset - b.offset)) {
    if (dtype.itemsize === 0) continue;
    if (offset < (dtype.hasobject ? reach : objectReach)) {
      throw new TypeError(`object fields cannot overlap others, as at field ${pythonRepr(name)}`);
    }
    reach = Math.max(reach, offset + dtype.itemsize);
    if (dtype.hasobject) objectReach = reach;
  }
}

/** A structure of `itemsize` bytes, with its fields at the offsets that they give. */
export function structuredLayout(fields: readonly Field[], itemsize: number, aligned = false): Layout {
  checkFields(fields, itemsize);
  return {
    type: types.void,
    kind: 'V',
    itemsize,
    alignment: aligned ? widestAlignment(fields) : 1,
    byteorder: '|',
    fieldList: Object.freeze(fields.map(({ name, dtype, offset, title = null }) => ({ name, dtype, offset, title }))),
    isalignedstruct: aligned,
  };
}

/** A structure whose fields lie end to end, with a C compiler's padding if `aligned`. */
export function packedLayout(members: readonly Member[], aligned = false): Layout {
  return structuredLayout(...packFields(members, aligned), aligned);
}
