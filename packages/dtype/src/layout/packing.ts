import type { Field, Member } from './layout.js';

/** The alignment of a C structure with these members. */
export function widestAlignment(fields: readonly Pick<Field, 'dtype'>[]): number {
  return fields.reduce((widest, field) => Math.max(widest, field.dtype.alignment), 1);
}

/** Lays fields end to end, with a C compiler's padding if `aligned`. */
export function packFields(members: readonly Member[], aligned: boolean): [fields: Field[], itemsize: number] {
  let end = 0;
  const roundUp = (alignment: number): number => (aligned ? Math.ceil(end / alignment) * alignment : end);
  const fields = members.map((member) => {
    const offset = roundUp(member.dtype.alignment);
    end = offset + member.dtype.itemsize;
    return { ...member, offset };
  });
  return [fields, roundUp(widestAlignment(members))];
}
