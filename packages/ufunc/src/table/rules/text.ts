import type { Run } from '@ndlight/buffer/internal';
import { type DType, textLength } from '@ndlight/dtype/internal';
import type { Loop } from '../../row.js';

// Strings are compared and joined as the code points, or bytes, that they are stored as, padded with zeros.

/** Orders text by code point, where JavaScript's `<` orders by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** A run of strings as characters: the first string's position among them, and the step to the next. */
function charactersOf({ memory, address, stride }: Run, { kind }: DType): [Uint8Array | Uint32Array, number, number] {
  return kind === 'S' ? [memory.u8, address, stride] : [memory.u32, address / 4, stride / 4];
}

/** The loop that tells whether `holds(order, 0)` for the order of two strings. */
export function textComparison(holds: (order: number, zero: number) => boolean, [left, right]: readonly DType[]): Loop {
  const [lengthA, lengthB] = [textLength(left), textLength(right)];
  const longest = Math.max(lengthA, lengthB);
  const [below, same, above] = [-1, 0, 1].map((order) => Number(holds(order, 0)));
  return {
    scalar: (a: string, b: string) => holds(compareText(a, b), 0),
    inMemory: ([first, second, { memory, address, stride }], start, end) => {
      const [as, baseA, stepA] = charactersOf(first, left);
      const [bs, baseB, stepB] = charactersOf(second, right);
      for (let i = start; i < end; i++) {
        const a = baseA + i * stepA;
        const b = baseB + i * stepB;
        let order = 0;
        for (let k = 0; k < longest && order === 0; k++)
          order = (k < lengthA ? as[a + k] : 0) - (k < lengthB ? bs[b + k] : 0);
        memory.u8[address + i * stride] = order < 0 ? below : order > 0 ? above : same;
      }
    },
  };
}

/** The loop that joins two strings into one as long as both. */
export function textJoin(_: DType, [left, right, joined]: readonly DType[]): Loop {
  const [lengthA, lengthB] = [textLength(left), textLength(right)];
  return {
    scalar: (a: string, b: string) => a + b,
    inMemory: ([first, second, target], start, end) => {
      const [as, baseA, stepA] = charactersOf(first, left);
      const [bs, baseB, stepB] = charactersOf(second, right);
      const [results, base, step] = charactersOf(target, joined);
      for (let i = start; i < end; i++) {
        const a = baseA + i * stepA;
        const b = baseB + i * stepB;
        const at = base + i * step;
        let used = lengthA;
        while (used > 0 && as[a + used - 1] === 0) used--;
        for (let k = 0; k < used; k++) results[at + k] = as[a + k];
        for (let k = 0; k < lengthA + lengthB - used; k++) results[at + used + k] = k < lengthB ? bs[b + k] : 0;
      }
    },
  };
}
